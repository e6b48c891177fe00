import { MICRODEGREES_PER_DEGREE, type Position, type Stop, type Track } from '@haulwatt/domain';
import { kmBetween } from '@haulwatt/domain/distance';
import { positionAt } from './degrees.js';
import { isInYard, REST_SECONDS, type RestPlace, restsIn, resumesElsewhere, silenceOf, totalOf } from './rests.js';

/** A vehicle whose log falls silent further than this from its depot is taken to stay out for the night. */
export const FURTHEST_FROM_DEPOT_KM = 50;
/** A tracker that reports seldom, or is slow to wake, misses about this much of the way in or out. */
const MISSED_APPROACH_KM = 5;
/** A bus may end each day and start the next at one terminus. A named depot this near is believed over the silence. */
const NEAR_TERMINUS_KM = 15;
/** Along the straight line, in town traffic. */
const DEPOT_RUN_KMH = 30;

/** A silence, from fix `toFix - 1` to `toFix`, that the truck spent at its depot. */
export interface DepotNight {
  readonly toFix: number;
  readonly kmThere: number;
  readonly kmBack: number;
  readonly arrivesAt: number;
  readonly leavesAt: number;
}

/** Whether the truck's log leaves out its stays at a named depot, because it falls silent before the truck gets there. */
export function logHidesDepot(depot: Position, places: readonly RestPlace[], isInService: boolean): boolean {
  const [there, all] = [restsIn(depot, places), totalOf(places)];
  const awayKm = places.map((place) => kmBetween(depot, place));
  if (places.length === 0) return isInService;
  if (isInService) return there.stops <= all.stops / 2 && Math.min(...awayKm) <= FURTHEST_FROM_DEPOT_KM;
  return there.stops === 0 && all.silentStops === all.stops && Math.max(...awayKm) <= NEAR_TERMINUS_KM;
}

/**
 * The silences that count as rests at a named depot, in order. Each must leave time to drive there, rest and drive
 * back. Unless the log hides the depot, the silence must also begin or end near the depot.
 */
export function depotNights(track: Track, rests: readonly Stop[], depot: Position, isHidden: boolean): DepotNight[] {
  const { fixes, stepKm, gaps } = track;
  const away = rests.filter((rest) => !isInYard(depot, rest));
  const isAtDepot = (toFix: number): boolean =>
    rests.some((rest) => rest.firstFix <= toFix && rest.lastFix >= toFix - 1 && isInYard(depot, rest));
  const silences = new Set([
    ...away.flatMap((rest) => silenceOf(track, rest) ?? []),
    ...gaps.flatMap(({ toFix, startsAt, endsAt }) =>
      endsAt - startsAt >= REST_SECONDS && !isAtDepot(toFix) ? toFix : [],
    ),
  ]);
  return [...silences]
    .sort((a, b) => a - b)
    .flatMap((toFix): DepotNight[] => {
      const [there, back] = [toFix - 1, toFix].map((fix) => kmBetween(depot, positionAt(fixes, fix)));
      const isNear = Math.min(there, back) <= MISSED_APPROACH_KM && resumesElsewhere(track, toFix);
      if (Math.max(there, back) > FURTHEST_FROM_DEPOT_KM || !(isHidden || isNear)) return [];
      // An odometer may have counted more than the straight lines.
      const unexplainedKm = Math.max(0, stepKm[toFix] - there - back);
      const [kmThere, kmBack] = [there + unexplainedKm / 2, back + unexplainedKm / 2];
      const arrivesAt = fixes.seconds[toFix - 1] + Math.ceil((3600 * kmThere) / DEPOT_RUN_KMH);
      const leavesAt = fixes.seconds[toFix] - Math.ceil((3600 * kmBack) / DEPOT_RUN_KMH);
      return leavesAt - arrivesAt >= REST_SECONDS ? [{ toFix, kmThere, kmBack, arrivesAt, leavesAt }] : [];
    });
}

/** The track as if it had been logged through those nights: each gets two fixes at the depot, and a stop between them. */
export function withDepotNights(track: Track, depot: Position, nights: readonly DepotNight[]): Track {
  if (nights.length === 0) return track;
  const { fixes, breaks, crossings } = track;
  const moved = (fix: number): number => fix + 2 * nights.filter(({ toFix }) => toFix <= fix).length;
  const widened = <Column extends Uint32Array | Int32Array | Float32Array>(
    column: Column,
    Type: new (length: number) => Column,
    valuesOf: (night: DepotNight) => number[],
  ): Column => {
    const wide = new Type(column.length + 2 * nights.length);
    wide.set(column);
    for (const [index, night] of nights.entries()) {
      wide.set(column.subarray(night.toFix, nights[index + 1]?.toFix), night.toFix + 2 * index + 2);
      wide.set(valuesOf(night), night.toFix + 2 * index);
    }
    return wide;
  };
  const [lat, lon] = [depot.lat, depot.lon].map((degrees) => Math.round(degrees * MICRODEGREES_PER_DEGREE));
  const stepKm = widened(track.stepKm, Float32Array, ({ kmThere, kmBack }) => [kmThere, 0, kmBack]);
  const logged = track.stops
    .flatMap((stop) => outsideNights(stop, nights, fixes.seconds))
    .map((stop) => ({ ...stop, firstFix: moved(stop.firstFix), lastFix: moved(stop.lastFix) }));
  const atDepot = nights.map(({ toFix, arrivesAt, leavesAt }, index): Stop => {
    const firstFix = toFix + 2 * index;
    return { lat: depot.lat, lon: depot.lon, firstFix, lastFix: firstFix + 1, arrivesAt, leavesAt };
  });
  return {
    ...track,
    fixes: {
      seconds: widened(fixes.seconds, Uint32Array, ({ arrivesAt, leavesAt }) => [arrivesAt, leavesAt]),
      latMicrodegrees: widened(fixes.latMicrodegrees, Int32Array, () => [lat, lat]),
      lonMicrodegrees: widened(fixes.lonMicrodegrees, Int32Array, () => [lon, lon]),
    },
    stepKm,
    km: stepKm.reduce((sum, km) => sum + km, 0),
    stops: [...logged, ...atDepot].sort((a, b) => a.firstFix - b.firstFix),
    gaps: track.gaps
      .filter((gap) => !nights.some(({ toFix }) => toFix === gap.toFix))
      .map((gap) => ({ ...gap, toFix: moved(gap.toFix) })),
    breaks: breaks?.map((each) => ({ ...each, toFix: moved(each.toFix) })),
    crossings: crossings?.map((each) => ({ ...each, firstFix: moved(each.firstFix), lastFix: moved(each.lastFix) })),
  };
}

/** The parts of a stop that lie before, between and after the nights. */
function outsideNights(stop: Stop, nights: readonly DepotNight[], seconds: Uint32Array): Stop[] {
  const parts: Stop[] = [];
  let left = stop;
  for (const { toFix } of nights) {
    if (toFix < left.firstFix || toFix > left.lastFix + 1) continue;
    parts.push({ ...left, lastFix: toFix - 1, leavesAt: Math.min(left.leavesAt, seconds[toFix - 1]) });
    left = { ...left, firstFix: toFix, arrivesAt: Math.max(left.arrivesAt, seconds[toFix]) };
  }
  return [...parts, left].filter(
    (part) => part === stop || (part.firstFix <= part.lastFix && part.leavesAt > part.arrivesAt),
  );
}
