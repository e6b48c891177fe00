import {
  dateOf,
  dayStarts,
  isRest,
  leavesAt,
  routeBetween,
  SECONDS_PER_DAY,
  type Truck,
  truckKm,
  type WallClock,
} from '@haulwatt/domain';

/** A tour that is under way when a month begins may go on in the month before for this many days. */
const LONGEST_OVERHANG_DAYS = 7;

export function monthOf(date: number): string {
  return new Date(date * SECONDS_PER_DAY * 1000).toISOString().slice(0, 7);
}

/**
 * Cuts a route into months, such as 2027-01, and leaves out those with no km. A working day belongs to the month in
 * which it starts, and so does a tour from `base`.
 */
export function routeByMonth(truck: Truck, base: number | null, clock: WallClock): Map<string, Truck> {
  const dateAt = (visit: number): number => dateOf(leavesAt(truck, visit), clock);
  const last = truck.route.length - 1;
  const tourStartFrom = (first: number): number => {
    for (let visit = first; visit <= last && dateAt(visit) - dateAt(first) <= LONGEST_OVERHANG_DAYS; visit++) {
      const startsAnew = truck.breaks?.includes(visit - 1) || (truck.route[visit] === base && isRest(truck, visit));
      if (startsAnew || visit === last) return visit;
    }
    return first;
  };
  const starts = new Map<string, number>();
  let latest = 0;
  for (const visit of dayStarts(truck, clock)) {
    const month = monthOf(dateAt(visit));
    if (starts.has(month)) continue;
    latest = Math.max(latest, base === null || visit === 0 ? visit : tourStartFrom(visit));
    starts.set(month, latest);
  }
  const pieces = [...starts].map(([month, first], index, all): [string, Truck] => [
    month,
    routeBetween(truck, first, all[index + 1]?.[1] ?? last),
  ]);
  return new Map(pieces.filter(([, piece]) => truckKm(piece) > 0));
}

/** The dates on which a truck sets off somewhere. */
export function drivenDates(truck: Truck, clock: WallClock): number[] {
  return truck.legKm.flatMap((km, leg) => (km > 0 ? dateOf(leavesAt(truck, leg), clock) : []));
}
