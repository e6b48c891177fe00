import type { Position, Stop, Track } from '@haulwatt/domain';
import { positionAt } from './degrees.js';
import { depotNights, logHidesDepot, withDepotNights } from './depot-nights.js';
import type { FleetTracks } from './input.js';
import { withNamedBases } from './named-bases.js';
import { isInYard, loggedInService, restPlaces, restsOf } from './rests.js';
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
  const trucks = fleet.trucks.map(({ track, base, keepsSilences }) => {
    const rests = restsOf(track);
    const endsAt = track.stepKm.length === 0 ? undefined : positionAt(track.fixes, track.stepKm.length - 1);
    return { track, base, keepsSilences, endsAt, rests, restPlaces: restPlaces(track, rests) };
  });
  const inService = loggedInService(trucks.map((truck) => truck.restPlaces));
  const facts = { withoutChargers: fleet.basesWithoutChargers, listedDepots };
  const given = withNamedBases(trucks, fleet.namedBases ?? [], facts);
  const yards = findsYards ? findYards(given, facts) : [];
  return trucks.map(({ track, rests, restPlaces, keepsSilences }, index) => {
    const [yard, isInService] = [yards[index], inService[index]];
    if (!yard?.canHaveChargers) return { yard: null, isInService, track, addedNights: 0, addedKm: 0 };
    const nights =
      yard.isNamed && !keepsSilences
        ? depotNights(track, rests, yard, logHidesDepot(yard, restPlaces, isInService))
        : [];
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
 * The track with each rest in the yard as one stop. The km of its moves count as driven on the way in, so that they are
 * charged during the rest. Where the log starts with the rest, they count on the way out.
 */
function withWholeRests(track: Track, rests: readonly Stop[], yard: Position): Track {
  const starts = new Map(rests.filter((rest) => isInYard(yard, rest)).map((rest) => [rest.firstFix, rest]));
  const stops: Stop[] = [];
  let { stepKm } = track;
  let restingUntilFix = -1;
  for (const stop of track.stops) {
    if (stop.firstFix <= restingUntilFix) continue;
    const rest = starts.get(stop.firstFix);
    stops.push(rest ?? stop);
    if (rest === undefined) continue;
    const { firstFix, lastFix } = rest;
    restingUntilFix = lastFix;
    if (lastFix === stop.lastFix || firstFix === 0 || track.breaks?.some(({ toFix }) => toFix === firstFix)) continue;
    if (stepKm === track.stepKm) stepKm = stepKm.slice();
    stepKm[firstFix] = stepKm.subarray(firstFix, lastFix + 1).reduce((sum, km) => sum + km, 0);
    stepKm.fill(0, firstFix + 1, lastFix + 1);
  }
  return { ...track, stops, stepKm };
}
