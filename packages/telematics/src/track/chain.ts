import type { Fixes } from '@haulwatt/domain';
import { kmBetween, reachKm } from './reach.js';
import { firstPassing } from './select.js';
import { strandsOf } from './strands.js';

/** A link is sought from this many of the best chains so far, and of the latest, which keeps the time linear. */
const BEST_TRIED = 24;
const LATEST_TRIED = 8;
/**
 * A long leap between two strands costs up to this part of the smaller one. Being under a half, it never makes a chain
 * leave out a strand that has no rival. But of two rivals, the one that needs no leap there and back wins even when
 * it has far fewer fixes.
 */
const LEAP_COST = 0.45;
const FULL_LEAP_KM = 50;

/** The best chain that ends with a strand. Places index `Strands.members`. */
interface Chain {
  readonly score: number;
  /** The part of its strand that it uses. */
  readonly from: number;
  readonly end: number;
  readonly strandSize: number;
  readonly before?: Chain;
  /** Where the chain before is cut short. */
  readonly beforeEnd?: number;
}

/**
 * Marks the longest chain of fixes that a truck could have driven. It is built of whole strands, which may lose fixes
 * at a joint: a receiver that froze in a tunnel is some minutes behind when it wakes.
 */
export function longestChain(fixes: Fixes, slackSeconds: number): Uint8Array {
  const { starts, members } = strandsOf(fixes, slackSeconds);
  const isDrivable = (from: number, to: number): boolean => {
    const [a, b] = [members[from], members[to]];
    return a < b && kmBetween(fixes, a, b) <= reachKm(fixes.seconds[b] - fixes.seconds[a] + slackSeconds);
  };

  function joined(before: Chain, beforeEnd: number, from: number, alone: Chain): Chain {
    const leap = Math.min(1, kmBetween(fixes, members[beforeEnd - 1], members[from]) / FULL_LEAP_KM);
    const cost = LEAP_COST * leap * Math.min(before.strandSize, alone.strandSize);
    const score = before.score - (before.end - beforeEnd) + (alone.end - from) - cost;
    return { score, from, end: alone.end, strandSize: alone.strandSize, before, beforeEnd };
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
    const alone: Chain = { score: strandSize, from: starts[strand], end: starts[strand + 1], strandSize };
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
