import { InputError, type Stretch } from './errors.js';
import { consumptionOf, type Fleet, type Truck } from './network.js';
import type { StationPowers } from './site-charging.js';

/** Sums of decimal km are inexact: a stretch within a millimetre of the range counts as driven. */
export const TOLERANCE_KM = 1e-6;

/** `instant` fills the battery at every station visited. `timed` adds only power x dwell, at the site's own power if it has one. */
export type ChargingRule =
  | { readonly kind: 'instant' }
  | { readonly kind: 'timed'; readonly powerKw: number; readonly stationKw?: StationPowers };

export const INSTANT_CHARGING: ChargingRule = { kind: 'instant' };

/** The battery as km of range left, on reaching and on leaving each visit. Below 0, the truck is stranded. */
export interface BatteryLevels {
  readonly onArrivalKm: readonly number[];
  readonly onDepartureKm: readonly number[];
}

/** Where a fleet can charge: the shared stations and its own depots. */
export function chargersOf(fleet: Fleet, stations: Iterable<number>): ReadonlySet<number> {
  return new Set([...stations, ...(fleet.depotSites ?? [])]);
}

/** The most range that a charger could add at this visit. */
export function chargeableKm(truck: Truck, visit: number, rule: ChargingRule): number {
  if (rule.kind === 'instant') return Number.POSITIVE_INFINITY;
  const dwellMinutes = truck.dwellMinutes?.[visit];
  if (dwellMinutes === undefined) {
    throw new InputError(
      `Timed charging needs to know how long trucks stop, and truck "${truck.id}" has no dwellMinutes.`,
      'charging',
    );
  }
  const powerKw = rule.stationKw?.[truck.route[visit] ?? -1] ?? rule.powerKw;
  return (powerKw * dwellMinutes) / 60 / consumptionOf(truck);
}

/** Drives the route leg by leg, from a full battery unless told otherwise, charging as much as the rule allows at every charger. */
export function batteryLevels(
  truck: Truck,
  chargers: ReadonlySet<number>,
  rule: ChargingRule = INSTANT_CHARGING,
  startKm: number = truck.rangeKm,
): BatteryLevels {
  const onArrivalKm: number[] = [];
  const onDepartureKm: number[] = [];
  let leftKm = startKm;
  truck.route.forEach((site, visit) => {
    onArrivalKm.push(leftKm);
    if (site !== null && chargers.has(site))
      leftKm = Math.min(truck.rangeKm, leftKm + chargeableKm(truck, visit, rule));
    onDepartureKm.push(leftKm);
    leftKm -= truck.legKm[visit] ?? 0;
  });
  return { onArrivalKm, onDepartureKm };
}

export function completesRoute(
  truck: Truck,
  chargers: ReadonlySet<number>,
  rule: ChargingRule = INSTANT_CHARGING,
): boolean {
  return batteryLevels(truck, chargers, rule).onArrivalKm.every((km) => km >= -TOLERANCE_KM);
}

/**
 * The stretch, from a full battery to its lowest point, that asks most of the truck,
 * and the least range with which the truck would complete its route.
 */
export function hardestStretch(
  truck: Truck,
  chargers: ReadonlySet<number>,
  rule: ChargingRule = INSTANT_CHARGING,
): { readonly stretch: Stretch; readonly neededRangeKm: number } {
  const { onArrivalKm, onDepartureKm } = batteryLevels(truck, chargers, rule);
  let lowestKm = truck.rangeKm;
  let stretch: Stretch = { from: 0, to: 0, km: 0 };
  let lastFull = 0;
  let sinceFullKm = 0;
  onArrivalKm.forEach((leftKm, visit) => {
    if (leftKm < lowestKm) {
      lowestKm = leftKm;
      stretch = { from: lastFull, to: visit, km: sinceFullKm };
    }
    if (onDepartureKm[visit] === truck.rangeKm) {
      lastFull = visit;
      sinceFullKm = 0;
    }
    sinceFullKm += truck.legKm[visit] ?? 0;
  });
  return { stretch, neededRangeKm: truck.rangeKm - lowestKm };
}
