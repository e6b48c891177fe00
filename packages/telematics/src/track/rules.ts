import { InputError } from '@haulwatt/domain';
import { quoted } from '../quoted.js';

/**
 * The cleaning rules that can change a truck's km, each with its name on screens. A user can turn any of them off.
 * Stored day blocks number the rules by their place here, so a new rule goes at the end.
 */
export const CLEANING_RULES = {
  'invalid-fixes': 'Fixes marked invalid',
  'stray-dates': 'Stray dates',
  'coarse-fixes': 'Low-accuracy fixes',
  'false-fixes': 'False fixes',
  'sensor-check': 'Sensor check',
  'overlapping-trips': 'Overlapping trips',
  'understated-trips': 'Understated trips',
  'parked-drift': 'Drift while parked',
  'tracker-off': 'Tracker switched off',
  'odometer-gaps': 'Odometer in gaps',
  ferries: 'Ferries and trains',
  'missing-trips': 'Missing trips',
} as const;

export type CleaningRule = keyof typeof CLEANING_RULES;

export const RULE_NAMES = Object.keys(CLEANING_RULES) as CleaningRule[];

/** Rules that the user turned off for a period, in Unix seconds. `until` is not part of it. */
export interface SkippedRules {
  readonly rules: readonly CleaningRule[];
  readonly from: number;
  readonly until: number;
}

/** Whether a rule is turned on at a time. */
export type RuleSwitch = (rule: CleaningRule, seconds: number) => boolean;

export function ruleSwitchOf(skipped: readonly SkippedRules[]): RuleSwitch {
  if (skipped.length === 0) return () => true;
  return (rule, seconds) =>
    !skipped.some(({ rules, from, until }) => seconds >= from && seconds < until && rules.includes(rule));
}

export function checkedRule(name: string): CleaningRule {
  const rule = RULE_NAMES.find((known) => known === name);
  if (rule !== undefined) return rule;
  throw new InputError(`${quoted(name)} is not a cleaning rule. The rules are ${RULE_NAMES.join(', ')}.`, 'skipRules');
}

/** Reads a list such as `ferries,coarse-fixes`. The word `all` stands for every rule. */
export function parseRuleNames(text: string): CleaningRule[] {
  const names = text
    .trim()
    .toLowerCase()
    .split(/\s*,\s*/);
  return names.flatMap((name) => (name === 'all' ? RULE_NAMES : checkedRule(name)));
}
