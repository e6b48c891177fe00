import { lowestBit, wordsFor } from '../model/bits.js';
import { type Incidence, incidenceOf } from '../model/incidence.js';
import type { Problem } from '../model/problem.js';
import type { Window } from '../model/windows.js';
import { type Branch, IN, OPEN } from './branch.js';
import { HittingSet, type WindowMasks } from './hitting-set.js';
import type { Room } from './ledger.js';

/** Only the smallest windows enter a test. Leaving some out can let a truck pass that should not, never the reverse. */
const TAKEN_WORDS = 6;
const CANDIDATE_WORDS = 4;
const STRIDE = TAKEN_WORDS + CANDIDATE_WORDS;
/** The minimal windows of the taken trucks are looked for among this many words. */
const GATHERED_WORDS = 64;
/** To sort as plain numbers, a gathered window is written as its size with its position in the low bits. */
const POSITION_BITS = 11;

/** Tests whether the stations that a branch has room for can serve its taken trucks and one more. */
export class FitTest {
  private readonly incidence: Incidence;
  private readonly masks: WindowMasks;
  private readonly hittingSet: HittingSet;
  /** For each word of the incidence, the sites in its windows as pairs of site and mask. */
  private readonly sitesOfWord: number[][];
  /** The windows that the branch's built sites leave open, and those that the witness then leaves open. */
  private readonly unbuilt: Int32Array;
  private readonly unserved: Int32Array;
  private readonly open = new Int32Array(STRIDE);
  private readonly gatheredMasks: Int32Array;
  private readonly gatheredBySize = new Int32Array(32 * GATHERED_WORDS);
  private takenWords = 0;
  private siteMarks: Uint8Array = new Uint8Array();
  private ownWork = 0;

  constructor(problem: Problem) {
    this.incidence = incidenceOf(problem);
    const { usedBits, firstEntry, entryWord, entryBits } = this.incidence;
    const windows = new Array<Window>(32 * STRIDE).fill([]);
    this.masks = { stride: STRIDE, siteMasks: new Int32Array(problem.siteCount * STRIDE), windows };
    this.hittingSet = new HittingSet(this.masks);
    this.unbuilt = new Int32Array(usedBits.length);
    this.unserved = new Int32Array(usedBits.length);
    this.gatheredMasks = new Int32Array(problem.siteCount * GATHERED_WORDS);
    this.sitesOfWord = Array.from(usedBits, () => []);
    for (let site = 0; site < problem.siteCount; site++) {
      for (let entry = firstEntry[site]; entry < firstEntry[site + 1]; entry++) {
        this.sitesOfWord[entryWord[entry]].push(site, entryBits[entry]);
      }
    }
  }

  get work(): number {
    return this.ownWork + this.hittingSet.work;
  }

  /** After a test that passed: open sites that, with the built ones, hit the windows tested. */
  get witness(): readonly number[] {
    return this.hittingSet.sites;
  }

  /** After a test: a number of open sites that it takes at least. */
  get leastSites(): number {
    return this.hittingSet.leastSites;
  }

  /** Gets ready for tests in this branch. */
  enter({ sites, trucks }: Branch): void {
    const { firstWord, usedBits } = this.incidence;
    this.siteMarks = sites;
    this.unbuilt.set(usedBits);
    for (let site = 0; site < sites.length; site++) if (sites[site] === IN) this.clearWindowsOf(site, this.unbuilt);
    const words: number[] = [];
    for (let truck = 0; truck < trucks.length; truck++) {
      if (trucks[truck] !== IN) continue;
      for (let word = firstWord[truck]; word < firstWord[truck + 1]; word++)
        if (this.unbuilt[word] !== 0) words.push(word);
    }
    this.keepMinimalWindows(words.slice(0, GATHERED_WORDS));
    this.ownWork += sites.length;
  }

  /** Whether the taken trucks fit by themselves. */
  takenFit(room: Room, maxSteps: number): boolean | undefined {
    return this.hittingSet.solve(this.open, this.takenWords, room, maxSteps);
  }

