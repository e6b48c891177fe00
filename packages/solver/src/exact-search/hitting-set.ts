import { bitCount, lowestBit } from '../model/bits.js';
import type { Window } from '../model/windows.js';
import type { Purse, Room } from './ledger.js';

/** Windows as bits. Each site has the mask of the windows that it lies in, `stride` words apart. */
export interface WindowMasks {
  readonly stride: number;
  readonly siteMasks: Int32Array;
  /** By bit. Within each word the windows come smallest first. */
  readonly windows: Window[];
}

const MAX_DEPTH = 64;
const MAX_OPTIONS = 4096;

/** Decides whether sites that there is room for can lie in all of a set of windows. */
export class HittingSet {
  /** After a success, the sites that do it. */
  readonly sites: number[] = [];
  /** After a test, a number of sites that it takes at least. */
  leastSites = 0;
  work = 0;
  private words = 0;
  private stepsLeft = 0;
  private test = 0;
  private prices: Float64Array = new Float64Array();
  private lowestPrice = 0;
  /** These only bar sites; the bound is on the last limit alone. */
  private otherPurses: readonly Purse[] = [];
  /** The windows still to hit, for each depth. */
  private readonly open: Int32Array;
  /** Of the last packing: its least price, and the windows that overlap one of its windows other than the first. */
  private packedPrice = 0;
  private readonly nearOthers: Int32Array;
  private readonly unpacked: Int32Array;
  /** For each window, those that share a site with it, and its cheapest site. Worked out on first use in each test. */
  private readonly overlaps: Int32Array;
  private readonly leastPrice: Float64Array;
  private readonly knownInTest: Int32Array;
  /** Above 0 for a site whose every solution an earlier branch has covered. */
  private readonly tried: Int32Array;
  private readonly optionSite = new Int32Array(MAX_OPTIONS);
  private readonly optionMerit = new Float64Array(MAX_OPTIONS);

  constructor(private readonly masks: WindowMasks) {
    const { stride } = masks;
    this.open = new Int32Array((MAX_DEPTH + 1) * stride);
    this.tried = new Int32Array(masks.siteMasks.length / stride);
    this.unpacked = new Int32Array(stride);
    this.nearOthers = new Int32Array(stride);
    this.overlaps = new Int32Array(32 * stride * stride);
    this.leastPrice = new Float64Array(32 * stride);
    this.knownInTest = new Int32Array(32 * stride);
  }

  /** Whether the windows in the first `words` words of `open` can all be hit; undefined if it takes too long to tell. */
  solve(open: Int32Array, words: number, room: Room, maxSteps: number): boolean | undefined {
    for (let word = 0; word < words; word++) this.open[word] = open[word];
    this.words = words;
    this.prices = room.purse.prices;
    this.otherPurses = room.otherPurses;
    this.lowestPrice = room.purse.lowestPrice;
    this.stepsLeft = maxSteps;
    this.sites.length = 0;
    this.test++;
    const found = this.search(0, room.sites, room.purse.money, 0);
    this.work += (maxSteps - this.stepsLeft) * 12 * (2 + words);
    return found || (this.stepsLeft < 0 ? undefined : false);
  }

  private search(depth: number, room: number, money: number, firstOption: number): boolean {
    const { open, words, optionSite, tried } = this;
    const { stride, siteMasks, windows } = this.masks;
    const at = depth * stride;
    const smallest = this.smallestWindow(open, at);
    if (smallest < 0) return true;
    if (depth === MAX_DEPTH || firstOption + windows[smallest].length > MAX_OPTIONS) this.stepsLeft = 0;
    if (room === 0 || --this.stepsLeft < 0) return false;
    const packed = this.pack(at, smallest, room);
    if (depth === 0) this.leastSites = packed;
    const spare = money - this.packedPrice;
    if (packed > room || spare < 0) return false;
    const isTight = packed === room || spare < this.lowestPrice;
    const listed = this.listOptions(at, smallest, isTight, spare + this.leastPrice[smallest], firstOption);
    const lastOption = this.dropOutdone(at, firstOption, listed);
    let found = false;
    let option = firstOption;
    for (; option < lastOption && !found && this.stepsLeft >= 0; option++) {
      const site = optionSite[option];
      if (tried[site] === 0) {
        for (let word = 0; word < words; word++) {
          open[at + stride + word] = open[at + word] & ~siteMasks[site * stride + word];
        }
        this.pay(site, 1);
        found = this.search(depth + 1, room - 1, money - this.prices[site], lastOption);
        this.pay(site, -1);
        if (found) this.sites.push(site);
      }
      tried[site]++;
    }
    while (--option >= firstOption) tried[optionSite[option]]--;
    return found;
  }

