import { wordsFor } from './bits.js';
import { type Problem, usefulSites } from './problem.js';
import type { Window } from './windows.js';

/**
 * Which windows each site lies in. Every truck has words of its own with a bit for each window, so the effect of a
 * station on a truck takes an operation or two however many windows it has.
 */
export interface Incidence {
  /** Truck t has words `firstWord[t]` up to `firstWord[t + 1]`. */
  readonly firstWord: Int32Array;
  readonly truckOfWord: Int32Array;
  /** The bits of each word that stand for a window. */
  readonly usedBits: Int32Array;
  /** By `32 * word + bit`. */
  readonly windows: readonly Window[];
  /** Site s has entries `firstEntry[s]` up to `firstEntry[s + 1]`, each a word and the windows of it that s lies in. */
  readonly firstEntry: Int32Array;
  readonly entryWord: Int32Array;
  readonly entryBits: Int32Array;
}

const known = new WeakMap<Problem, Incidence>();

export function incidenceOf(problem: Problem): Incidence {
  const incidence = known.get(problem) ?? buildIncidence(problem);
  known.set(problem, incidence);
  return incidence;
}

function buildIncidence({ trucks, siteCount, timed }: Problem): Incidence {
  const firstWord = new Int32Array(trucks.length + 1);
  trucks.forEach(({ windows }, truck) => {
    firstWord[truck + 1] = firstWord[truck] + Math.max(1, wordsFor(windows.length));
  });
  const wordCount = firstWord[trucks.length];
  const truckOfWord = new Int32Array(wordCount);
  const usedBits = new Int32Array(wordCount);
  const windows = new Array<Window>(32 * wordCount).fill([]);
  const wordsAt: number[][] = Array.from({ length: siteCount }, () => []);
  const bitsAt: number[][] = Array.from({ length: siteCount }, () => []);
  const note = (site: number, word: number, bits: number): void => {
    const last = wordsAt[site].length - 1;
    if (last >= 0 && wordsAt[site][last] === word) bitsAt[site][last] |= bits;
    else {
      wordsAt[site].push(word);
      bitsAt[site].push(bits);
    }
  };
  trucks.forEach((openTruck, truck) => {
    truckOfWord.fill(truck, firstWord[truck], firstWord[truck + 1]);
    // A short stop outside all windows can still decide whether a truck gets through.
    if (timed) for (const site of usefulSites(openTruck)) note(site, firstWord[truck], 0);
    openTruck.windows.forEach((window, index) => {
      const word = firstWord[truck] + (index >>> 5);
      windows[32 * firstWord[truck] + index] = window;
      usedBits[word] |= 1 << index;
      for (const site of window) note(site, word, 1 << index);
    });
  });
  const firstEntry = new Int32Array(siteCount + 1);
  for (let site = 0; site < siteCount; site++) firstEntry[site + 1] = firstEntry[site] + wordsAt[site].length;
  const entryWord = new Int32Array(firstEntry[siteCount]);
  const entryBits = new Int32Array(firstEntry[siteCount]);
  for (let site = 0; site < siteCount; site++) {
    entryWord.set(wordsAt[site], firstEntry[site]);
    entryBits.set(bitsAt[site], firstEntry[site]);
  }
  return { firstWord, truckOfWord, usedBits, windows, firstEntry, entryWord, entryBits };
}
