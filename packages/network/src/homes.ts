import type { BaseSetting, Position, Stop, Track } from '@haulwatt/domain';
import { kmBetween } from '@haulwatt/domain/distance';
import { positionAt } from './degrees.js';
import { depotNights, FURTHEST_FROM_DEPOT_KM, withDepotNights } from './depot-nights.js';
import type { FleetTracks } from './input.js';
import { isInYard, loggedInService, type RestPlace, restPlaces, restsIn, restsOf } from './rests.js';
import { findYards, type Yard } from './yards.js';

/** Where a truck charges between tours, and the track from which its route is drawn. */
export interface Home {
  readonly yard: Yard | null;
  readonly isInService: boolean;
  readonly track: Track;
  /** The silences that were counted as rests at the depot, and the km that this added to the log. */
  readonly addedNights: number;
  readonly addedKm: number;
}

/** The home of each of the fleet's trucks. Without `findsYards`, no truck has a yard and every track stays as it is. */
export function homesOf(fleet: FleetTracks, listedDepots: readonly Position[], findsYards: boolean): Home[] {
  const trucks = fleet.trucks.map(({ track, base }) => {
    const rests = restsOf(track);
    return { track, base, rests, restPlaces: restPlaces(track, rests) };
  });
  const inService = loggedInService(trucks.map((truck) => truck.restPlaces));
  const facts = { withoutChargers: fleet.basesWithoutChargers, listedDepots };
  let yards = findsYards ? findYards(trucks, facts) : [];
  const { namedBases = [] } = fleet;
  if (findsYards && namedBases.length > 0) {
    const assigned = trucks.map((truck, index) => {
      const isOpen = (truck.base?.kind ?? 'auto') === 'auto';
      return isOpen ? { ...truck, base: namedBaseFor(truck, yards[index], inService[index], namedBases) } : truck;
    });
    yards = findYards(assigned, facts);
  }
  return trucks.map(({ track, rests }, index) => {
    const [yard, isInService] = [yards[index], inService[index]];
    if (!yard?.canHaveChargers) return { yard: null, isInService, track, addedNights: 0, addedKm: 0 };
    const nights = yard.isNamed ? depotNights(track, rests, yard, isInService) : [];
    const whole = withDepotNights(track, yard, nights);
    return {
      yard,
      isInService,
      track: withWholeRests(whole, whole === track ? rests : restsOf(whole), yard),
      addedNights: nights.length,
      addedKm: whole.km - track.km,
    };
  });
}

/**
 * Which of the depots that were named for the whole fleet a truck gets. A truck keeps a sure depot. Any other takes the
 * named depot where it rests longest. Failing that it takes the nearest within reach, unless it is seen to rest elsewhere.
 */
function namedBaseFor(
  { track, restPlaces }: { readonly track: Track; readonly restPlaces: readonly RestPlace[] },
  found: Yard | null,
  isInService: boolean,
  named: readonly Position[],
): BaseSetting {
  const given = (depot?: Position): BaseSetting =>
    depot === undefined ? { kind: 'auto' } : { kind: 'position', lat: depot.lat, lon: depot.lon };
  const confirmed = named.find((depot) => found !== null && isInYard(found, depot));
  if (confirmed !== undefined || (found !== null && found.doubt === undefined)) return given(confirmed);

  const hoursAt = (depot: Position): number => restsIn(depot, restPlaces).hours;
  const [longest] = named.filter((depot) => hoursAt(depot) > 0).sort((a, b) => hoursAt(b) - hoursAt(a));
  const { length } = track.stepKm;
  if (length === 0 || (!isInService && (longest !== undefined || found !== null))) return given(longest);

  const ends = [...restPlaces, positionAt(track.fixes, 0), positionAt(track.fixes, length - 1)];
  const totalKm = (depot: Position): number => ends.reduce((sum, end) => sum + kmBetween(depot, end), 0);
  const inReach = named.filter((depot) => ends.some((end) => kmBetween(depot, end) <= FURTHEST_FROM_DEPOT_KM));
  return given(inReach.sort((a, b) => totalKm(a) - totalKm(b))[0]);
}

/**
 * The track with each rest in the yard as one stop. The km of its moves count as driven on the way in, so that they are
 * charged during the rest. Where the log starts with the rest, they count on the way out.
 */
function withWholeRests(track: Track, rests: readonly Stop[], yard: Position): Track {
  const starts = new Map(rests.filter((rest) => isInYard(yard, rest)).map((rest) => [rest.firstFix, rest]));
  const stops: Stop[] = [];
  let { stepKm } = track;
  for (const stop of track.stops) {
    if (stop.firstFix <= (stops.at(-1)?.lastFix ?? -1) && starts.has(stops[stops.length - 1].firstFix)) continue;
    const rest = starts.get(stop.firstFix) ?? stop;
    stops.push(rest);
    const { firstFix, lastFix } = rest;
    if (lastFix === stop.lastFix || firstFix === 0 || track.breaks?.some(({ toFix }) => toFix === firstFix)) continue;
    if (stepKm === track.stepKm) stepKm = stepKm.slice();
    stepKm[firstFix] = stepKm.subarray(firstFix, lastFix + 1).reduce((sum, km) => sum + km, 0);
    stepKm.fill(0, firstFix + 1, lastFix + 1);
  }
  return { ...track, stops, stepKm };
}
