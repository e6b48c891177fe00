import { type BaseDoubt, type BaseSetting, groupBy, type Position, RESTS_AT_A_BASE } from '@haulwatt/domain';
import { kmBetween } from '@haulwatt/domain/distance';
import { roundDegrees } from './degrees.js';
import { indexPositions } from './position-index.js';
import { isInYard, loggedInService, type RestPlace, type RestTotals, restsIn, totalOf, YARD_KM } from './rests.js';
import { mergePlaces } from './stop-places.js';
import { doubtAbout } from './yard-doubt.js';

/** With fewer than three rests, a yard needs more hours than two nights can have, and this share of the truck's resting time. */
const LONG_STAYS = { hours: 48, share: 0.4 };

/** Where trucks are based. Those of one yard share the same object. */
export interface Yard extends Position {
  readonly canHaveChargers: boolean;
  /** The operator has named or confirmed it. */
  readonly isNamed: boolean;
  /** Why it may not be a real depot. A sure depot has none. */
  readonly doubt?: BaseDoubt;
}

export interface RestingTruck {
  readonly restPlaces: readonly RestPlace[];
  readonly base?: BaseSetting;
}

/** What the operator has said about the fleet's yards. */
export interface YardFacts {
  readonly withoutChargers?: readonly Position[];
  /** The fleet's listed depots. Each confirms a yard that is found there. */
  readonly listedDepots?: readonly Position[];
}

/**
 * The yard at which each truck of one fleet is based, or null. No other fleet has a say, so the answer is fit to show
 * to the fleet's operator.
 */
export function findYards(
  trucks: readonly RestingTruck[],
  { withoutChargers = [], listedDepots = [] }: YardFacts = {},
): (Yard | null)[] {
  const places = trucks.flatMap((truck) => truck.restPlaces);
  const rested: Position[] = mergePlaces(mergePlaces(places), YARD_KM);
  const within = indexPositions(rested);
  const inService = loggedInService(trucks.map((truck) => truck.restPlaces));
  /** The named yards, each with the first position that was given for it. */
  const given = new Map<Position, Position>();

  /** The totals of each yard that the places lie in, the yard with the most time first, then the busiest. */
  function byTime(own: readonly RestPlace[]): { yard: number; total: RestTotals }[] {
    const inYards = own.flatMap((place) => within(place, YARD_KM).map((yard) => ({ ...place, yard })));
    return [...groupBy(inYards, ({ yard }) => yard)]
      .map(([yard, there]) => ({ yard, total: totalOf(there) }))
      .sort((a, b) => weightOf(b.total) - weightOf(a.total) || a.yard - b.yard);
  }

  function found({ restPlaces }: RestingTruck, isInService: boolean): Position | null {
    const leastHours = Math.max(LONG_STAYS.hours, LONG_STAYS.share * totalOf(restPlaces).hours);
    const best = byTime(restPlaces).find(
      // The length of a silence in a log that is kept only in service says nothing about the place.
      ({ total }) => total.stops >= RESTS_AT_A_BASE || (!isInService && total.hours >= leastHours),
    );
    return best === undefined ? null : rested[best.yard];
  }

  function named(position: Position): Position {
    const [yard = position] = [...within(position, YARD_KM).map((index) => rested[index]), ...given.keys()]
      .filter((other) => isInYard(other, position))
      .sort((a, b) => kmBetween(a, position) - kmBetween(b, position));
    if (!given.has(yard)) given.set(yard, position);
    return yard;
  }

  const centres = trucks.map((truck, index) => {
    if (truck.base?.kind === 'position') return named(truck.base);
    return truck.base?.kind === 'none' ? null : found(truck, inService[index]);
  });

  function yardAt(centre: Position, members: readonly number[]): Yard {
    const stated = given.get(centre);
    // Where logs merely fall silent near a named depot, the position that was given is the better one.
    const { lat, lon } = stated !== undefined && members.every((truck) => inService[truck]) ? stated : centre;
    const isNamed = [...given.values(), ...listedDepots].some((position) => isInYard(centre, position));
    const evidence = (truck: number) => {
      const own = trucks[truck].restPlaces;
      const [runnerUp] = byTime(own.filter((place) => !isInYard(centre, place)));
      const runnerUpHours = runnerUp?.total.hours ?? 0;
      return { here: restsIn(centre, own), everywhere: totalOf(own), runnerUpHours, isInService: inService[truck] };
    };
    const doubt = isNamed ? undefined : doubtAbout(members.map(evidence));
    return {
      lat: roundDegrees(lat),
      lon: roundDegrees(lon),
      canHaveChargers: !withoutChargers.some((position) => isInYard({ lat, lon }, position)),
      isNamed,
      ...(doubt !== undefined && { doubt }),
    };
  }

  const yards = new Map<Position | null, Yard>();
  for (const [centre, members] of groupBy(trucks.keys(), (truck) => centres[truck])) {
    if (centre !== null) yards.set(centre, yardAt(centre, members));
  }
  return centres.map((centre) => yards.get(centre) ?? null);
}

/** In whole minutes, so that equal times tie. A place that the truck never came back to counts half. */
function weightOf({ stops, hours }: RestTotals): number {
  return Math.round((stops === 1 ? 30 : 60) * hours);
}
