import { InputError } from '../errors.js';
import { isRest, leavesAt, type Truck } from '../network.js';
import { LEGAL_BREAK_MINUTES } from './settings.js';

/** A truck's route from one rest at its base to the next. Times are Unix seconds. */
export interface Tour {
  /** The truck whose log it is from. Any truck of the pool can drive it. */
  readonly truck: Truck;
  readonly fromVisit: number;
  readonly toVisit: number;
  readonly km: number;
  readonly startsAt: number;
  readonly endsAt: number;
  readonly workingDays: number;
  /** The breaks that the law asks for: one for each full 4.5 hours of driving in a working day. */
  readonly legalBreaks: number;
}

/** A working day with legal breaks. Its stays are those after `fromVisit`, up to and including `toVisit`. */
export interface BreakDay {
  readonly fromVisit: number;
  readonly toVisit: number;
  /** The length of all its legal breaks together. */
  readonly breakMinutes: number;
}

/** The minutes for which a truck charges during its stay at a visit. */
export interface StayCharging {
  readonly visit: number;
  readonly minutes: number;
}

interface WorkingDay {
  readonly fromVisit: number;
  toVisit: number;
  km: number;
  drivingSeconds: number;
}

const DRIVING_SECONDS_TO_A_BREAK = 4.5 * 3600;

/** A leg that takes over an hour at less than this is mostly silence, which earns no break. */
const SLOWEST_DRIVING_KMH = 10;

/**
 * Cuts the route at each rest at the base, and where the tracker was off. With no base, all of it is one tour.
 * Pieces with no km are left out.
 */
export function toursOf(truck: Truck, base: number | null): Tour[] {
  const last = truck.route.length - 1;
  const tours: Tour[] = [];
  let from = 0;
  for (let visit = 1; visit <= last; visit++) {
    const followsBreak = base !== null && truck.breaks?.includes(visit - 1) === true;
    const restsAtBase = base !== null && truck.route[visit] === base && isRest(truck, visit);
    if (!followsBreak && !restsAtBase && visit < last) continue;
    tours.push(tourBetween(truck, from, followsBreak ? visit - 1 : visit));
    from = visit;
  }
  return tours.filter(({ km }) => km > 0);
}

function tourBetween(truck: Truck, fromVisit: number, toVisit: number): Tour {
  const { arrivesAt, dwellMinutes } = truck;
  if (arrivesAt === undefined || dwellMinutes === undefined) {
    throw new InputError(
      `Planning by tours needs to know when trucks drive and rest, and truck "${truck.id}" has no ` +
        `${arrivesAt === undefined ? 'arrivesAt' : 'dwellMinutes'}. Build the network from logs with times, ` +
        'or plan by trucks, which needs none.',
      'model',
    );
  }
  const startsAt = leavesAt(truck, fromVisit);
  const { km, days } = drivingBetween(truck, fromVisit, toVisit);
  return {
    truck,
    fromVisit,
    toVisit,
    km,
    startsAt,
    endsAt: Math.max(startsAt, arrivesAt[toVisit] ?? 0),
    workingDays: days.length,
    legalBreaks: days.reduce((sum, day) => sum + legalBreaksOf(day), 0),
  };
}

/** The km between two visits, and the working days in which they are driven. */
function drivingBetween(truck: Truck, fromVisit: number, toVisit: number): { km: number; days: WorkingDay[] } {
  let day: WorkingDay = { fromVisit, toVisit: fromVisit, km: 0, drivingSeconds: 0 };
  const days = [day];
  let km = 0;
  for (let leg = fromVisit; leg < toVisit; leg++) {
    const isBreak = truck.breaks?.includes(leg) === true;
    if (isBreak || isRest(truck, leg)) {
      day = { fromVisit: leg, toVisit: leg, km: 0, drivingSeconds: 0 };
      days.push(day);
    }
    day.toVisit = leg + 1;
    if (isBreak) continue;
    const drivenKm = truck.legKm[leg] ?? 0;
    const seconds = Math.max(0, (truck.arrivesAt?.[leg + 1] ?? 0) - leavesAt(truck, leg));
    day.drivingSeconds += Math.min(seconds, 3600 * Math.max(1, drivenKm / SLOWEST_DRIVING_KMH));
    day.km += drivenKm;
    km += drivenKm;
  }
  return { km, days: days.filter((each) => each.km > 0) };
}

function legalBreaksOf({ drivingSeconds }: WorkingDay): number {
  return Math.floor(drivingSeconds / DRIVING_SECONDS_TO_A_BREAK);
}

/** The tour's working days that have a legal break, in time order. */
export function breakDaysOf(tour: Tour): BreakDay[] {
  if (tour.legalBreaks === 0) return [];
  return drivingBetween(tour.truck, tour.fromVisit, tour.toVisit)
    .days.filter((day) => legalBreaksOf(day) > 0)
    .map((day) => ({
      fromVisit: day.fromVisit,
      toVisit: day.toVisit,
      breakMinutes: legalBreaksOf(day) * LEGAL_BREAK_MINUTES,
    }));
}

/**
 * The minutes of the tour's legal breaks that this charging uses up, so that they cannot be spent at another charger.
 * Charging during a rest uses none, and no working day can use more than its own breaks.
 */
export function breakMinutesUsed(tour: Tour, stays: readonly StayCharging[]): number {
  const counted = stays.filter(({ visit, minutes }) => minutes > 0 && !isRest(tour.truck, visit));
  if (counted.length === 0) return 0;
  return breakDaysOf(tour).reduce((used, { fromVisit, toVisit, breakMinutes }) => {
    const inDay = counted.filter(({ visit }) => visit > fromVisit && visit <= toVisit);
    const chargedMinutes = inDay.reduce((sum, { minutes }) => sum + minutes, 0);
    return used + Math.min(breakMinutes, chargedMinutes);
  }, 0);
}
