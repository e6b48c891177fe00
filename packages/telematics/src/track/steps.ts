import type { Stop } from '@haulwatt/domain';
import type { Ledger } from './account.js';
import { kmBetween } from './reach.js';
import type { CleaningRule } from './rules.js';
import type { WithTrips } from './trips.js';

/** The km from each fix to the next. Every change that a rule makes to them goes into the ledger. */
export class Steps {
  readonly stepKm: Float32Array;

  /** They start as straight lines or a logbook's stated km, and as 0 within a stop. */
  constructor(
    private readonly log: WithTrips,
    private readonly stops: readonly Stop[],
    private readonly ledger: Ledger,
  ) {
    const stepKm = new Float32Array(log.fixes.seconds.length);
    for (let index = 0; index <= stops.length; index++) {
      const [from, to] = [(stops[index - 1]?.lastFix ?? 0) + 1, stops[index]?.firstFix ?? stepKm.length - 1];
      for (let fix = from; fix <= to; fix++) stepKm[fix] = kmBetween(log.fixes, fix - 1, fix);
    }
    for (const [fix, km] of log.tripEnds) stepKm[fix] = km;
    this.stepKm = stepKm;
  }

  set(rule: CleaningRule, toFix: number, km: number): void {
    if (!this.log.links.has(toFix)) this.ledger.add(rule, Math.fround(km) - this.stepKm[toFix]);
    this.stepKm[toFix] = km;
  }

  /** The way between two trips of a logbook is in no row, so what the other rules leave of it is added to the raw km. */
  settleLinks(): void {
    for (const toFix of this.log.links) {
      if (this.ledger.isOn('missing-trips', this.log.fixes.seconds[toFix])) {
        this.ledger.add('missing-trips', this.stepKm[toFix]);
      } else this.stepKm[toFix] = 0;
    }
  }

  /** Accounts for the drift within stops, and gives the track's km. It comes last, as other rules know a stop by its 0 km. */
  finish(): number {
    const { stepKm, ledger } = this;
    const { fixes, links } = this.log;
    for (const { firstFix, lastFix } of this.stops) {
      let driftKm = 0;
      for (let fix = firstFix + 1; fix <= lastFix; fix++) {
        if (links.size === 0 || !links.has(fix)) driftKm += kmBetween(fixes, fix - 1, fix);
      }
      if (ledger.isOn('parked-drift', fixes.seconds[firstFix])) ledger.add('parked-drift', -driftKm);
      // Routes are made of the steps between stops, so the drift counts with the step that arrives, or else leaves.
      else stepKm[Math.min(firstFix > 0 ? firstFix : lastFix + 1, stepKm.length - 1)] += driftKm;
    }
    let km = 0;
    for (let fix = 1; fix < stepKm.length; fix++) km += stepKm[fix];
    return km;
  }
}
