import { type ChargingRule, chargeableKm, type Truck } from '@haulwatt/domain';
import type { BatteryRoute, ChargingVisit } from './battery-route.js';

/** Boils a route down to the visits at which the truck has or could get a charger. */
export function batteryRoute(
  truck: Truck,
  rule: ChargingRule,
  chargers: ReadonlySet<number>,
  optionsAt: readonly (readonly number[])[],
): BatteryRoute {
  const visits: ChargingVisit[] = [];
  let legKm = 0;
  for (let visit = 1; visit < truck.route.length; visit++) {
    legKm += truck.legKm[visit - 1];
    const site = truck.route[visit];
    if (site === null || visit === truck.route.length - 1) continue;
    const standing = chargers.has(site);
    const gainKm = chargeableKm(truck, visit, rule);
    if (gainKm === 0 || (!standing && optionsAt[site].length === 0)) continue;
    visits.push({ legKm, gainKm, standing, sites: standing ? [] : optionsAt[site] });
    legKm = 0;
  }
  return { rangeKm: truck.rangeKm, visits: [...visits, { legKm, gainKm: 0, standing: false, sites: [] }] };
}
