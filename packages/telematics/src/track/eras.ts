import { type Fixes, SECONDS_PER_DAY } from '@haulwatt/domain';
import { allKept } from './select.js';

/** GPS counts weeks in ten bits, and a receiver that misses the wrap dates its fixes this much too early. */
const ROLLOVER_SECONDS = 1024 * 7 * SECONDS_PER_DAY;
/** Times this far apart are of different eras. It is under a year, since a wrong year takes a log's length off that. */
export const ERA_SECONDS: number = 300 * SECONDS_PER_DAY;
/** An era is stray if it holds this share of the fixes, or the larger share and only a few of them. */
const STRAY_SHARE = 0.05;
const FEW_FIXES = { count: 200, share: 0.25 };

interface Era {
  readonly start: number;
  readonly end: number;
}

/** Places in times that are in order. */
function erasOf(seconds: Uint32Array): Era[] {
  const starts = [0];
  const mayPart = seconds[seconds.length - 1] - seconds[0] > ERA_SECONDS;
  for (let at = 1; mayPart && at < seconds.length; at++)
    if (seconds[at] - seconds[at - 1] > ERA_SECONDS) starts.push(at);
  return starts.map((start, index) => ({ start, end: starts[index + 1] ?? seconds.length }));
}

/** Moves the times that lie a rollover from the others to where they belong, in place, and counts them. */
export function mendRollovers(seconds: Uint32Array): number {
  let [earliest, latest] = [seconds[0], seconds[0]];
  for (let row = 1; row < seconds.length; row++) {
    if (seconds[row] < earliest) earliest = seconds[row];
    else if (seconds[row] > latest) latest = seconds[row];
  }
  if (!(latest - earliest > ROLLOVER_SECONDS - ERA_SECONDS)) return 0;

  const sorted = seconds.toSorted();
  const eras = erasOf(sorted).map(({ start, end }) => ({
    from: sorted[start],
    to: sorted[end - 1],
    rows: end - start,
  }));
  const today = Date.now() / 1000 + SECONDS_PER_DAY;
  // The later of two is the true one, unless it is yet to come.
  const trusted = eras.findLast(({ from }) => from <= today);
  if (trusted === undefined) return 0;
  let moved = 0;
  // A lone row may land there by chance, and is no loss.
  for (const { from, to } of eras.filter(({ rows }) => rows > 1)) {
    const shift = Math.sign(trusted.from - from) * ROLLOVER_SECONDS;
    const fits = to + shift > trusted.from - ERA_SECONDS && from + shift < trusted.to + ERA_SECONDS;
    for (let row = 0; shift !== 0 && fits && row < seconds.length; row++) {
      if (seconds[row] < from || seconds[row] > to) continue;
      seconds[row] += shift;
      moved++;
    }
  }
  return moved;
}

/** A tracker that has just started may date some fixes years off, which would stretch a network's period. This unmarks them. */
export function judgeTimes(fixes: Fixes): Uint8Array {
  const eras = erasOf(fixes.seconds);
  const largest = Math.max(...eras.map(({ start, end }) => end - start));
  const isKept = allKept(fixes);
  for (const { start, end } of eras) {
    const share = (end - start) / fixes.seconds.length;
    const isStray = share <= (end - start <= FEW_FIXES.count ? FEW_FIXES.share : STRAY_SHARE);
    if (isStray && end - start < largest) isKept.fill(0, start, end);
  }
  return isKept;
}
