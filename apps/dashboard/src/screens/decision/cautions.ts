import { sum } from 'd3-array';
import { expectedCautions } from '@/plan/expected';
import { isCapWarning, mainAccount } from '@/plan/investment';
import { isLossWarning } from '@/plan/nothing-pays';
import { type Phase, type Plan, reaches } from '@/plan/plan';
import { MODEL_WORDS } from '@/screens/plans/settings-words';
import { chosenPercent, count, euros, fineEuros, list, number, percent } from '@/text/format';
import { businessOf, type Check, type Decision } from './decision';
import { describeAlone } from './together-or-alone';

export const DIESEL_BACKUP = 'With diesel backup, a diesel covers each day that an electric truck cannot drive.';

export function gainsByBackup(shares: { readonly strictShare: number; readonly byDayShare: number }): boolean {
  return !reaches(shares.strictShare, shares.byDayShare);
}

function missing(what: string, { status, reason }: Check): string[] {
  if (status === 'DONE' || status === 'RUNNING') return [];
  return [`${what} ${status === 'FAILED' ? 'could not be worked out' : 'is not known'}. ${reason}`];
}

function shortfalls(
  when: string,
  phase: Phase,
  shares: readonly { fleet: { id: string }; strictShare: number }[],
): string[] {
  const short = phase.fleets.flatMap(({ fleet, threshold }) => {
    const share = shares.find((each) => each.fleet.id === fleet.id)?.strictShare;
    return share === undefined || reaches(share, threshold)
      ? []
      : `${fleet.name} gets ${percent(share)} of an agreed ${chosenPercent(threshold)}`;
  });
  return short.length === 0 ? [] : [`${when} the threshold is missed: ${list(short)}.`];
}

function dearStations({ business }: Decision): string[] {
  const dearer = business?.stations.filter(({ isCheaperToBuy }) => isCheaperToBuy) ?? [];
  const account = mainAccount(business);
  if (dearer[0] === undefined || account === undefined) return [];
  const gainEur = account.npvIfBoughtEur - account.npvEur;
  const lead = `Buying energy at the public price of ${fineEuros(dearer[0].publicEurPerKwh)}/kWh would be cheaper than building ${number(dearer.length)} of ${count(business?.stations.length ?? 0, 'station')}`;
  return [
    `${lead}, if anyone sold it there.${gainEur > 1 ? ` Buying all of it would raise the net present value by ${euros(gainEur)}.` : ''}`,
  ];
}

function lateWork(plan: Plan, { sizes }: Decision): string[] {
  const fleets = sizes?.fleets ?? [];
  const [late, all] = [sum(fleets, (fleet) => fleet.lateTourCount), sum(fleets, (fleet) => fleet.tourCount)];
  if (late === 0) return [];
  const work = count(all, `electric ${MODEL_WORDS[plan.settings.model].work}`);
  return [
    `With queues and real charging times, ${number(late)} of ${work} in the logs would run past the time allowed. The share counts them.`,
  ];
}

/** Every check that failed or is missing, the gravest first. */
export function cautionsOf(plan: Plan, phase: Phase, decision: Decision): string[] {
  return [
    ...(decision.sizes?.capFaults.map(({ message }) => message) ?? []),
    ...expectedCautions(phase),
    ...missing('The business case', decision.businessCheck),
    ...missing('The hold-out test', decision.otherWeeksCheck),
    ...(decision.aloneCheck?.status === 'FAILED' ? missing('The saving alone', decision.aloneCheck) : []),
    ...shortfalls('In the hold-out test', phase, decision.otherWeeks?.fleets ?? []),
    ...shortfalls('In winter', phase, decision.business?.winter ?? []),
    ...decision.savingsAlone.filter(({ isBetterAlone }) => isBetterAlone).map(describeAlone),
    ...lateWork(plan, decision),
    ...dearStations(decision),
    ...(businessOf(decision)?.warnings.filter((text) => !isCapWarning(text) && !isLossWarning(text)) ?? []),
  ];
}
