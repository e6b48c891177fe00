import { type BatteryRoute, strandingStretch } from './battery-route.js';
import { flagsOf } from './bits.js';
import { minimalWindows, type Window } from './windows.js';

/** A truck that is not electric yet, as the methods see it. */
export interface OpenTruck {
  /** Smallest first. An empty one means that no choice of sites electrifies the truck. */
  readonly windows: readonly Window[];
  /** Kept where windows are not enough: under timed charging, and for the paper's battery rows. */
  readonly route?: BatteryRoute;
}

/**
 * What is left to decide once standing chargers and banned sites are taken out. Where several phases are decided
 * together, a site here is a site built in one phase, and a truck is a truck in one phase.
 */
export interface Problem {
  readonly siteCount: number;
  readonly trucks: readonly OpenTruck[];
  /** Whether a truck with a station in every window may still run flat, so that its route has the last word. */
  readonly timed: boolean;
}

/** Whether a truck that has a station in every window runs flat all the same. */
export function runsFlat(problem: Problem, truck: number, chosen: Uint8Array): boolean {
  const { route } = problem.trucks[truck];
  return problem.timed && route !== undefined && strandingStretch(route, chosen) !== undefined;
}

/** The trucks that complete their routes with stations on these sites. */
export function electricTrucks(problem: Problem, sites: readonly number[]): number[] {
  const chosen = flagsOf(sites, problem.siteCount);
  const isHit = (window: Window): boolean => window.some((site) => chosen[site] === 1);
  return problem.trucks.flatMap(({ windows }, truck) =>
    windows.every(isHit) && !runsFlat(problem, truck, chosen) ? [truck] : [],
  );
}

/** The same problem with fewer sites to choose from. Sites and trucks keep their numbers. */
export function restrictedTo(problem: Problem, isAllowed: (site: number) => boolean): Problem {
  const trucks = problem.trucks.map(({ windows, route }) => ({
    windows: minimalWindows(
      windows.map((window) => window.filter(isAllowed)),
      problem.siteCount,
    ),
    route: route && {
      ...route,
      visits: route.visits.map((visit) => ({ ...visit, sites: visit.sites.filter(isAllowed) })),
    },
  }));
  return { ...problem, trucks };
}

/** The size of a problem: the sites in all its windows. */
export function termCount({ trucks }: Problem): number {
  let terms = 0;
  for (const { windows } of trucks) for (const window of windows) terms += window.length;
  return terms;
}

/** The sites at which a station could help the truck. */
export function usefulSites({ windows, route }: OpenTruck): Set<number> {
  const sites = new Set<number>();
  for (const window of windows) for (const site of window) sites.add(site);
  for (const visit of route?.visits ?? []) for (const site of visit.sites) sites.add(site);
  return sites;
}
