import { type Fixes, SECONDS_PER_DAY } from '@haulwatt/domain';
import { kmBetween, reachKm } from '../track/reach.js';
import { NO_POSITION } from '../track/truck-log.js';

const IMPOSSIBLE_STRAIN = 100;

/** A row whose local time came twice, as the clocks went back. It is stored at the first of the two. */
export interface DoubtfulRow {
  readonly row: number;
  readonly laterSeconds: number;
}

/**
 * Moves to their second reading the doubtful rows that belong there. `[start, end)` are the rows that one file gave for
 * one truck, in the file's order. That order tells the two passes apart where it can, and positions do otherwise.
 */
export function settleRepeatedHours(fixes: Fixes, start: number, end: number, doubtful: readonly DoubtfulRow[]): void {
  const { seconds } = fixes;
  let rises = 0;
  for (let row = start + 1; row < end; row++) rises += Math.sign(seconds[row] - seconds[row - 1]);

  const nights = new Map<number, number[]>();
  for (const { row } of rises < 0 ? doubtful.toReversed() : doubtful) {
    const night = [...nights.keys()].find((time) => Math.abs(time - seconds[row]) < SECONDS_PER_DAY) ?? seconds[row];
    if (nights.get(night)?.push(row) === undefined) nights.set(night, [row]);
  }
  const { laterSeconds } = doubtful[0];
  for (const rows of nights.values()) {
    const falls = rows.flatMap((row, at) => (at > 0 && seconds[row] < seconds[rows[at - 1]] ? [at] : []));
    const later = falls.length === 1 ? rows.slice(falls[0]) : laterByPosition(fixes, start, end, rows, laterSeconds);
    for (const row of later) seconds[row] += laterSeconds;
  }
}

/** Of a few ways to share the rows between the passes, the one that makes the likeliest drive. */
function laterByPosition(fixes: Fixes, start: number, end: number, doubtful: number[], laterSeconds: number): number[] {
  const { seconds, latMicrodegrees } = fixes;
  const rows = doubtful.filter((row) => latMicrodegrees[row] !== NO_POSITION).sort((a, b) => seconds[a] - seconds[b]);
  if (rows.length === 0) return [];
  let [before, after] = [-1, -1];
  for (let row = start; row < end; row++) {
    if (latMicrodegrees[row] === NO_POSITION) continue;
    if (seconds[row] < seconds[rows[0]] && (before < 0 || seconds[row] > seconds[before])) before = row;
    if (seconds[row] > seconds[rows[rows.length - 1]] && (after < 0 || seconds[row] < seconds[after])) after = row;
  }
  /** Least for the shortest drive that is possible. The root of the time favours one long silence over several. */
  const strain = (from: number, to: number, shift: number): number => {
    if (from < 0 || to < 0) return 0;
    const [km, elapsed] = [kmBetween(fixes, from, to), seconds[to] - seconds[from] + shift];
    return (km > reachKm(elapsed) ? IMPOSSIBLE_STRAIN : 0) + km + 0.001 * Math.sqrt(elapsed);
  };
  const strainOf = (later: number[]): number => {
    const isLater = new Set(later);
    const drive = [before, ...rows.filter((row) => !isLater.has(row)), ...later, after];
    const shiftOf = (row: number): number => (isLater.has(row) ? laterSeconds : 0);
    return drive.reduce(
      (sum, row, at) => (at === 0 ? 0 : sum + strain(drive[at - 1], row, shiftOf(row) - shiftOf(drive[at - 1]))),
      0,
    );
  };

  // Following both passes at once: each row goes to the one that it continues.
  const followed: number[] = [];
  let first = before;
  for (const [at, row] of rows.entries()) {
    const second = followed.at(-1);
    const rival = rows[at + 1];
    const isOutdone =
      rival !== undefined && seconds[rival] === seconds[row] && strain(first, rival, 0) < strain(first, row, 0);
    const fitsFirst = first < 0 || kmBetween(fixes, first, row) <= reachKm(seconds[row] - seconds[first]);
    const isLater = second === undefined ? isOutdone || !fitsFirst : strain(second, row, 0) < strain(first, row, 0);
    if (isLater) followed.push(row);
    else first = row;
  }
  const silences = rows.flatMap((row, at) => (at > 0 && seconds[row] - seconds[rows[at - 1]] >= 300 ? [at] : []));
  const ways = [[], rows, followed, ...silences.map((at) => rows.slice(at))];
  const strains = ways.map(strainOf);
  return ways[strains.indexOf(Math.min(...strains))];
}
