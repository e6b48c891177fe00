import { bitCount, lowestBit } from '../model/bits.js';

/** Windows as bits. Each site has the mask of the windows that it lies in, `stride` words apart. */
export interface WindowMasks {
  readonly stride: number;
  readonly siteMasks: Int32Array;
  /** By bit. Within each word the windows come smallest first. */
  readonly windows: (readonly number[])[];
}

const MAX_DEPTH = 64;
const MAX_OPTIONS = 4096;

/** Decides whether a few sites can lie in all of a set of windows. */
export class HittingSet {
  /** After a success, the sites that do it. */
  readonly sites: number[] = [];
  /** After a test, a number of sites that it takes at least. */
  leastSites = 0;
  work = 0;
  private words = 0;
  private stepsLeft = 0;
  private test = 0;
  private readonly open: Int32Array;
  private readonly unpacked: Int32Array;
  private readonly nearOthers: Int32Array;
  /** For each window, those that share a site with it. Worked out on first use in each test. */
  private readonly overlaps: Int32Array;
  private readonly overlapsTest: Int32Array;
  /** Above 0 for a site whose every solution an earlier branch has covered. */
  private readonly tried: Int32Array;
  private readonly optionSite = new Int32Array(MAX_OPTIONS);
  private readonly optionHits = new Int32Array(MAX_OPTIONS);

  constructor(private readonly masks: WindowMasks) {
    const { stride } = masks;
    this.open = new Int32Array((MAX_DEPTH + 1) * stride);
    this.tried = new Int32Array(masks.siteMasks.length / stride);
    this.unpacked = new Int32Array(stride);
    this.nearOthers = new Int32Array(stride);
    this.overlaps = new Int32Array(32 * stride * stride);
    this.overlapsTest = new Int32Array(32 * stride);
  }

  /** Whether `room` sites can hit the windows in the first `words` words of `open`; undefined if it takes too long. */
  solve(open: Int32Array, words: number, room: number, maxSteps: number): boolean | undefined {
    for (let word = 0; word < words; word++) this.open[word] = open[word];
    this.words = words;
    this.stepsLeft = maxSteps;
    this.sites.length = 0;
    this.test++;
    const found = this.search(0, room, 0);
    this.work += (maxSteps - this.stepsLeft) * 12 * (2 + words);
    return found || (this.stepsLeft < 0 ? undefined : false);
  }

  private search(depth: number, room: number, firstOption: number): boolean {
    const { open, words, optionSite, tried } = this;
    const { stride, siteMasks, windows } = this.masks;
    const at = depth * stride;
    const smallest = this.smallestWindow(open, at);
    if (smallest < 0) return true;
    if (depth === MAX_DEPTH || firstOption + windows[smallest].length > MAX_OPTIONS) this.stepsLeft = 0;
    if (room === 0 || --this.stepsLeft < 0) return false;
    const packed = this.pack(at, smallest, room);
    if (depth === 0) this.leastSites = packed;
    if (packed > room) return false;
    const lastOption = this.listOptions(at, smallest, packed === room, firstOption);
    let found = false;
    let option = firstOption;
    for (; option < lastOption && !found && this.stepsLeft >= 0; option++) {
      const site = optionSite[option];
      if (tried[site] > 0 && tried[site]++) continue;
      for (let word = 0; word < words; word++) {
        open[at + stride + word] = open[at + word] & ~siteMasks[site * stride + word];
      }
      found = this.search(depth + 1, room - 1, lastOption);
      if (found) this.sites.push(site);
      tried[site]++;
    }
    while (--option >= firstOption) tried[optionSite[option]]--;
    return found;
  }

  private smallestWindow(bits: Int32Array, at: number): number {
    const { windows } = this.masks;
    let smallest = -1;
    let size = 0x3fffffff;
    for (let word = 0; word < this.words; word++) {
      if (bits[at + word] === 0) continue;
      const window = 32 * word + lowestBit(bits[at + word]);
      if (windows[window].length < size) {
        size = windows[window].length;
        smallest = window;
      }
    }
    return smallest;
  }

  /** Counts windows that share no site, starting with `first`: each needs a station of its own. */
  private pack(at: number, first: number, room: number): number {
    const { unpacked, nearOthers, overlaps, words } = this;
    const nearFirst = this.overlapsOf(first);
    for (let word = 0; word < words; word++) {
      unpacked[word] = this.open[at + word] & ~overlaps[nearFirst + word];
      nearOthers[word] = 0;
    }
    let packed = 1;
    for (let next = this.smallestWindow(unpacked, 0); next >= 0; next = this.smallestWindow(unpacked, 0)) {
      if (++packed > room) break;
      const near = this.overlapsOf(next);
      for (let word = 0; word < words; word++) {
        unpacked[word] &= ~overlaps[near + word];
        nearOthers[word] |= overlaps[near + word];
      }
    }
    return packed;
  }

  private overlapsOf(window: number): number {
    const { stride, siteMasks, windows } = this.masks;
    const at = window * stride;
    if (this.overlapsTest[window] === this.test) return at;
    this.overlapsTest[window] = this.test;
    const sites = windows[window];
    for (let word = 0; word < this.words; word++) {
      let bits = word === window >>> 5 ? 1 << window : 0;
      for (let index = 0; index < sites.length; index++) bits |= siteMasks[sites[index] * stride + word];
      this.overlaps[at + word] = bits;
    }
    return at;
  }

  /**
   * Lists the window's sites that no other outdoes, those that hit most first. When the packing takes all the room,
   * this window's station must also hit every window that the other packed ones do not touch.
   */
  private listOptions(at: number, window: number, tight: boolean, firstOption: number): number {
    const { open, words, nearOthers, optionSite, optionHits } = this;
    const { stride, siteMasks, windows } = this.masks;
    const sites = windows[window];
    let end = firstOption;
    for (let index = 0; index < sites.length; index++) {
      const site = sites[index];
      let hits = 0;
      let unserved = 0;
      for (let word = 0; word < words; word++) {
        hits += bitCount(open[at + word] & siteMasks[site * stride + word]);
        unserved |= open[at + word] & ~nearOthers[word] & ~siteMasks[site * stride + word];
      }
      if (hits === 0 || (tight && unserved !== 0)) continue;
      let place = end++;
      for (; place > firstOption && optionHits[place - 1] < hits; place--) {
        optionSite[place] = optionSite[place - 1];
        optionHits[place] = optionHits[place - 1];
      }
      optionSite[place] = site;
      optionHits[place] = hits;
    }
    let kept = firstOption;
    for (let option = firstOption; option < end; option++) {
      const mask = optionSite[option] * stride;
      let outdone = false;
      for (let rival = firstOption; rival < kept && !outdone; rival++) {
        const rivalMask = optionSite[rival] * stride;
        let word = 0;
        while (word < words && (open[at + word] & siteMasks[mask + word] & ~siteMasks[rivalMask + word]) === 0) word++;
        outdone = word === words;
      }
      if (!outdone) optionSite[kept++] = optionSite[option];
    }
    return kept;
  }
}