  private canPay(site: number): boolean {
    for (const { prices, money } of this.otherPurses) if (prices[site] > money) return false;
    return true;
  }

  private pay(site: number, times: 1 | -1): void {
    for (const purse of this.otherPurses) purse.money -= times * purse.prices[site];
  }

  private costsNoMore(site: number, other: number): boolean {
    for (const { prices } of this.otherPurses) if (prices[site] > prices[other]) return false;
    return this.prices[site] <= this.prices[other];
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
    let price = this.leastPrice[first];
    for (let next = this.smallestWindow(unpacked, 0); next >= 0; next = this.smallestWindow(unpacked, 0)) {
      if (++packed > room) break;
      const near = this.overlapsOf(next);
      price += this.leastPrice[next];
      for (let word = 0; word < words; word++) {
        unpacked[word] &= ~overlaps[near + word];
        nearOthers[word] |= overlaps[near + word];
      }
    }
    this.packedPrice = price;
    return packed;
  }

  private overlapsOf(window: number): number {
    const { stride, siteMasks, windows } = this.masks;
    const { overlaps, words } = this;
    const at = window * stride;
    if (this.knownInTest[window] === this.test) return at;
    this.knownInTest[window] = this.test;
    for (let word = 0; word < words; word++) overlaps[at + word] = word === window >>> 5 ? 1 << window : 0;
    let leastPrice = Number.POSITIVE_INFINITY;
    for (const site of windows[window]) {
      if (siteMasks[site * stride + (window >>> 5)] === 0) continue;
      leastPrice = Math.min(leastPrice, this.prices[site]);
      for (let word = 0; word < words; word++) overlaps[at + word] |= siteMasks[site * stride + word];
    }
    this.leastPrice[window] = leastPrice;
    return at;
  }

  /**
   * Lists the window's affordable sites, those that hit most for their price first. When the packing leaves no room for
   * a further station, this window's must also hit every window that the other packed ones do not touch.
   */
  private listOptions(at: number, window: number, isTight: boolean, highestPrice: number, firstOption: number): number {
    const { open, words, nearOthers, optionSite, optionMerit, prices } = this;
    const { stride, siteMasks, windows } = this.masks;
    const sites = windows[window];
    let end = firstOption;
    for (let index = 0; index < sites.length; index++) {
      const site = sites[index];
      if (prices[site] > highestPrice || !this.canPay(site)) continue;
      let hits = 0;
      let unserved = 0;
      for (let word = 0; word < words; word++) {
        hits += bitCount(open[at + word] & siteMasks[site * stride + word]);
        unserved |= open[at + word] & ~nearOthers[word] & ~siteMasks[site * stride + word];
      }
      if (hits === 0 || (isTight && unserved !== 0)) continue;
      const merit = hits / (prices[site] + 1);
      let place = end++;
      for (; place > firstOption && optionMerit[place - 1] < merit; place--) {
        optionSite[place] = optionSite[place - 1];
        optionMerit[place] = optionMerit[place - 1];
      }
      optionSite[place] = site;
      optionMerit[place] = merit;
    }
    return end;
  }

  /** Drops each option that hits nothing more than an earlier one and costs no less. Returns the new end. */
  private dropOutdone(at: number, firstOption: number, end: number): number {
    const { open, words, optionSite } = this;
    const { stride, siteMasks } = this.masks;
    let kept = firstOption;
    for (let option = firstOption; option < end; option++) {
      const site = optionSite[option];
      let isOutdone = false;
      for (let earlier = firstOption; earlier < kept && !isOutdone; earlier++) {
        const rival = optionSite[earlier];
        let word = 0;
        while (
          word < words &&
          (open[at + word] & siteMasks[site * stride + word] & ~siteMasks[rival * stride + word]) === 0
        )
          word++;
        isOutdone = word === words && this.costsNoMore(rival, site);
      }
      if (!isOutdone) optionSite[kept++] = site;
    }
    return kept;
  }
}
