import type { Track } from '@haulwatt/domain';
import { counted, figure } from '@haulwatt/domain/wording';
import type { Dropped } from '../dropped.js';
import type { Warning } from '../warnings.js';
import { ACCOUNT_STEPS, type AccountRule, type AccountStep, type KmAccount } from './account.js';

const NOTABLE_SHARE = 0.1;
/** A smaller change is not worth a warning, even for a truck that hardly moved. */
const NOTABLE_KM = 1;
/** An odometer that counts whole km or miles may be this far off. */
const ODOMETER_ROUNDING_KM = 2;
/** Every receiver reports a wild position now and then. */
const FEW_FIXES = { count: 3, share: 0.02 };

export interface Accounted {
  readonly track: Track;
  readonly account: KmAccount;
  readonly dropped: Dropped;
}

/** What each rule found, as the words after a truck's id. */
const FINDINGS: Readonly<Record<AccountRule, string>> = {
  'unreadable-times': 'has rows whose time could not be read, which were left out',
  'unknown-start': 'has a first trip with no starting place, which was left out',
  'invalid-fixes': 'has fixes that its tracker marked as invalid, which were left out',
  'stray-dates': 'has rows dated far from the rest of its log, which were left out',
  'coarse-fixes': 'has fixes with poor accuracy or fewer than 3 satellites, which were left out',
  'false-fixes': 'has fixes that it could not have driven to, which were left out',
  'sensor-check': 'has fixes that its odometer, ignition or speed contradicts, which were left out',
  'overlapping-trips': 'has trips that overlap other trips or GPS fixes, which were left out',
  'understated-trips': 'has trips that state fewer km than the straight line, which was counted instead',
  'parked-drift': 'has GPS drift while parked, which is normal and is not counted as driving',
  'tracker-off': 'has a break in its log, which counts as neither driving nor standing',
  'odometer-gaps': "drove while its tracker was silent, so the odometer's km were counted for that time",
  ferries: 'was carried by ferry or train, which is not counted as driven',
  'missing-trips':
    'has trips that do not start where the last one ended, so the straight lines between them were added',
};

const REMEDIES: Partial<Record<AccountRule, string>> = {
  'unreadable-times': 'To count those km, correct the times in the file.',
  'unknown-start': 'To count those km, add the trip before it or a column for the start.',
};

const changeOf = ({ kmBefore, kmAfter }: AccountStep): number => kmAfter - kmBefore;
const kmText = (km: number): string => `${figure(km, km > 0 && km < 10 ? 1 : 0)} km`;
const fromTo = ({ kmBefore, kmAfter }: AccountStep): string => `from ${kmText(kmBefore)} to ${kmText(kmAfter)}`;

function remedyFor(rule: AccountRule): string {
  return (
    REMEDIES[rule] ?? `To turn the rule off, use --skip-rules ${rule}, or "Cleaning rules" in the portal's import form.`
  );
}

/**
 * The steps that change a truck's km by more than 10%. A wild fix that a later rule removes may have made the km
 * before a step huge, so the step is also compared with what the result would be without it.
 */
export function notableSteps({ steps, km }: KmAccount): AccountStep[] {
  return steps.filter((step) => {
    const comparedKm = Math.min(step.kmBefore, km - changeOf(step));
    return Math.abs(changeOf(step)) > Math.max(NOTABLE_KM, NOTABLE_SHARE * comparedKm);
  });
}

function agreesWithOdometer({ km, odometerKm }: Track): boolean | undefined {
  if (odometerKm === undefined) return undefined;
  return Math.abs(km - odometerKm) <= Math.max(ODOMETER_ROUNDING_KM, NOTABLE_SHARE * odometerKm);
}

/** @param finding What another check has to say of the same rows, in more detail. */
export function stepWarning({ track, dropped }: Accounted, step: AccountStep, finding: string | undefined): Warning {
  const { rule } = step;
  const { falseFix = 0 } = dropped;
  const areFew = falseFix <= Math.max(FEW_FIXES.count, FEW_FIXES.share * track.fixes.seconds.length);
  const isWild = rule === 'false-fixes' && finding === undefined && areFew && agreesWithOdometer(track) !== false;
  const isRoutine = isWild || (rule === 'parked-drift' && agreesWithOdometer(track) !== false);
  const found = isWild
    ? `had ${counted(falseFix, 'stray GPS position')} removed, which is normal and needs no action`
    : (finding ?? FINDINGS[rule]);
  const cause = rule in REMEDIES ? 'That' : `The rule "${ACCOUNT_STEPS[rule]}"`;
  const support = agreesWithOdometer(track) ? ' The result agrees with its odometer.' : '';
  return {
    kind: isRoutine ? 'kmRoutine' : 'kmChanged',
    subject: track.truckId,
    rule,
    brief: `${track.truckId} (${fromTo(step)})`,
    message: `Truck ${track.truckId} ${found}. ${cause} took its distance ${fromTo(step)}.${support} ${remedyFor(rule)}`,
    weight: Math.abs(changeOf(step)),
  };
}

/** Names the rule without which the result would be much nearer to the odometer, if there is one. */
export function odometerWarnings({ track, account }: Accounted): Warning[] {
  if (agreesWithOdometer(track) !== false) return [];
  const { truckId, km, odometerKm = km } = track;
  const offKm = Math.abs(km - odometerKm);
  const offWithout = (step: AccountStep): number => Math.abs(km - changeOf(step) - odometerKm);
  const [suspect] = account.steps
    .filter((step) => offWithout(step) < offKm / 2)
    .sort((a, b) => offWithout(a) - offWithout(b));
  const cause = km > odometerKm ? 'false fixes or a stuck odometer' : 'too few fixes';
  const advice =
    suspect === undefined
      ? `No cleaning rule explains the difference, so look for ${cause}.`
      : `The likely cause is "${ACCOUNT_STEPS[suspect.rule]}", which took its distance ${fromTo(suspect)}. ${remedyFor(suspect.rule)}`;
  const message = `Truck ${truckId} drove ${figure(km)} km by its positions, which count, but ${figure(odometerKm)} km by its odometer. ${advice}`;
  return [{ kind: 'odometer', subject: truckId, rule: suspect?.rule, message, weight: offKm }];
}
