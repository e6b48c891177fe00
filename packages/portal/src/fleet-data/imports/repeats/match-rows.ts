import type { Correction } from './corrections.js';
import { apart, type Row, type Rows } from './rows.js';

/** The rows of a stored truck that a truck in the files has too, under one correction. */
export interface Match {
  readonly correction: Correction;
  readonly pairs: readonly (readonly [stored: Row, fresh: Row])[];
  /** How many moving rows match right after another that matches. Chance gives single rows, and a copy gives runs. */
  readonly runLength: number;
}

/** @param isTaken By their index, the stored rows that another truck has matched already. */
export function matchRows(stored: Rows, fresh: Rows, correction: Correction, isTaken: Uint8Array): Match {
  // A spreadsheet drops the seconds, and programs round milliseconds differently.
  const slack = correction.slackSeconds ?? (stored.hasSeconds === fresh.hasSeconds ? 1 : 59);
  const tolerance = Math.max(stored.precisionMicrodegrees, fresh.precisionMicrodegrees);
  const isSameTruck = stored.name === fresh.name;
  const agree = (a: Row, b: Row): boolean => {
    if (!haveSameTrip(a, b, isSameTruck)) return false;
    if (correction.ignoresPlace && isSameTruck) return true;
    return apart(a, b) <= tolerance || apart(a, { lat: b.lon, lon: b.lat }) <= tolerance;
  };
  const nearest = (row: Row, seconds: number): Row | undefined => {
    let best: Row | undefined;
    for (let at = firstFrom(fresh.all, seconds - slack); ; at++) {
      const other = fresh.all[at];
      if (other === undefined || other.seconds > seconds + slack) return best;
      const isNearer = best === undefined || Math.abs(other.seconds - seconds) < Math.abs(best.seconds - seconds);
      if (isNearer && agree(row, other)) best = other;
    }
  };

  const pairs: [Row, Row][] = [];
  for (const row of stored.all) {
    if (isTaken[row.index]) continue;
    let twin: Row | undefined;
    for (const shift of correction.shiftsAt(row.seconds)) twin ??= nearest(row, row.seconds + shift);
    if (twin !== undefined) pairs.push([row, twin]);
  }
  // Where the wrong column named the truck, one side mixes several trucks and only the other side has runs.
  const moving = pairs.filter(([a, b]) => b.isMoving && (a.isMoving || correction.ignoresPlace));
  const runs = ([stored, fresh] as const).map((rows, side) => runLengthIn(rows, new Set(moving.map((it) => it[side]))));
  return { correction, pairs, runLength: Math.max(...runs) };
}

/** Logbooks round their times and name towns, so a trip must agree in its length too. */
function haveSameTrip({ trip: a }: Row, { trip: b }: Row, isSameTruck: boolean): boolean {
  if (a === undefined || b === undefined) return a === b;
  const lastsAsLong = Math.abs(a.endsAt - a.startsAt - (b.endsAt - b.startsAt)) <= 60;
  return lastsAsLong && (isSameTruck || Math.abs(a.metres - b.metres) <= 50);
}

function runLengthIn({ all }: Rows, matched: ReadonlySet<Row | undefined>): number {
  if (matched.size === 0) return 0;
  const moving = all.filter(({ isMoving }) => isMoving);
  return moving.filter((row, at) => matched.has(row) && matched.has(moving[at - 1])).length;
}

function firstFrom(rows: readonly Row[], seconds: number): number {
  let [low, high] = [0, rows.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((rows[middle]?.seconds ?? 0) < seconds) low = middle + 1;
    else high = middle;
  }
  return low;
}
