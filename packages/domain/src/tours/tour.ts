import { InputError } from '../errors.js';
import { leavesAt, type Truck } from '../network.js';
import { isRest } from './bases.js';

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
  const { legKm, arrivesAt, dwellMinutes } = truck;
  if (arrivesAt === undefined || dwellMinutes === undefined) {
    throw new InputError(
      `Planning by tours needs to know when trucks drive and rest, and truck "${truck.id}" has no ` +
        `${arrivesAt === undefined ? 'arrivesAt' : 'dwellMinutes'}. Build the network from logs with times, ` +
        'or plan by trucks, which needs none.',
      'model',
    );
  }
  const startsAt = leavesAt(truck, fromVisit);
  let day = { km: 0, drivingSeconds: 0 };
  const days = [day];
  let km = 0;
  for (let leg = fromVisit; leg < toVisit; leg++) {
    const isBreak = truck.breaks?.includes(leg) === true;
    if (isBreak || isRest(truck, leg)) {
      day = { km: 0, drivingSeconds: 0 };
      days.push(day);
    }
    if (isBreak) continue;
    const drivenKm = legKm[leg] ?? 0;
    const seconds = Math.max(0, (arrivesAt[leg + 1] ?? 0) - leavesAt(truck, leg));
    day.drivingSeconds += Math.min(seconds, 3600 * Math.max(1, drivenKm / SLOWEST_DRIVING_KMH));
    day.km += drivenKm;
    km += drivenKm;
  }
  const driven = days.filter((day) => day.km > 0);
  return {
    truck,
    fromVisit,
    toVisit,
    km,
    startsAt,
    endsAt: Math.max(startsAt, arrivesAt[toVisit] ?? 0),
    workingDays: driven.length,
    legalBreaks: driven.reduce((sum, day) => sum + Math.floor(day.drivingSeconds / DRIVING_SECONDS_TO_A_BREAK), 0),
  };
}
