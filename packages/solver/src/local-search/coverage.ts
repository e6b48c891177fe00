import { rescueSites, strandingStretch } from '../model/battery-route.js';
import { bitCount, lowestBit } from '../model/bits.js';
import { type Incidence, incidenceOf } from '../model/incidence.js';
import { type Problem, runsFlat } from '../model/problem.js';
import type { Window } from '../model/windows.js';

export const NO_SITE = -1;

/** A choice of sites and how far it leaves each truck from electric, kept up to date as sites come and go. */
export class Coverage {
  readonly incidence: Incidence;
  readonly sites: number[] = [];
  readonly chosen: Uint8Array;
  /** The truck's windows with no station, or 1 if it has none and still runs flat. At 0 it is electric. */
  readonly missing: Int32Array;
  /** The trucks that the last `preview` affects, and what each would then miss. */
  readonly affected: Int32Array;
  readonly wouldMiss: Int32Array;
  /** Steps taken so far: a clock that runs the same on every machine. */
  work = 0;
  private readonly openCount: Int32Array;
  private readonly stationsIn: Uint16Array;
  private readonly hitOnce: Int32Array;
  private readonly hitTwice: Int32Array;
  private readonly losing: Int32Array;
  private readonly change: Int32Array;
  private readonly isAffected: Uint8Array;

  constructor(private readonly problem: Problem) {
    this.incidence = incidenceOf(problem);
    const wordCount = this.incidence.usedBits.length;
    const truckCount = problem.trucks.length;
    this.chosen = new Uint8Array(problem.siteCount);
    this.openCount = Int32Array.from(problem.trucks, ({ windows }) => windows.length);
    this.missing = this.openCount.map((open, truck) => this.missingWith(truck, open));
    this.affected = new Int32Array(truckCount);
    this.wouldMiss = new Int32Array(truckCount);
    this.change = new Int32Array(truckCount);
    this.isAffected = new Uint8Array(truckCount);
    this.stationsIn = new Uint16Array(32 * wordCount);
    this.hitOnce = new Int32Array(wordCount);
    this.hitTwice = new Int32Array(wordCount);
    this.losing = new Int32Array(wordCount);
  }

  /** Builds on the site, or clears it if it has a station. */
  toggle(site: number): void {
    const { firstEntry, entryWord, entryBits, truckOfWord } = this.incidence;
    const { stationsIn, hitOnce, hitTwice, openCount } = this;
    const step = this.chosen[site] === 1 ? -1 : 1;
    this.chosen[site] += step;
    if (step === 1) this.sites.push(site);
    else this.sites.splice(this.sites.indexOf(site), 1);
    for (let entry = firstEntry[site]; entry < firstEntry[site + 1]; entry++) {
      const word = entryWord[entry];
      const truck = truckOfWord[word];
      for (let bits = entryBits[entry]; bits !== 0; bits &= bits - 1) {
        const slot = 32 * word + lowestBit(bits);
        const lower = step === 1 ? stationsIn[slot]++ : --stationsIn[slot];
        if (lower === 1) hitTwice[word] ^= bits & -bits;
        else if (lower === 0) {
          hitOnce[word] ^= bits & -bits;
          openCount[truck] -= step;
        }
      }
      this.missing[truck] = this.missingWith(truck, openCount[truck]);
    }
    this.work += 4 * (firstEntry[site + 1] - firstEntry[site]) + 4;
  }

  moveTo(sites: readonly number[]): void {
    for (const site of [...this.sites]) if (!sites.includes(site)) this.toggle(site);
    for (const site of sites) if (this.chosen[site] === 0) this.toggle(site);
  }

  /** Works out a swap without making it. Either site may be NO_SITE. Returns the number of affected trucks. */
  preview(leaving: number, entering: number): number {
    const { firstEntry, entryWord, entryBits, truckOfWord } = this.incidence;
    const { hitOnce, hitTwice, losing, change, affected, isAffected, chosen } = this;
    const { timed } = this.problem;
    const leavingStart = leaving === NO_SITE ? 0 : firstEntry[leaving];
    const leavingEnd = leaving === NO_SITE ? 0 : firstEntry[leaving + 1];
    const enteringStart = entering === NO_SITE ? 0 : firstEntry[entering];
    const enteringEnd = entering === NO_SITE ? 0 : firstEntry[entering + 1];
    let count = 0;
    for (let entry = leavingStart; entry < leavingEnd; entry++) {
      const word = entryWord[entry];
      const lost = entryBits[entry] & ~hitTwice[word];
      if (lost === 0 && !timed) continue;
      const truck = truckOfWord[word];
      losing[word] = lost;
      change[truck] += bitCount(lost);
      if (isAffected[truck] === 0) affected[count++] = truck;
      isAffected[truck] = 1;
    }
    for (let entry = enteringStart; entry < enteringEnd; entry++) {
      const word = entryWord[entry];
      const won = entryBits[entry] & (~hitOnce[word] | losing[word]);
      if (won === 0 && !timed) continue;
      const truck = truckOfWord[word];
      change[truck] -= bitCount(won);
      if (isAffected[truck] === 0) affected[count++] = truck;
      isAffected[truck] = 1;
    }
    for (let entry = leavingStart; entry < leavingEnd; entry++) losing[entryWord[entry]] = 0;
    if (leaving !== NO_SITE) chosen[leaving] = 0;
    if (entering !== NO_SITE) chosen[entering] = 1;
    for (let index = 0; index < count; index++) {
      const truck = affected[index];
      this.wouldMiss[index] = this.missingWith(truck, this.openCount[truck] + change[truck]);
      change[truck] = 0;
      isAffected[truck] = 0;
    }
    if (leaving !== NO_SITE) chosen[leaving] = 1;
    if (entering !== NO_SITE) chosen[entering] = 0;
    this.work += leavingEnd - leavingStart + enteringEnd - enteringStart + count + 20;
    return count;
  }

  /** Sites of which the truck lacks one. `rank` picks among its windows with no station, from 0 for the smallest. */
  openWindow(truck: number, rank: number): Window {
    const { firstWord, usedBits, windows } = this.incidence;
    let skipped = 0;
    for (let word = firstWord[truck]; word < firstWord[truck + 1]; word++) {
      for (let bits = usedBits[word] & ~this.hitOnce[word]; bits !== 0; bits &= bits - 1) {
        if (skipped++ === rank) return windows[32 * word + lowestBit(bits)];
      }
    }
    const { route } = this.problem.trucks[truck];
    const stretch = route && strandingStretch(route, this.chosen);
    return route && stretch ? rescueSites(route, stretch, this.chosen) : [];
  }

  private missingWith(truck: number, openCount: number): number {
    if (openCount > 0 || !this.problem.timed) return openCount;
    this.work += this.problem.trucks[truck].route?.visits.length ?? 0;
    return runsFlat(this.problem, truck, this.chosen) ? 1 : 0;
  }
}
