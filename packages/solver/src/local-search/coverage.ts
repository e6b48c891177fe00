import { rescueSites, strandingStretch } from '../model/battery-route.js';
import { bitCount, lowestBit } from '../model/bits.js';
import { type Incidence, incidenceOf } from '../model/incidence.js';
import { type Problem, runsFlat } from '../model/problem.js';
import type { Window } from '../model/windows.js';

/** A choice of sites and how far it leaves each truck from electric, kept up to date as sites come and go. */
export class Coverage {
  readonly incidence: Incidence;
  readonly sites: number[] = [];
  readonly chosen: Uint8Array;
  /** The truck's windows with no station, or 1 if it has none and still runs flat. At 0 it is electric. */
  readonly missing: Int32Array;
  /** The trucks that the last `lift` or `preview` affects, and what each misses before and after. */
  readonly changes: {
    count: number;
    readonly truck: Int32Array;
    readonly before: Int32Array;
    readonly after: Int32Array;
  };
  /** The electric trucks that the last `lift` left stranded. */
  readonly broken: Int32Array;
  brokenCount = 0;
  /** Steps taken so far: a clock that runs the same on every machine. */
  work = 0;
  private readonly openCount: Int32Array;
  private readonly stationsIn: Uint16Array;
  private readonly hitOnce: Int32Array;
  private readonly hitTwice: Int32Array;

  constructor(private readonly problem: Problem) {
    this.incidence = incidenceOf(problem);
    const wordCount = this.incidence.usedBits.length;
    const truckCount = problem.trucks.length;
    this.chosen = new Uint8Array(problem.siteCount);
    this.openCount = Int32Array.from(problem.trucks, ({ windows }) => windows.length);
    this.missing = this.openCount.map((open, truck) => this.missingWith(truck, open));
    const perTruck = (): Int32Array => new Int32Array(truckCount);
    this.changes = { count: 0, truck: perTruck(), before: perTruck(), after: perTruck() };
    this.broken = perTruck();
    this.stationsIn = new Uint16Array(32 * wordCount);
    this.hitOnce = new Int32Array(wordCount);
    this.hitTwice = new Int32Array(wordCount);
  }

  electricTrucks(): number[] {
    const trucks: number[] = [];
    for (let truck = 0; truck < this.missing.length; truck++) if (this.missing[truck] === 0) trucks.push(truck);
    return trucks;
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

  /**
   * Takes a station away for as long as replacements are previewed, which is far quicker than `toggle`.
   * `putBack` must follow before anything else changes.
   */
  lift(site: number): void {
    const { firstEntry, entryWord, entryBits, truckOfWord } = this.incidence;
    const { hitOnce, hitTwice, changes } = this;
    this.chosen[site] = 0;
    changes.count = 0;
    this.brokenCount = 0;
    for (let entry = firstEntry[site]; entry < firstEntry[site + 1]; entry++) {
      const word = entryWord[entry];
      const lost = entryBits[entry] & ~hitTwice[word];
      if (lost === 0 && !this.problem.timed) continue;
      hitOnce[word] &= ~lost;
      this.note(truckOfWord[word], bitCount(lost));
    }
    for (let index = 0; index < changes.count; index++) {
      const truck = changes.truck[index];
      this.openCount[truck] = changes.after[index];
      changes.after[index] = this.missing[truck] = this.missingWith(truck, changes.after[index]);
      if (changes.before[index] === 0 && changes.after[index] > 0) this.broken[this.brokenCount++] = truck;
    }
    this.work += 2 * (firstEntry[site + 1] - firstEntry[site]) + changes.count;
  }

  putBack(site: number): void {
    const { firstEntry, entryWord, entryBits, truckOfWord } = this.incidence;
    this.chosen[site] = 1;
    for (let entry = firstEntry[site]; entry < firstEntry[site + 1]; entry++) {
      const word = entryWord[entry];
      const truck = truckOfWord[word];
      this.openCount[truck] -= bitCount(entryBits[entry] & ~this.hitOnce[word]);
      this.hitOnce[word] |= entryBits[entry];
      this.missing[truck] = this.missingWith(truck, this.openCount[truck]);
    }
  }

  /** Works out what one more station would change, without building it. */
  preview(site: number): void {
    const { firstEntry, entryWord, entryBits, truckOfWord } = this.incidence;
    const { hitOnce, changes, missing } = this;
    const { timed } = this.problem;
    changes.count = 0;
    for (let entry = firstEntry[site], end = firstEntry[site + 1]; entry < end; entry++) {
      const word = entryWord[entry];
      const won = entryBits[entry] & ~hitOnce[word];
      if (won !== 0 || (timed && missing[truckOfWord[word]] > 0)) this.note(truckOfWord[word], -bitCount(won));
    }
    this.work += firstEntry[site + 1] - firstEntry[site] + changes.count + 20;
    if (!timed) return;
    this.chosen[site] = 1;
    for (let index = 0; index < changes.count; index++) {
      changes.after[index] = this.missingWith(changes.truck[index], changes.after[index]);
    }
    this.chosen[site] = 0;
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

  /** A truck's words lie side by side, so it is either the last one noted or a new one. */
  private note(truck: number, moreOpen: number): void {
    const { changes } = this;
    if (changes.count === 0 || changes.truck[changes.count - 1] !== truck) {
      changes.truck[changes.count] = truck;
      changes.before[changes.count] = this.missing[truck];
      changes.after[changes.count++] = this.openCount[truck];
    }
    changes.after[changes.count - 1] += moreOpen;
  }

  private missingWith(truck: number, openCount: number): number {
    if (openCount > 0 || !this.problem.timed) return openCount;
    this.work += this.problem.trucks[truck].route?.visits.length ?? 0;
    return runsFlat(this.problem, truck, this.chosen) ? 1 : 0;
  }
}
