import { lowestBit, wordsFor } from '../model/bits.js';
import { type Incidence, incidenceOf } from '../model/incidence.js';
import type { Problem } from '../model/problem.js';
import type { Window } from '../model/windows.js';
import { type Branch, IN, OPEN } from './branch.js';
import { HittingSet, type WindowMasks } from './hitting-set.js';

/** Only the smallest windows enter a test. Leaving some out can let a truck pass that should not, never the reverse. */
const TAKEN_WORDS = 6;
const CANDIDATE_WORDS = 4;
const STRIDE = TAKEN_WORDS + CANDIDATE_WORDS;

/** Tests whether the stations that a branch has room for can serve its taken trucks and one more. */
export class FitTest {
  private readonly incidence: Incidence;
  private readonly masks: WindowMasks;
  private readonly hittingSet: HittingSet;
  /** For each word of the incidence, the sites in its windows as pairs of site and mask. */
  private readonly sitesOfWord: number[][];
  private readonly unbuilt: Int32Array;
  private readonly unserved: Int32Array;
  private readonly open = new Int32Array(STRIDE);
  private readonly shared = new Int32Array(32 * TAKEN_WORDS);
  private readonly openSize = new Int32Array(32 * TAKEN_WORDS);
  /** All windows by size, and where each of the incidence's stands among them. */
  private readonly smallestFirst: Window[];
  private readonly rankOfSlot: Int32Array;
  private readonly taken: Int32Array;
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
    const all = this.incidence.windows;
    const slots = [...all.keys()].filter((slot) => all[slot].length > 0).sort((a, b) => all[a].length - all[b].length);
    this.smallestFirst = [[], ...slots.map((slot) => all[slot])];
    this.rankOfSlot = new Int32Array(all.length);
    slots.forEach((slot, index) => {
      this.rankOfSlot[slot] = index + 1;
    });
    this.taken = new Int32Array(all.length);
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

  /** Gathers the minimal windows that the branch's taken trucks still have open. */
  enter({ sites, trucks }: Branch): void {
    const { firstWord, usedBits } = this.incidence;
    this.siteMarks = sites;
    this.unbuilt.set(usedBits);
    for (let site = 0; site < sites.length; site++) if (sites[site] === IN) this.clearWindowsOf(site, this.unbuilt);
    const { taken } = this;
    let takenCount = 0;
    for (let truck = 0; truck < trucks.length; truck++) {
      if (trucks[truck] !== IN) continue;
      for (let word = firstWord[truck]; word < firstWord[truck + 1]; word++) {
        for (let bits = this.unbuilt[word]; bits !== 0; bits &= bits - 1) {
          taken[takenCount++] = this.rankOfSlot[32 * word + lowestBit(bits)];
        }
      }
    }
    const { siteMasks } = this.masks;
    siteMasks.fill(0);
    this.open.fill(0);
    let count = 0;
    for (const rank of taken.subarray(0, takenCount).sort()) {
      const window = this.smallestFirst[rank];
      if (count === 32 * TAKEN_WORDS || this.holdsTakenWindow(window, count)) continue;
      let size = 0;
      for (const site of window) {
        if (sites[site] !== OPEN) continue;
        siteMasks[site * STRIDE + (count >>> 5)] |= 1 << count;
        size++;
      }
      this.openSize[count] = size;
      this.open[count >>> 5] |= 1 << count;
      this.masks.windows[count++] = window;
    }
    this.takenWords = wordsFor(count);
    this.ownWork += sites.length + 40 * takenCount;
  }

  /** Whether the taken trucks fit by themselves. */
  takenFit(room: number, maxSteps: number): boolean | undefined {
    return this.hittingSet.solve(this.open, this.takenWords, room, maxSteps);
  }

  fits(truck: number, room: number, maxSteps: number): boolean | undefined {
    const { firstWord, windows } = this.incidence;
    const words = Math.min(CANDIDATE_WORDS, firstWord[truck + 1] - firstWord[truck]);
    for (let offset = 0; offset < words; offset++) {
      const word = firstWord[truck] + offset;
      const place = this.takenWords + offset;
      this.open[place] = this.unbuilt[word];
      for (let bits = this.unbuilt[word]; bits !== 0; bits &= bits - 1) {
        this.masks.windows[32 * place + lowestBit(bits)] = windows[32 * word + lowestBit(bits)];
      }
      this.writeMasks(word, place, -1);
    }
    const fits = this.hittingSet.solve(this.open, this.takenWords + words, room, maxSteps);
    for (let offset = 0; offset < words; offset++)
      this.writeMasks(firstWord[truck] + offset, this.takenWords + offset, 0);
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

  private writeMasks(word: number, place: number, keptBits: number): void {
    const pairs = this.sitesOfWord[word];
    const { siteMasks } = this.masks;
    for (let pair = 0; pair < pairs.length; pair += 2) {
      if (this.siteMarks[pairs[pair]] === OPEN) siteMasks[pairs[pair] * STRIDE + place] = pairs[pair + 1] & keptBits;
    }
    this.ownWork += pairs.length >>> 1;
  }

  private clearWindowsOf(site: number, bits: Int32Array): void {
    const { firstEntry, entryWord, entryBits } = this.incidence;
    for (let entry = firstEntry[site]; entry < firstEntry[site + 1]; entry++)
      bits[entryWord[entry]] &= ~entryBits[entry];
    this.ownWork += firstEntry[site + 1] - firstEntry[site];
  }

  /** Whether the window is a superset of one of the first `count` taken windows. */
  private holdsTakenWindow(window: Window, count: number): boolean {
    const { shared } = this;
    const { siteMasks } = this.masks;
    for (let other = 0; other < count; other++) shared[other] = this.openSize[other];
    for (const site of window) {
      for (let word = 0; 32 * word < count; word++) {
        for (let bits = siteMasks[site * STRIDE + word]; bits !== 0; bits &= bits - 1) {
          const other = 32 * word + lowestBit(bits);
          if (--shared[other] === 0) return true;
        }
      }
    }
    return false;
  }
}
