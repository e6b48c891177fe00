import { sum } from 'd3-array';
import { isByTours, type Phase, type Plan, reaches } from '@/plan/plan';
import { chosenPercent, count, euros, fineEuros, list, number, percent } from '@/text/format';
import { type Check, type Decision, mainAccount } from './decision';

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
  const lead = `Buying energy at the public ${fineEuros(dearer[0].publicEurPerKwh)} a kWh would be cheaper than building ${number(dearer.length)} of ${count(business?.stations.length ?? 0, 'station')}`;
  return [
    `${lead}, if anyone sold it there.${gainEur > 1 ? ` Buying all of it would improve the result by ${euros(gainEur)}.` : ''}`,
  ];
}

function lateWork(plan: Plan, { sizes }: Decision): string[] {
  const fleets = sizes?.fleets ?? [];
  const [late, all] = [sum(fleets, (fleet) => fleet.lateTourCount), sum(fleets, (fleet) => fleet.tourCount)];
  if (late === 0) return [];
  const work = count(all, isByTours(plan) ? 'electric tour' : 'electric working day');
  return [
    `With queues and real charging times, ${number(late)} of ${work} in the logs would run past the time allowed. The share counts them.`,
  ];
}

/** Every check that failed or is missing, the gravest first. */
export function cautionsOf(plan: Plan, phase: Phase, decision: Decision): string[] {
  return [
    ...(decision.sizes?.capFaults.map(({ message }) => `The plan cannot be driven as it stands. ${message}`) ?? []),
    ...missing('The cost, and the share in winter,', decision.businessCheck),
    ...missing('The share on other weeks', decision.otherWeeksCheck),
    ...shortfalls('On other weeks', phase, decision.otherWeeks?.fleets ?? []),
    ...shortfalls('In winter', phase, decision.business?.winter ?? []),
    ...lateWork(plan, decision),
    ...dearStations(decision),
    ...(decision.businessCheck.analysis?.business?.warnings ?? []),
  ];
}
