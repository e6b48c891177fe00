import { fleetKm, InputError, type Network, SECONDS_PER_DAY, type Truck, truckKm, wallClock } from '@haulwatt/domain';
import { dayStarts, leavesAt, routeBetween, type WallClock } from './route-days.js';

export interface Period {
  readonly startsAt: number;
  readonly endsAt: number;
}

export interface SplitNetwork {
  readonly earlier: Network;
  readonly later: Network;
  /** Unix seconds; null when the network has no times. */
  readonly splitsAt: number | null;
}

/** From the first departure to the last arrival, or null unless every route has its times. */
export function periodOf(network: Network): Period | null {
  let startsAt = Number.POSITIVE_INFINITY;
  let endsAt = Number.NEGATIVE_INFINITY;
  for (const truck of network.fleets.flatMap((fleet) => fleet.trucks)) {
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

/**
 * Cuts every route in two between working days: at the midnight nearest to that fraction of the period or,
 * with no times, at that fraction of each truck's days. A truck is left out of a part in which it does not drive.
 */
export function splitNetwork(network: Network, earlierFraction: number): SplitNetwork {
  const clock = wallClock(network.timeZone);
  const period = periodOf(network);
  const splitsAt =
    period && nearestMidnight(period.startsAt + earlierFraction * (period.endsAt - period.startsAt), clock);
  const cutOf = (truck: Truck): number => {
    const starts = dayStarts(truck, clock);
    const cut =
      splitsAt === null
        ? starts[Math.round(starts.length * earlierFraction)]
        : starts.find((visit) => leavesAt(truck, visit) >= splitsAt);
    return cut ?? truck.route.length - 1;
  };
  return {
    earlier: partOf(network, 'earlier', (truck) => routeBetween(truck, 0, cutOf(truck))),
    later: partOf(network, 'later', (truck) => routeBetween(truck, cutOf(truck), truck.route.length - 1)),
    splitsAt,
  };
}

function nearestMidnight(seconds: number, clock: WallClock): number {
  const midnight = Math.round(clock(seconds) / SECONDS_PER_DAY) * SECONDS_PER_DAY;
  const guess = midnight - (clock(seconds) - seconds);
  return midnight - (clock(guess) - guess);
}

function partOf(network: Network, name: string, cut: (truck: Truck) => Truck): Network {
  const fleets = network.fleets.map((fleet) => ({
    ...fleet,
    trucks: fleet.trucks.map(cut).filter((truck) => truckKm(truck) > 0),
  }));
  const idle = fleets.find((fleet) => fleetKm(fleet) === 0);
  if (idle !== undefined) {
    throw new InputError(
      `Fleet "${idle.name}" drives no km in the ${name} part of the period, so no days can be held out: use logs that cover more days.`,
    );
  }
  return { ...network, fleets };
}