  fits(truck: number, room: Room, maxSteps: number): boolean | undefined {
    const { firstWord, windows } = this.incidence;
    const { siteMasks } = this.masks;
    const words = Math.min(CANDIDATE_WORDS, firstWord[truck + 1] - firstWord[truck]);
    for (let offset = 0; offset < words; offset++) {
      const word = firstWord[truck] + offset;
      const place = this.takenWords + offset;
      this.open[place] = this.unbuilt[word];
      for (let bits = this.unbuilt[word]; bits !== 0; bits &= bits - 1) {
        this.masks.windows[32 * place + lowestBit(bits)] = windows[32 * word + lowestBit(bits)];
      }
      this.writeMasks(word, siteMasks, STRIDE, place, -1);
    }
    const fits = this.hittingSet.solve(this.open, this.takenWords + words, room, maxSteps);
    for (let offset = 0; offset < words; offset++) {
      this.writeMasks(firstWord[truck] + offset, siteMasks, STRIDE, this.takenWords + offset, 0);
    }
    return fits;
  }

  /** Marks the trucks that have a station in every window if the witness is built. */
  markServed(served: Uint8Array): void {
    const { firstWord } = this.incidence;
    const { unserved } = this;
    unserved.set(this.unbuilt);
    for (const site of this.witness) this.clearWindowsOf(site, unserved);
    for (let truck = 0; truck < served.length; truck++) {
      let word = firstWord[truck];
      while (word < firstWord[truck + 1] && unserved[word] === 0) word++;
      if (word === firstWord[truck + 1]) served[truck] = 1;
    }
    this.ownWork += served.length;
  }

  /** Goes through the words' open windows from the smallest, keeping each and striking out its supersets. */
  private keepMinimalWindows(words: readonly number[]): void {
    const { windows } = this.incidence;
    const { gatheredMasks, gatheredBySize, siteMarks } = this;
    const { siteMasks } = this.masks;
    const left = words.map((word) => this.unbuilt[word]);
    let gathered = 0;
    words.forEach((word, place) => {
      this.writeMasks(word, gatheredMasks, GATHERED_WORDS, place, -1);
      for (let bits = left[place]; bits !== 0; bits &= bits - 1) {
        gatheredBySize[gathered++] =
          (windows[32 * word + lowestBit(bits)].length << POSITION_BITS) | (32 * place + lowestBit(bits));
      }
    });
    siteMasks.fill(0);
    this.open.fill(0);
    let count = 0;
    for (const key of gatheredBySize.subarray(0, gathered).sort()) {
      const place = (key % (1 << POSITION_BITS)) >>> 5;
      if ((left[place] & (1 << key)) === 0 || count === 32 * TAKEN_WORDS) continue;
      const window = windows[32 * words[place] + (key & 31)];
      for (let other = 0; other < words.length; other++) {
        let supersets = left[other];
        for (let index = 0; index < window.length && supersets !== 0; index++) {
          if (siteMarks[window[index]] === OPEN) supersets &= gatheredMasks[window[index] * GATHERED_WORDS + other];
        }
        left[other] &= ~supersets;
      }
      for (const site of window) if (siteMarks[site] === OPEN) siteMasks[site * STRIDE + (count >>> 5)] |= 1 << count;
      this.open[count >>> 5] |= 1 << count;
      this.masks.windows[count++] = window;
    }
    for (const [place, word] of words.entries()) this.writeMasks(word, gatheredMasks, GATHERED_WORDS, place, 0);
    this.takenWords = wordsFor(count);
    this.ownWork += 8 * gathered + 2 * count * words.length;
  }

  /** Copies the masks of a word's open sites into a table, or with `keptBits` 0 clears them from it. */
  private writeMasks(word: number, table: Int32Array, stride: number, place: number, keptBits: number): void {
    const pairs = this.sitesOfWord[word];
    for (let pair = 0; pair < pairs.length; pair += 2) {
      if (this.siteMarks[pairs[pair]] === OPEN) table[pairs[pair] * stride + place] = pairs[pair + 1] & keptBits;
    }
    this.ownWork += pairs.length >>> 1;
  }

  private clearWindowsOf(site: number, bits: Int32Array): void {
    const { firstEntry, entryWord, entryBits } = this.incidence;
    for (let entry = firstEntry[site]; entry < firstEntry[site + 1]; entry++)
      bits[entryWord[entry]] &= ~entryBits[entry];
    this.ownWork += firstEntry[site + 1] - firstEntry[site];
  }
}
