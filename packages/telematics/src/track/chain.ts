import type { Fixes } from '@haulwatt/domain';
import { canDrive, kmBetween } from './reach.js';
import { firstPassing, fixesAt } from './select.js';
import { strandsOf } from './strands.js';

/** A link is sought from this many of the best chains so far, and of the latest, which keeps the time linear. */
const BEST_TRIED = 24;
const LATEST_TRIED = 8;
/**
 * A strand that is reached by a long leap counts for this much less. So of two rivals, the one that needs no leap there
 * and back wins, even when it has far fewer fixes.
 */
const LEAP_COST = 0.45;
const FULL_LEAP_KM = 50;

/** The best chain that ends with a strand. Places index `Strands.members`. */
interface Chain {
  readonly score: number;
  /** The part of its strand that it uses. */
  readonly from: number;
  readonly end: number;
  readonly before?: Chain;
  /** Where the chain before is cut short. */
  readonly beforeEnd?: number;
}

/**
 * Marks the longest chain of fixes that a truck could have driven. It is built of whole strands, which may lose fixes
 * at a joint: a receiver that froze in a tunnel is some minutes behind when it wakes.
 */
export function longestChain(fixes: Fixes, slackSeconds: number): Uint8Array {
  const isKept = bestChain(fixes, slackSeconds, LEAP_COST);
  // Leaps cost only to settle rivalries: what has no rival is not to be lost for them.
  takeBackFitting(fixes, isKept, slackSeconds, () => true);
  return isKept;
}

/** Marks the allowed fixes that contradict none of those kept, as far as they agree among themselves. */
export function takeBackFitting(
  fixes: Fixes,
  isKept: Uint8Array,
  slackSeconds: number,
  isAllowed: (fix: number) => boolean,
): void {
  const fitting = fittingIn(fixes, isKept, slackSeconds).filter(isAllowed);
  const isTakenBack = bestChain(fixesAt(fixes, fitting), slackSeconds, 0);
  for (const [place, fix] of fitting.entries()) isKept[fix] = isTakenBack[place];
}

/** The dropped fixes that could be driven to from the kept fix before, and from which the next could be reached. */
function fittingIn(fixes: Fixes, isKept: Uint8Array, slackSeconds: number): number[] {
  const fitting: number[] = [];
  for (let start = isKept.indexOf(0), end = 0; start >= 0; start = isKept.indexOf(0, end)) {
    const next = isKept.indexOf(1, start);
    end = next < 0 ? isKept.length : next;
    for (let fix = start; fix < end; fix++) {
      const follows = start === 0 || canDrive(fixes, start - 1, fix, slackSeconds);
      if (follows && (next < 0 || canDrive(fixes, fix, next, slackSeconds))) fitting.push(fix);
    }
  }
  return fitting;
}

function bestChain(fixes: Fixes, slackSeconds: number, leapCost: number): Uint8Array {
  const { starts, members } = strandsOf(fixes, slackSeconds);
  const isDrivable = (from: number, to: number): boolean =>
    members[from] < members[to] && canDrive(fixes, members[from], members[to], slackSeconds);

  function joined(before: Chain, beforeEnd: number, from: number, alone: Chain): Chain {
    const leap = Math.min(1, kmBetween(fixes, members[beforeEnd - 1], members[from]) / FULL_LEAP_KM);
    const score = before.score - (before.end - beforeEnd) + (alone.end - from) * (1 - leapCost * leap);
    return { score, from, end: alone.end, before, beforeEnd };
  }

  function linksFrom(before: Chain, alone: Chain): Chain[] {
    if (isDrivable(before.end - 1, alone.from)) return [joined(before, before.end, alone.from, alone)];
    const links: Chain[] = [];
    // Within a strand, whatever can be reached from a fix can be reached from those before it, so halving is sound.
    const cutEnd = firstPassing(before.from, before.end, (place) => !isDrivable(place, alone.from));
    if (cutEnd > before.from) links.push(joined(before, cutEnd, alone.from, alone));
    const cutStart = firstPassing(alone.from, alone.end, (place) => isDrivable(before.end - 1, place));
    if (cutStart < alone.end) links.push(joined(before, before.end, cutStart, alone));
    return links;
  }

  const best: Chain[] = [];
  const latest: Chain[] = [];
  for (let strand = 0; strand + 1 < starts.length; strand++) {
    const strandSize = starts[strand + 1] - starts[strand];
    const alone: Chain = { score: strandSize, from: starts[strand], end: starts[strand + 1] };
    let chain = alone;
    for (const tried of [best, latest]) {
      for (const before of tried) {
        if (before.score + strandSize <= chain.score) continue;
        for (const link of linksFrom(before, alone)) if (link.score > chain.score) chain = link;
      }
    }
    const rank = firstPassing(0, best.length, (other) => best[other].score < chain.score);
    best.splice(rank, 0, chain);
    best.length = Math.min(best.length, BEST_TRIED);
    if (strandSize > 2 && latest.push(chain) > LATEST_TRIED) latest.shift();
  }

  const isKept = new Uint8Array(members.length);
  let end = best[0]?.end;
  for (let chain: Chain | undefined = best[0]; chain !== undefined; chain = chain.before) {
    for (let place = chain.from; place < end; place++) isKept[members[place]] = 1;
    end = chain.beforeEnd ?? 0;
  }
  return isKept;
}
