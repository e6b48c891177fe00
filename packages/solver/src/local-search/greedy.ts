import { electricTrucks, type Problem } from '../model/problem.js';
import { type Need, sumOver } from '../model/task.js';
import { Coverage } from './coverage.js';

/**
 * A first plan, whatever it costs: on top of `start`, keeps building the site that brings the unmet needs closest
 * for its price. It finds one whenever building everywhere would meet the needs.
 */
export function greedyPlan(
  problem: Problem,
  needs: readonly Need[],
  perSite: Float64Array,
  start: readonly number[] = [],
): number[] | undefined {
  const coverage = new Coverage(problem);
  coverage.moveTo(start);
  const everywhere = Array.from({ length: problem.siteCount }, (_, site) => site);
  const possible = electricTrucks(problem, everywhere);
  const unmetNeeds = (): Need[] => {
    const electric = coverage.electricTrucks();
    return needs.filter(({ perTruck, atLeast }) => sumOver(perTruck, electric) < atLeast);
  };
  for (let unmet = unmetNeeds(); unmet.length > 0; unmet = unmetNeeds()) {
    const merit = siteMerits(coverage, possible, unmet);
    let best: number | undefined;
    for (const site of everywhere) {
      if (merit[site] === 0) continue;
      if (best === undefined || merit[site] * perSite[best] > merit[best] * perSite[site]) best = site;
    }
    if (best === undefined) return undefined;
    coverage.toggle(best);
  }
  for (const site of coverage.sites.toSorted((a, b) => perSite[b] - perSite[a])) {
    coverage.toggle(site);
    if (unmetNeeds().length > 0) coverage.toggle(site);
  }
  return coverage.sites;
}

/** A truck's worth is spread over a few of its open windows, and counts for more the fewer it has. */
const WINDOWS_WEIGHED = 6;

function siteMerits(coverage: Coverage, trucks: readonly number[], unmet: readonly Need[]): Float64Array {
  const merit = new Float64Array(coverage.chosen.length);
  for (const truck of trucks) {
    const missing = coverage.missing[truck];
    const worth = unmet.reduce((sum, { perTruck, atLeast }) => sum + Math.min(1, perTruck[truck] / atLeast), 0);
    const weighed = worth === 0 ? 0 : Math.min(missing, WINDOWS_WEIGHED);
    for (let index = 0; index < weighed; index++) {
      const window = coverage.openWindow(truck, Math.floor((index * missing) / weighed));
      for (const site of window) merit[site] += worth / (weighed * missing);
    }
  }
  return merit;
}

/** The plan without the sites that electrify nothing, such as free ones that a method had no reason to leave out. */
export function withoutIdleSites(problem: Problem, sites: readonly number[]): number[] {
  const coverage = new Coverage(problem);
  coverage.moveTo(sites);
  const electric = coverage.electricTrucks();
  for (const site of sites.toReversed()) {
    coverage.toggle(site);
    if (electric.some((truck) => coverage.missing[truck] > 0)) coverage.toggle(site);
  }
  return coverage.sites.toSorted((a, b) => a - b);
}
