import { TOLERANCE_KM } from '@haulwatt/domain';
import type { Window } from './windows.js';

/** A visit at which a truck could charge. */
export interface ChargingVisit {
  /** The km since the charging visit before, or since the start. */
  readonly legKm: number;
  /** The most range that a charger adds here. */
  readonly gainKm: number;
  /** Whether the truck has a charger here whatever the plan builds. */
  readonly standing: boolean;
  /** The sites of which any one gives it a charger here. */
  readonly sites: readonly number[];
}

/** A route as the battery sees it. The last visit is the end of the route, and gains nothing. */
export interface BatteryRoute {
  readonly rangeKm: number;
  readonly visits: readonly ChargingVisit[];
}

/** From leaving visit `from` with a full battery (-1 is the start) to reaching visit `to`. */
export interface Stretch {
  readonly from: number;
  readonly to: number;
}

export function hasCharger(visit: ChargingVisit, chosen: Uint8Array): boolean {
  if (visit.standing) return true;
  for (const site of visit.sites) if (chosen[site] === 1) return true;
  return false;
}

/** The first stretch after visit `start` that empties the battery, or nothing if the truck reaches the end. */
export function strandingStretch(route: BatteryRoute, chosen: Uint8Array, start = -1): Stretch | undefined {
  const { rangeKm, visits } = route;
  let from = start;
  let leftKm = rangeKm;
  for (let to = start + 1; to < visits.length; to++) {
    const visit = visits[to];
    leftKm -= visit.legKm;
    if (leftKm < -TOLERANCE_KM) return { from, to };
    if (hasCharger(visit, chosen)) leftKm += visit.gainKm;
    if (leftKm >= rangeKm) {
      leftKm = rangeKm;
      from = to;
    }
  }
  return undefined;
}

/** The sites that would add a charger inside a stranding stretch. Every plan that electrifies the truck has one. */
export function rescueSites(route: BatteryRoute, { from, to }: Stretch, chosen: Uint8Array): Window {
  const sites = new Set<number>();
  for (const visit of route.visits.slice(from + 1, to)) {
    if (!hasCharger(visit, chosen)) for (const site of visit.sites) sites.add(site);
  }
  return [...sites];
}

/** Parts of the range. Stops that add less than one are granted, to find where only a longer stop will do. */
const SHORT_STOPS = [0, 0.3, 0.6, 1];

/**
 * Windows for a truck whose charging takes time. Every plan that electrifies it holds a station in each, but that
 * may not be enough, as a short stop adds little.
 */
export function timedWindows(route: BatteryRoute, siteCount: number): Window[] {
  const windows: Window[] = [];
  for (const part of SHORT_STOPS) {
    const granted = new Uint8Array(siteCount);
    for (const { sites } of route.visits) for (const site of sites) granted[site] = 1;
    for (const { sites, gainKm } of route.visits)
      if (gainKm >= part * route.rangeKm) for (const site of sites) granted[site] = 0;
    for (
      let stretch = strandingStretch(route, granted);
      stretch;
      stretch = strandingStretch(route, granted, stretch.from + 1)
    ) {
      windows.push(rescueSites(route, stretch, granted));
    }
  }
  return windows;
}
