import type { Fixes } from '@haulwatt/domain';
import { kmBetween } from './reach.js';
import { CLEANING_RULES, type CleaningRule, type RuleSwitch } from './rules.js';
import { fixesAt, indexesBetween, keepFixes } from './select.js';
import { orderTies } from './ties.js';

/** Every step of an account, in order. The first two are rows that cannot be used, so nothing turns them off. */
export const ACCOUNT_STEPS = {
  'unreadable-times': 'Unreadable times',
  'unknown-start': 'First trip with no start',
  ...CLEANING_RULES,
} as const;

export type AccountRule = keyof typeof ACCOUNT_STEPS;

export interface AccountStep {
  readonly rule: AccountRule;
  readonly kmBefore: number;
  readonly kmAfter: number;
}

/** How a truck's km came about. Each step starts where the last one ended, and a rule that changed nothing has none. */
export interface KmAccount {
  readonly truckId: string;
  /** Straight lines through all its rows in time order, and the km that its logbook states. A repeated row counts once. */
  readonly rawKm: number;
  readonly steps: readonly AccountStep[];
  readonly km: number;
}

/** Collects what each rule does to one truck's km. Only the rows that a rule changes are measured. */
export class Ledger {
  readonly #changes = new Map<AccountRule, number>();
  /** Whether fixes that share a time have been put in the order driven. */
  areTiesOrdered = false;

  constructor(readonly isOn: RuleSwitch) {}

  /** @param km Negative for km that the rule removes. */
  add(rule: AccountRule, km: number): void {
    if (km !== 0) this.#changes.set(rule, (this.#changes.get(rule) ?? 0) + km);
  }

  /** Drops the fixes that a rule has unmarked, in place, unless the rule is off at their time. */
  drop(rule: CleaningRule, fixes: Fixes, isKept: Uint8Array): Fixes {
    const { seconds } = fixes;
    for (let fix = isKept.indexOf(0); fix >= 0; fix = isKept.indexOf(0, fix + 1)) {
      if (!this.isOn(rule, seconds[fix])) isKept[fix] = 1;
    }
    const isTied = (fix: number): boolean =>
      !this.areTiesOrdered && (seconds[fix] === seconds[fix - 1] || seconds[fix] === seconds[fix + 1]);
    // The path changes only between the nearest fixes that stay and whose place in the order is certain.
    for (let fix = isKept.indexOf(0), last = 0; fix >= 0; fix = isKept.indexOf(0, last + 1)) {
      let first = fix;
      while (first > 0 && (isKept[first] === 0 || isTied(first))) first--;
      last = fix;
      while (last + 1 < seconds.length && (isKept[last] === 0 || isTied(last))) last++;
      const all = indexesBetween(first, last + 1);
      const kept = all.filter((index) => isKept[index] === 1);
      const hasTies = all.some(isTied);
      this.add(rule, pathKm(fixes, kept, hasTies) - pathKm(fixes, all, hasTies));
    }
    return keepFixes(fixes, isKept);
  }

  /** Works back from the track's km, which spares a pass over the rows that no rule touched. */
  close(truckId: string, km: number): KmAccount {
    const steps: AccountStep[] = [];
    let kmAfter = km;
    for (const rule of (Object.keys(ACCOUNT_STEPS) as AccountRule[]).reverse()) {
      const kmBefore = Math.max(0, kmAfter - (this.#changes.get(rule) ?? 0));
      if (kmBefore !== kmAfter) steps.unshift({ rule, kmBefore, kmAfter });
      kmAfter = kmBefore;
    }
    return { truckId, rawKm: kmAfter, steps, km };
  }
}

function pathKm(fixes: Fixes, indexes: readonly number[], hasTies: boolean): number {
  if (hasTies) {
    const ordered = fixesAt(fixes, indexes);
    orderTies(ordered);
    return pathKm(ordered, indexesBetween(0, indexes.length), false);
  }
  let km = 0;
  for (let at = 1; at < indexes.length; at++) km += kmBetween(fixes, indexes[at - 1], indexes[at]);
  return km;
}
