import { TOLERANCE_KM } from '@haulwatt/domain';
import { type BatteryRoute, rescueSites, type Stretch, strandingStretch } from './battery-route.js';

/** A knapsack window: the truck can be electric only if the weights of the stations add up to 1 or more. */
export type Cut = readonly (readonly [site: number, weight: number])[];

/** Keeps rounding from making a cut demand more than the replay does. */
const GENEROSITY = 1 + 1e-9;

/**
 * Cuts that hold for every plan and that the chosen sites break, wherever they leave the truck stranded.
 * After each stranding the walk goes on with a full battery, to learn of all the trouble in one round.
 */
export function timedCuts(route: BatteryRoute, chosen: Uint8Array): Cut[] {
  const cuts: Cut[] = [];
  for (let stretch = strandingStretch(route, chosen); stretch; stretch = strandingStretch(route, chosen, stretch.to)) {
    cuts.push(
      rescueSites(route, stretch, chosen).map((site) => [site, 1]),
      knapsackCut(route, stretch),
    );
  }
  return cuts;
}

/** The stations inside a stretch must add what it takes beyond the range, and none counts for more than that. */
function knapsackCut({ rangeKm, visits }: BatteryRoute, { from, to }: Stretch): Cut {
  let excessKm = visits[to].legKm - rangeKm - TOLERANCE_KM;
  const gainKmAt = new Map<number, number>();
  for (const { legKm, gainKm, standing, sites } of visits.slice(from + 1, to)) {
    excessKm += legKm - (standing ? gainKm : 0);
    for (const site of sites) gainKmAt.set(site, (gainKmAt.get(site) ?? 0) + gainKm);
  }
  return [...gainKmAt].map(([site, gainKm]) => [site, excessKm > gainKm ? (GENEROSITY * gainKm) / excessKm : 1]);
}
