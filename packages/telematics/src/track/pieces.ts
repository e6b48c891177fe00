import type { Fixes } from '@haulwatt/domain';
import { apartKm, reachKm } from './reach.js';
import { copyFix, emptyFixes, fixesAt, sliceFixes } from './select.js';
import { timeOrder } from './sort.js';
import { placeOfTime } from './switch.js';
import { type GrowingLog, NO_POSITION } from './truck-log.js';

/** Rows that are surely of one truck, though others may be of it too. */
export interface Piece {
  readonly log: GrowingLog;
}

/** A time, and a position in microdegrees. */
export interface Sighting {
  readonly seconds: number;
  readonly lat: number;
  readonly lon: number;
}

interface Span<Part> {
  readonly piece: Part;
  readonly first: Sighting;
  readonly last: Sighting;
}

/** A log goes on where another ended if it begins this near. */
export const NEAR_KM = 2;
const AT_ONCE_SECONDS = 3600;
const FIXES_COMPARED = 50;
/** False fixes may contradict a truck's own log, but not this often. */
const CONFLICT_SHARE = 0.3;
/** A fix may be stamped this long after it was made. */
export const LATE_STAMP_SECONDS = 60;

export function kmApart(a: Sighting, b: Sighting): number {
  return apartKm(a.lat, a.lon, b.lat, b.lon);
}

function sightingAt({ seconds, latMicrodegrees, lonMicrodegrees }: Fixes, fix: number): Sighting {
  return { seconds: seconds[fix], lat: latMicrodegrees[fix], lon: lonMicrodegrees[fix] };
}

/** Its fixes and the ends of its trips, in order. */
function fixesOf({ log }: Piece): Fixes {
  const fixes = emptyFixes(log.length + log.trips.length);
  let length = 0;
  for (let row = 0; row < log.length; row++) if (log.isPlaced(row)) copyFix(log.fixes, row, fixes, length++);
  // Some trackers mark every fix as invalid.
  for (let row = length === 0 ? 0 : log.length; row < log.length; row++) {
    if (log.fixes.latMicrodegrees[row] !== NO_POSITION) copyFix(log.fixes, row, fixes, length++);
  }
  for (const trip of log.trips) {
    fixes.seconds[length] = trip.endsAt;
    fixes.latMicrodegrees[length] = trip.endLatMicrodegrees;
    fixes.lonMicrodegrees[length++] = trip.endLonMicrodegrees;
  }
  const placed = sliceFixes(fixes, 0, length);
  const order = timeOrder(placed.seconds);
  return order === undefined ? placed : fixesAt(placed, order);
}

function spansOf<Part extends Piece>(pieces: readonly Part[]): Span<Part>[] {
  return pieces
    .flatMap((piece) => {
      const fixes = fixesOf(piece);
      const { length } = fixes.seconds;
      return length === 0 ? [] : [{ piece, first: sightingAt(fixes, 0), last: sightingAt(fixes, length - 1) }];
    })
    .sort((a, b) => a.first.seconds - b.first.seconds);
}

/** Whether the two were often in different places at the same time. */
function conflict(a: Piece, b: Piece): boolean {
  const [ours, theirs] = [fixesOf(a), fixesOf(b)];
  const [from, to] = [theirs.seconds[0], theirs.seconds[theirs.seconds.length - 1] + 1].map((seconds) =>
    placeOfTime(ours.seconds, seconds),
  );
  let [compared, apart] = [0, 0];
  for (let fix = from; fix < to; fix += Math.ceil((to - from) / FIXES_COMPARED)) {
    const here = sightingAt(ours, fix);
    const next = placeOfTime(theirs.seconds, here.seconds);
    const beside = [Math.max(0, next - 1), next].map((other) => sightingAt(theirs, other));
    const elapsed = beside.map(({ seconds }) => Math.abs(seconds - here.seconds));
    if (Math.min(...elapsed) > AT_ONCE_SECONDS) continue;
    compared++;
    if (beside.some((there, side) => kmApart(here, there) > reachKm(elapsed[side] + LATE_STAMP_SECONDS))) apart++;
  }
  return apart > CONFLICT_SHARE * compared;
}

/**
 * Parts the pieces into as few trucks as could have logged them, each in order. A piece goes to the truck that ended
 * nearest to where it begins, within `joinKm`. Nothing if it takes more than `most` trucks. Pieces with no positions
 * are left out.
 */
export function chainsOf<Part extends Piece>(
  pieces: readonly Part[],
  most: number,
  joinKm: (before: Part, after: Part) => number,
): Part[][] | undefined {
  const chains: { pieces: Part[]; latest: Span<Part> }[] = [];
  for (const span of spansOf(pieces)) {
    const overlaps = (latest: Span<Part>): boolean => span.first.seconds <= latest.last.seconds;
    const chain = chains
      .map((it) => ({ it, km: kmApart(it.latest.last, span.first) }))
      .sort((a, b) => a.km - b.km)
      .find(({ it: { latest }, km }) =>
        overlaps(latest) ? !conflict(span.piece, latest.piece) : km <= joinKm(latest.piece, span.piece),
      )?.it;
    if (chain === undefined) {
      if (chains.push({ pieces: [span.piece], latest: span }) > most) return undefined;
    } else {
      chain.pieces.push(span.piece);
      if (span.last.seconds > chain.latest.last.seconds) chain.latest = span;
    }
  }
  return chains.map((chain) => chain.pieces);
}

/** Trucks that share a depot also begin where another ended. One truck's logs join elsewhere too, or at once. */
export function goOnward(pieces: readonly Piece[]): boolean {
  const spans = spansOf(pieces);
  const joins = spans.slice(1).map(({ first }, index) => ({ first, last: spans[index].last }));
  return (
    joins.every(({ first, last }) => first.seconds >= last.seconds && kmApart(last, first) <= NEAR_KM) &&
    joins.some(
      ({ first, last }) => kmApart(spans[0].first, first) > NEAR_KM || first.seconds - last.seconds < AT_ONCE_SECONDS,
    )
  );
}
