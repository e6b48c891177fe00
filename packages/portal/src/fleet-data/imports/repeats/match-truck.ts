import type { TruckLog } from '@haulwatt/telematics';
import { type Correction, UNCHANGED } from './corrections.js';
import { hasOtherTimeColumn, matchByGuess, type Readings } from './guess-shift.js';
import { type Match, matchRows } from './match-rows.js';
import type { PlaceIndex, Shift } from './place-index.js';
import { apart, type Row, type Rows, rowsOf } from './rows.js';

/** What the files of a new import are compared with one earlier import by. */
export interface Comparison extends Readings {
  readonly logs: ReadonlyMap<string, TruckLog>;
  /** The days of the files on which the earlier import's rows could fall. */
  readonly days: ReadonlySet<number>;
  readonly index: () => PlaceIndex;
  /** Those that the change of settings explains. */
  readonly corrections: readonly Correction[];
}

export type Change = 'time' | 'truck' | 'position';

/** The rows of one stored truck that the files hold too. */
export interface TruckMatch {
  /** By a row's index. */
  readonly isRepeated: Uint8Array;
  readonly rowCount: number;
  /** Rows that the files skip, between rows that they hold. `isRepeated` includes them. */
  readonly skippedRowCount: number;
  /** The trucks in the files that hold the rows. */
  readonly freshNames: readonly string[];
  readonly changes: ReadonlySet<Change>;
  readonly corrections: readonly Correction[];
}

/** Shorter runs may be chance, as where two trucks pass one gate. */
const LEAST_RUN = { ownFixes: 4, otherFixes: 9, trips: 1 };
/** The trucks are tried likeliest first, so after this many that do not match, none will. */
const MOST_MISSES = 3;
const ROWS_SAMPLED = 100;
const LONGEST_SKIP_SECONDS = 1800;

/** @param proven Corrections that other trucks of the import have shown. A truck that only stands can match by those. */
export function matchTruck(log: TruckLog, comparison: Comparison, proven: readonly Correction[] = []): TruckMatch {
  const stored = rowsOf(log);
  const isRepeated = new Uint8Array(stored.all.length);
  const [freshNames, corrections, changes]: [string[], Correction[], Set<Change>] = [[], [], new Set()];
  const known = new Set([UNCHANGED, ...comparison.corrections, ...proven]);

  const take = (freshLog: TruckLog, shifts: readonly Shift[]): boolean => {
    const fresh = rowsOf(freshLog, comparison.days);
    const isOwn = fresh.name === stored.name;
    const matches = [...known].map((correction) => matchRows(stored, fresh, correction, isRepeated));
    const guess = matches[0] && matchByGuess(stored, fresh, shifts, matches[0], isRepeated, comparison);
    const least = log.trips.length > 0 ? LEAST_RUN.trips : isOwn ? LEAST_RUN.ownFixes : LEAST_RUN.otherFixes;
    const [best] = [...matches, ...(guess ? [guess] : [])]
      .filter(({ runLength, correction }) => runLength >= least || (isOwn && proven.includes(correction)))
      .sort((a, b) => b.runLength - a.runLength || b.pairs.length - a.pairs.length);
    if (best === undefined || best.pairs.length === 0) return false;
    for (const [{ index }] of best.pairs) isRepeated[index] = 1;
    for (const change of changesIn(best, stored, fresh)) changes.add(change);
    freshNames.push(fresh.name);
    corrections.push(best.correction);
    return true;
  };

  const own = comparison.logs.get(stored.name);
  const isUsual = own !== undefined && isUsualOverlap(stored, own, comparison);
  const partners = isUsual ? [] : comparison.index().partnersOf(stored, hasOtherTimeColumn(comparison));
  if (own !== undefined) take(own, partners.find((partner) => partner.log === own)?.shifts ?? []);
  let misses = 0;
  for (const { log: other, shifts } of partners) {
    if (misses === MOST_MISSES || !isRepeated.includes(0)) break;
    if (other !== own && !take(other, shifts)) misses++;
  }
  const rowCount = isRepeated.reduce((sum, mark) => sum + mark, 0);
  return { isRepeated, rowCount, skippedRowCount: markSkipped(stored, isRepeated), freshNames, changes, corrections };
}

/** Two exports that were read alike, and agree where they overlap, need no search for other trucks or times. */
function isUsualOverlap(stored: Rows, own: TruckLog, { earlier, now, days }: Comparison): boolean {
  if (JSON.stringify(earlier) !== JSON.stringify(now)) return false;
  const fresh = rowsOf(own, days);
  const [from = 0, to = 0] = [fresh.all[0]?.seconds, fresh.all.at(-1)?.seconds];
  const within = stored.all.filter(({ isMoving, seconds }) => isMoving && seconds >= from && seconds <= to);
  const every = Math.ceil(within.length / ROWS_SAMPLED);
  const all = within.filter((_, at) => at % every === 0);
  return matchRows({ ...stored, all }, fresh, UNCHANGED, new Uint8Array(0)).pairs.length > 0.9 * all.length;
}

/** What keeps the rows from merging with the stored ones, so that their km would count twice. */
function changesIn({ pairs }: Match, stored: Rows, fresh: Rows): Change[] {
  const tolerance = Math.max(stored.precisionMicrodegrees, fresh.precisionMicrodegrees);
  // A time that has only lost its seconds does no harm, unless it falls before the row ahead of it.
  const isMoved = ([row, twin]: readonly [Row, Row], at: number): boolean =>
    Math.abs(twin.seconds - row.seconds) >= Math.min(60, Math.max(2, row.seconds - (pairs[at - 1]?.[0].seconds ?? 0)));
  const isCommon = (passes: typeof isMoved): boolean =>
    pairs.filter((pair, at) => pair[1].isMoving && passes(pair, at)).length >
    pairs.filter(([, twin]) => twin.isMoving).length / 20;
  return [
    ...(isCommon(isMoved) ? (['time'] as const) : []),
    ...(stored.name !== fresh.name ? (['truck'] as const) : []),
    ...(isCommon(([row, twin]) => apart(row, twin) > tolerance) ? (['position'] as const) : []),
  ];
}

/**
 * A thinner export leaves out rows along the same drive. If those stayed at their old times, the drive would still
 * count twice. Rows that lie off the way belong to another truck, and stay.
 */
function markSkipped({ all }: Rows, isRepeated: Uint8Array): number {
  let [count, last] = [0, -1];
  for (const [at, after] of all.entries()) {
    if (!isRepeated[after.index]) continue;
    const before = all[last];
    if (at > last + 1 && before !== undefined && after.seconds - before.seconds <= LONGEST_SKIP_SECONDS) {
      const reach = 2 * apart(before, after) + 10_000;
      for (const row of all.slice(last + 1, at).filter((skipped) => apart(before, skipped) <= reach)) {
        isRepeated[row.index] = 1;
        count++;
      }
    }
    last = at;
  }
  return count;
}
