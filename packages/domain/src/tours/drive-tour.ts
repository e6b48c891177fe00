import type { Stretch } from '../errors.js';
import { consumptionOf, type Truck } from '../network.js';
import { TOLERANCE_KM } from '../replay.js';
import type { Pool } from './pools.js';
import { CHARGING_EFFICIENCY, EXTRA_STOP_MINUTES, LEGAL_BREAK_MINUTES, type TourRules } from './settings.js';
import type { Tour } from './tour.js';

export const TOLERANCE_MINUTES = 1e-6;

/** What a truck takes at one visit, as km of range. */
export interface TourCharge {
  readonly visit: number;
  readonly site: number;
  readonly from: 'station' | 'base';
  /** What it charges with while it stands: the station's, or its base's if that is stronger. */
  readonly powerKw: number;
  /** While it stands anyway: all that the stay and the battery allow. */
  readonly freeKm: number;
  /** Beyond that: no more than the tour needs. */
  readonly boughtKm: number;
  readonly addedMinutes: number;
}

export interface TourDrive {
  readonly isDrivable: boolean;
  /** The fewest minutes that charging adds, up to where the truck runs flat if it does. */
  readonly addedMinutes: number;
  readonly allowedMinutes: number;
  readonly charges: readonly TourCharge[];
  /** The range left at the end. */
  readonly leftKm: number;
  /** Where no charging would keep it going: from the last station, or the start, to where it does not arrive. */
  readonly runsFlat?: Stretch;
}

type Charge = { -readonly [Field in keyof TourCharge]: TourCharge[Field] };

export function allowedMinutes(tour: Tour, rules: Pick<TourRules, 'extraMinutes'>): number {
  return tour.workingDays * rules.extraMinutes + tour.legalBreaks * LEGAL_BREAK_MINUTES;
}

/** The range that a minute on a charger of this power adds. */
export function kmPerMinute(truck: Truck, powerKw: number): number {
  return (powerKw * CHARGING_EFFICIENCY) / 60 / consumptionOf(truck);
}

/** When an electric truck can start again after the tour: the base charger has then put back min(km, range). */
export function readyAt(tour: Tour, { base, rangeKm }: Pool, rules: TourRules): number {
  if (base === null) return tour.endsAt;
  return tour.endsAt + (60 * Math.min(tour.km, rangeKm)) / kmPerMinute(tour.truck, rules.baseKw);
}

/**
 * Drives a tour leg by leg from a full battery. Range is bought only once it is missed, and then at the last station
 * where the truck stopped if the battery had room there, or else at the last one that it passed. That buys the least
 * range in the fewest stops. `chargers` are the stations and the fleet's depots.
 */
export function driveTour(tour: Tour, pool: Pool, chargers: ReadonlySet<number>, rules: TourRules): TourDrive {
  const { truck, fromVisit, toVisit } = tour;
  const { rangeKm } = pool;
  const stationKmPerMinute = kmPerMinute(truck, rules.chargerKw);
  const charges: Charge[] = [];
  let leftKm = rangeKm;
  // Each place where range can still be bought, and what would be left now had the truck filled up there.
  const stoppedAt: { charge: Charge | undefined; leftKm: number } = { charge: undefined, leftKm };
  const lastStation: typeof stoppedAt = { charge: undefined, leftKm };
  let runsFlat: Stretch | undefined;

  for (let visit = fromVisit + 1; visit <= toVisit; visit++) {
    const legKm = truck.legKm[visit - 1] ?? 0;
    leftKm -= legKm;
    stoppedAt.leftKm -= legKm;
    lastStation.leftKm -= legKm;
    if (lastStation.leftKm < -TOLERANCE_KM) {
      const from = lastStation.charge?.visit ?? fromVisit;
      runsFlat = { from, to: visit, km: truck.legKm.slice(from, visit).reduce((sum, km) => sum + km, 0) };
      break;
    }
    if (stoppedAt.leftKm < -TOLERANCE_KM && lastStation.charge !== undefined) {
      stoppedAt.charge = lastStation.charge;
      stoppedAt.leftKm = lastStation.leftKm;
      lastStation.charge.addedMinutes += EXTRA_STOP_MINUTES;
    }
    if (leftKm < -TOLERANCE_KM && stoppedAt.charge !== undefined) {
      stoppedAt.charge.boughtKm -= leftKm;
      stoppedAt.charge.addedMinutes -= leftKm / stationKmPerMinute;
      leftKm = 0;
    }

    const site = truck.route[visit] ?? null;
    const isStation = site !== null && chargers.has(site);
    if (site === null || visit === toVisit || !(isStation || site === pool.base)) continue;
    const dwellMinutes = truck.dwellMinutes?.[visit] ?? 0;
    const powerKw = Math.max(isStation ? rules.chargerKw : 0, site === pool.base ? rules.baseKw : 0);
    const stayKm = dwellMinutes * kmPerMinute(truck, powerKw);
    const freeKm = Math.min(rangeKm, leftKm + stayKm) - leftKm;
    const charge: Charge = {
      visit,
      site,
      from: isStation ? 'station' : 'base',
      powerKw,
      freeKm,
      boughtKm: 0,
      addedMinutes: 0,
    };
    charges.push(charge);
    leftKm += freeKm;
    const stopsAtStation = isStation && dwellMinutes > 0;
    if (isStation) lastStation.charge = charge;
    if (stopsAtStation) stoppedAt.charge = charge;
    lastStation.leftKm = isStation ? rangeKm : Math.min(rangeKm, lastStation.leftKm + stayKm);
    stoppedAt.leftKm = stopsAtStation ? rangeKm : Math.min(rangeKm, stoppedAt.leftKm + stayKm);
  }

  const addedMinutes = charges.reduce((sum, charge) => sum + charge.addedMinutes, 0);
  const allowed = allowedMinutes(tour, rules);
  return {
    isDrivable: runsFlat === undefined && addedMinutes <= allowed + TOLERANCE_MINUTES,
    addedMinutes,
    allowedMinutes: allowed,
    charges: charges.filter(({ freeKm, boughtKm }) => freeKm + boughtKm > 0),
    leftKm,
    ...(runsFlat && { runsFlat }),
  };
}
