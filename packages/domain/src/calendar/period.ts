import { type Fleet, leavesAt } from '../network.js';
import { SECONDS_PER_DAY } from '../time-zone.js';

export interface Period {
  readonly startsAt: number;
  readonly endsAt: number;
}

/** From the first departure to the last arrival, or null unless every route has its times. */
export function periodOf(fleets: readonly Fleet[]): Period | null {
  let startsAt = Number.POSITIVE_INFINITY;
  let endsAt = Number.NEGATIVE_INFINITY;
  for (const truck of fleets.flatMap((fleet) => fleet.trucks)) {
    if (truck.legKm.length === 0) continue;
    const lastArrival = truck.arrivesAt?.at(-1);
    if (lastArrival === undefined) return null;
    startsAt = Math.min(startsAt, leavesAt(truck, 0));
    endsAt = Math.max(endsAt, lastArrival);
  }
  return startsAt <= endsAt ? { startsAt, endsAt } : null;
}

/** Whole days in the period, at least one. */
export function dayCount({ startsAt, endsAt }: Period): number {
  return Math.max(1, Math.ceil((endsAt - startsAt) / SECONDS_PER_DAY));
}
