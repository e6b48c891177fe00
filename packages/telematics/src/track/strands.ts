import type { Fixes } from '@haulwatt/domain';
import { canDrive } from './reach.js';

/** After this long without a fix a strand is over, since by then nearly any fix would be within its reach. */
export const SILENCE_SECONDS = 600;
/** A tracker that reports this often misses no errand, and says something on its way to a real place. */
export const DENSE_SECONDS = 300;
const MOST_OPEN_STRANDS = 12;

/**
 * Fixes that plainly follow one another. Where true and false fixes are mixed, each kind forms strands of its own.
 * Strand `s` is `members[starts[s]]` up to `members[starts[s + 1]]`; strands are in the order of their first fixes.
 */
export interface Strands {
  readonly starts: Uint32Array;
  readonly members: Uint32Array;
}

export function strandsOf(fixes: Fixes, slackSeconds: number): Strands {
  const { seconds } = fixes;
  const strandOf = new Uint32Array(seconds.length);
  const sizes: number[] = [];
  /** The last fix of each open strand. */
  let open: number[] = [];
  const follows = (last: number, fix: number): boolean =>
    seconds[fix] - seconds[last] < SILENCE_SECONDS && canDrive(fixes, last, fix, slackSeconds);

  for (let fix = 0; fix < seconds.length; fix++) {
    // As nearly always, there is one strand, and it goes on.
    if (open.length === 1 && follows(open[0], fix)) {
      const start = fix;
      while (fix + 1 < seconds.length && follows(fix, fix + 1)) fix++;
      strandOf.fill(strandOf[open[0]], start, fix + 1);
      sizes[strandOf[fix]] += fix + 1 - start;
      open[0] = fix;
      continue;
    }
    let followed = -1;
    let count = 0;
    for (let slot = 0; slot < open.length; slot++) {
      if (!follows(open[slot], fix)) continue;
      followed = slot;
      count++;
    }
    if (count === 1) {
      strandOf[fix] = strandOf[open[followed]];
      sizes[strandOf[fix]]++;
      open[followed] = fix;
      if (open.length > 1 && seconds[fix] - seconds[open[0]] >= SILENCE_SECONDS) open.shift();
      continue;
    }
    // A fix that could go on with several strands ends them all, and leaves the choice to the chain.
    open = open.filter((last) => seconds[fix] - seconds[last] < SILENCE_SECONDS && !follows(last, fix));
    if (open.length === MOST_OPEN_STRANDS) {
      const weakest = open.reduce((a, b) => (sizes[strandOf[b]] < sizes[strandOf[a]] ? b : a));
      open.splice(open.indexOf(weakest), 1);
    }
    strandOf[fix] = sizes.push(1) - 1;
    open.push(fix);
  }
  return grouped(strandOf, sizes);
}

function grouped(strandOf: Uint32Array, sizes: readonly number[]): Strands {
  const starts = new Uint32Array(sizes.length + 1);
  for (const [strand, size] of sizes.entries()) starts[strand + 1] = starts[strand] + size;
  const next = starts.slice();
  const members = new Uint32Array(strandOf.length);
  for (let fix = 0; fix < strandOf.length; fix++) members[next[strandOf[fix]]++] = fix;
  return { starts, members };
}
