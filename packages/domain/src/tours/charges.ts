import type { Stretch } from '../errors.js';
import { consumptionOf, type Truck } from '../network.js';
import { CHARGING_EFFICIENCY, type TourRules } from './settings.js';

/** The range of the electric truck that drives a tour, and the base where it has a charger. A pool is one. */
export interface Battery {
  readonly base: number | null;
  readonly rangeKm: number;
}

/** The sites at which a fleet can charge. */
export type Chargers = Pick<ReadonlySet<number>, 'has'>;

/** What a truck takes at one visit, as km of range. */
export interface TourCharge {
  readonly visit: number;
  readonly site: number;
  readonly from: 'station' | 'base';
  /** What it charges with while it stands: the station's, or its base's if that is stronger. */
  readonly powerKw: number;
  /** What it takes during its stay. That is all that fits, unless it saves its legal break for another charger. */
  readonly freeKm: number;
  /** What it takes beyond its stay, which is no more than the tour needs. */
  readonly boughtKm: number;
  readonly addedMinutes: number;
}

/** A charge that is still being worked out. */
export type OpenCharge = { -readonly [Field in keyof TourCharge]: TourCharge[Field] };

/** One way to charge on a tour. It has a charge for every visit to a charger, even where the truck takes nothing. */
export interface TourCharging {
  readonly charges: readonly TourCharge[];
  readonly leftKm: number;
  readonly runsFlat?: Stretch | undefined;
}

/** The range that a minute on a charger of this power adds. */
export function kmPerMinute(truck: Truck, powerKw: number): number {
  return (powerKw * CHARGING_EFFICIENCY) / 60 / consumptionOf(truck);
}

/** The power of a station or a depot at this site. */
export function stationPowerKw(rules: TourRules, site: number): number {
  return rules.rulesVersion === 1 ? rules.chargerKw : (rules.stationKw?.[site] ?? rules.chargerKw);
}

/** A charge of 0 km at this visit, or undefined if the truck has no charger there. */
export function emptyChargeAt(
  truck: Truck,
  visit: number,
  { base }: Battery,
  chargers: Chargers,
  rules: TourRules,
): OpenCharge | undefined {
  const site = truck.route[visit] ?? null;
  if (site === null) return undefined;
  const isStation = chargers.has(site);
  if (!isStation && site !== base) return undefined;
  const powerKw = Math.max(isStation ? stationPowerKw(rules, site) : 0, site === base ? rules.baseKw : 0);
  return { visit, site, from: isStation ? 'station' : 'base', powerKw, freeKm: 0, boughtKm: 0, addedMinutes: 0 };
}
