import type { Stretch } from '../errors.js';
import {
  type Battery,
  type Chargers,
  kmPerMinute,
  stationPowerKw,
  type TourCharge,
  type TourCharging,
} from './charges.js';
import { exactCharging } from './exact-charging.js';
import { greedyCharging } from './greedy-charging.js';
import { LEGAL_BREAK_MINUTES, type TourRules } from './settings.js';
import { breakMinutesUsed, type Tour } from './tour.js';

export { type Chargers, kmPerMinute, stationPowerKw, type TourCharge };

export const TOLERANCE_MINUTES = 1e-6;

export interface TourDrive {
  readonly isDrivable: boolean;
  /** The minutes that charging adds beyond the truck's stays, up to where the truck runs flat if it does. */
  readonly addedMinutes: number;
  /** The tour's allowance, less the minutes of its legal breaks that the truck spends charging during stays. */
  readonly allowedMinutes: number;
  readonly charges: readonly TourCharge[];
  /** The range left at the end. */
  readonly leftKm: number;
  /** Where no charging would keep it going: from the last station, or the start, to where it does not arrive. */
  readonly runsFlat?: Stretch;
}

/** The tour's whole allowance, before any of its legal breaks is spent on charging during a stay. */
export function allowedMinutes(tour: Tour, rules: Pick<TourRules, 'extraMinutes'>): number {
  return tour.workingDays * rules.extraMinutes + tour.legalBreaks * LEGAL_BREAK_MINUTES;
}

/** When an electric truck can start again after the tour: the base charger has then put back min(km, range). */
export function readyAt(tour: Tour, { base, rangeKm }: Battery, rules: TourRules): number {
  if (base === null) return tour.endsAt;
  return tour.endsAt + (60 * Math.min(tour.km, rangeKm)) / kmPerMinute(tour.truck, rules.baseKw);
}

/**
 * Drives a tour leg by leg from a full battery. `chargers` are the stations and the fleet's depots.
 *
 * The greedy charging stands if it adds the fewest minutes possible, and either fits the allowance or uses none of the
 * legal breaks. Otherwise the truck charges in the way that takes the least of its allowance.
 */
export function driveTour(tour: Tour, pool: Battery, chargers: Chargers, rules: TourRules): TourDrive {
  const greedy = greedyCharging(tour, pool, chargers, rules);
  const drive = judged(tour, greedy, rules);
  if (drive.runsFlat !== undefined) return drive;
  const addsFewestMinutes = drive.addedMinutes === 0 || hasOneStationPower(greedy, rules);
  if (addsFewestMinutes && (drive.isDrivable || drive.allowedMinutes === allowedMinutes(tour, rules))) return drive;
  return judged(tour, exactCharging(tour, pool, chargers, rules) ?? greedy, rules);
}

function hasOneStationPower({ charges }: TourCharging, rules: TourRules): boolean {
  if (rules.stationKw === undefined) return true;
  const stations = charges.filter(({ from }) => from === 'station');
  return new Set(stations.map(({ site }) => stationPowerKw(rules, site))).size <= 1;
}

function judged(tour: Tour, { charges, leftKm, runsFlat }: TourCharging, rules: TourRules): TourDrive {
  const taken = charges.filter(({ freeKm, boughtKm }) => freeKm + boughtKm > 0);
  const addedMinutes = charges.reduce((sum, charge) => sum + charge.addedMinutes, 0);
  let allowed = allowedMinutes(tour, rules);
  if (tour.legalBreaks > 0 && rules.rulesVersion !== 1) {
    const stays = taken.map(({ visit, freeKm, powerKw }) => ({
      visit,
      minutes: freeKm / kmPerMinute(tour.truck, powerKw),
    }));
    allowed -= breakMinutesUsed(tour, stays);
  }
  return {
    isDrivable: runsFlat === undefined && addedMinutes <= allowed + TOLERANCE_MINUTES,
    addedMinutes,
    allowedMinutes: allowed,
    charges: taken,
    leftKm,
    ...(runsFlat && { runsFlat }),
  };
}
