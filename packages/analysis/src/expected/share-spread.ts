import { dateOf, type FleetReplay, leavesAt, type Truck, type WallClock, weekdayOf } from '@haulwatt/domain';
import { fraction, sum } from '../routes/sum.js';

/**
 * The standard error of a fleet's electric share, as a fraction of that share, from how it differs between weeks.
 * Each weekday is compared with the same weekday of the other weeks, which gives a steady figure from a month's log.
 * That misses what moves all days of a week together, so where whole weeks differ by more, both count equally.
 */
export function shareSpread({ fleet, pools, share, electricKm }: FleetReplay, clock: WallClock): number {
  // Each date's electric km above what the share would give it.
  const surplus = new Map<number, number>();
  const add = (truck: Truck, fromVisit: number, toVisit: number, weight: number): void => {
    for (let leg = fromVisit; leg < toVisit; leg++) {
      const km = truck.legKm[leg] ?? 0;
      const date = dateOf(leavesAt(truck, leg), clock);
      if (km > 0) surplus.set(date, (surplus.get(date) ?? 0) + weight * km);
    }
  };
  for (const truck of fleet.trucks) add(truck, 0, truck.legKm.length, -share);
  for (const { truck, fromVisit, toVisit } of pools.flatMap(({ pieces }) => pieces)) add(truck, fromVisit, toVisit, 1);

  const weekdays = grouped(surplus, weekdayOf);
  const weeks = grouped(surplus, (date) => date - weekdayOf(date)).map((week) => sum(week, (km) => km));
  const hasWeeksToCompare = surplus.size >= 2 * weekdays.length;
  const byDays = hasWeeksToCompare ? sum(weekdays, varianceOfTotal) : varianceOfTotal([...surplus.values()]);
  return fraction(Math.sqrt(Math.max(byDays, (byDays + varianceOfTotal(weeks)) / 2)), electricKm);
}

function grouped(byDate: ReadonlyMap<number, number>, keyOf: (date: number) => number): number[][] {
  const groups = new Map<number, number[]>();
  for (const [date, value] of byDate) groups.set(keyOf(date), [...(groups.get(keyOf(date)) ?? []), value]);
  return [...groups.values()];
}

/** Of the sum of so many independent draws. */
function varianceOfTotal(draws: readonly number[]): number {
  const mean = sum(draws, (draw) => draw) / draws.length;
  return draws.length < 2 ? 0 : (sum(draws, (draw) => (draw - mean) ** 2) * draws.length) / (draws.length - 1);
}
