import {
  baseOf,
  type Dates,
  dateOf,
  dayStarts,
  type Fleet,
  fleetKm,
  InputError,
  isForSavings,
  LONG_WEEKEND_DAYS,
  leavesAt,
  loggedDates,
  mixedPoolsOf,
  momentAt,
  type Network,
  periodOf,
  poolsOf,
  routeBetween,
  SECONDS_PER_DAY,
  type SolveRequest,
  type Truck,
  truckKm,
  unionOf,
  type WallClock,
  wallClock,
  workingDays,
} from '@haulwatt/domain';

export interface FleetSplit {
  readonly name: string;
  /** Unix seconds; null when the network has no times. */
  readonly splitsAt: number | null;
}

export interface SplitNetwork {
  readonly earlier: Network;
  readonly later: Network;
  readonly fleetSplits: readonly FleetSplit[];
  /** Whether some trucks were cut at another time than their fleet, since they were logged on other days. */
  readonly cutsTrucksApart: boolean;
}

/** A truck that was logged for fewer days goes whole to the part in which they lie. */
const FEWEST_DAYS_TO_CUT = 4;

/** The same as `cutNetwork`, but it refuses logs in which a fleet does not drive in both parts. */
export function splitNetwork(...given: Parameters<typeof cutNetwork>): SplitNetwork {
  const split = cutNetwork(...given);
  for (const part of ['earlier', 'later'] as const) {
    const idle = split[part].fleets.find((fleet) => fleetKm(fleet) === 0);
    if (idle === undefined) continue;
    throw new InputError(
      `Fleet "${idle.name}" drives no km in the ${part} part of the period, so no days can be held out: use logs that cover more days.`,
    );
  }
  return split;
}

/**
 * Cuts every route in two between working days: at the midnight nearest to that fraction of the period or, with no
 * times, at that fraction of each truck's days. What was logged for only a part of the period is cut at that fraction of
 * its own days. By tours, a pool is cut as one, so that both parts show how many of its tours run at once.
 * Measured in km, each fleet is cut at that fraction of its own km, which gives even parts of logs with quiet days.
 * A truck is left out of a part in which it does not drive, but by tours it stays in its pool once it has driven.
 */
export function cutNetwork(
  network: Network,
  earlierFraction: number,
  model?: SolveRequest['model'],
  objective?: SolveRequest['objective'],
  measure: 'days' | 'km' = 'days',
): SplitNetwork {
  const clock = wallClock(network.timeZone);
  const period = periodOf(network.fleets);
  const midnights = new Map<Truck, number>();
  let cutsTrucksApart = false;
  const fleetSplits = network.fleets.map((fleet): FleetSplit => {
    const groups = groupsOf(fleet, { model, objective });
    if (period === null) return { name: fleet.name, splitsAt: null };
    const logged = loggedDates(fleet, clock);
    const all = unionOf(logged.values());
    const ownCut = (dates: Dates): number =>
      midnightOf(dates[Math.max(1, Math.floor(dates.length * earlierFraction))] ?? (dates.at(-1) ?? 0) + 1, clock);
    const middle = period.startsAt + earlierFraction * (period.endsAt - period.startsAt);
    const byDays = nearlyCovers(all, dateOf(period.endsAt, clock) - dateOf(period.startsAt, clock) + 1)
      ? midnightOf(Math.round(clock(middle) / SECONDS_PER_DAY), clock)
      : ownCut(all);
    const splitsAt = measure === 'km' ? midnightOf(dateAfter(earlierFraction, fleet, clock), clock) : byDays;
    for (const trucks of groups) {
      const dates = unionOf(trucks.map((truck) => logged.get(truck) ?? []));
      const midnight = dates.length < FEWEST_DAYS_TO_CUT || nearlyCovers(dates, all.length) ? splitsAt : ownCut(dates);
      cutsTrucksApart ||= midnight !== splitsAt;
      for (const truck of trucks) midnights.set(truck, midnight);
    }
    return { name: fleet.name, splitsAt };
  });

  const cutOf = (truck: Truck): number => {
    const starts = dayStarts(truck, clock);
    const midnight = midnights.get(truck);
    const cut =
      midnight === undefined
        ? starts[Math.round(starts.length * earlierFraction)]
        : starts.find((visit) => leavesAt(truck, visit) >= midnight);
    return cut ?? truck.route.length - 1;
  };
  const earlierOf = (truck: Truck): Truck[] => ifDriven(routeBetween(truck, 0, cutOf(truck)));
  const laterOf = (truck: Truck): Truck[] => {
    const later = routeBetween(truck, cutOf(truck), truck.route.length - 1);
    const earlier = model === 'tours' ? earlierOf(truck) : [];
    // The chargers at home stand where a plan on the earlier part put them.
    return earlier[0] === undefined ? ifDriven(later) : [{ ...later, base: baseOf(earlier[0]) }];
  };
  return {
    earlier: partOf(network, earlierOf),
    later: partOf(network, laterOf),
    fleetSplits,
    cutsTrucksApart,
  };
}

/** The date before which the fleet has driven most nearly this fraction of its km. Both sides have some, if they can. */
function dateAfter(fraction: number, fleet: Fleet, clock: WallClock): number {
  const kmOn = new Map<number, number>();
  for (const day of fleet.trucks.flatMap((truck) => workingDays(truck, clock))) {
    const [date, km] = [dateOf(leavesAt(day, 0), clock), truckKm(day)];
    if (km > 0) kmOn.set(date, (kmOn.get(date) ?? 0) + km);
  }
  const [first = 0, ...others] = [...kmOn.keys()].sort((a, b) => a - b);
  let best = { date: first + 1, missKm: Number.POSITIVE_INFINITY };
  let beyondKm = (kmOn.get(first) ?? 0) - fraction * fleetKm(fleet);
  for (const date of others) {
    if (Math.abs(beyondKm) < best.missKm) best = { date, missKm: Math.abs(beyondKm) };
    beyondKm += kmOn.get(date) ?? 0;
  }
  return best.date;
}

function groupsOf(fleet: Fleet, request: Partial<Pick<SolveRequest, 'model' | 'objective'>>): (readonly Truck[])[] {
  if (request.model !== 'tours') return fleet.trucks.map((truck) => [truck]);
  return (isForSavings(request) ? mixedPoolsOf : poolsOf)(fleet).map(({ trucks }) => trucks);
}

function nearlyCovers(dates: Dates, days: number): boolean {
  return days - dates.length <= Math.min(LONG_WEEKEND_DAYS, days / 3);
}

/** Unix seconds of the midnight that begins a date. */
function midnightOf(date: number, clock: WallClock): number {
  return momentAt(date * SECONDS_PER_DAY, clock);
}

function ifDriven(truck: Truck): Truck[] {
  return truckKm(truck) > 0 ? [truck] : [];
}

function partOf(network: Network, cut: (truck: Truck) => Truck[]): Network {
  return { ...network, fleets: network.fleets.map((fleet) => ({ ...fleet, trucks: fleet.trucks.flatMap(cut) })) };
}
