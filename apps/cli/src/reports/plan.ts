import type { RobustPlan } from '@haulwatt/analysis';
import type { Network, Phase, Plan } from '@haulwatt/domain';
import { counted, figure } from '@haulwatt/domain/wording';
import { euros, share, siteList } from '../terminal/format.js';
import { table } from '../terminal/table.js';
import { spareDiesels, spareDieselsHeader, trucksToBuy } from './pools.js';

/** The paper's Table I for this network, and each phase's new stations. */
export function planReport(network: Network, plan: Plan | RobustPlan): string[] {
  const rows = network.fleets.flatMap(({ name, trucks }, index) =>
    plan.phases.flatMap(({ fleets, sites }, phase) => {
      const fleet = fleets[index];
      if (fleet === undefined) return [];
      const counts = [`${fleet.electricTrucks.length}/${trucks.length}`, `${fleet.sitesUsed.length}/${sites.length}`];
      return [[name, phase + 1, share(fleet.threshold), share(fleet.share), ...counts, ...spareDiesels(fleet)]];
    }),
  );
  return [
    ...table(
      ['Fleet', 'Phase', 'Threshold', 'Share', 'Electric trucks', 'Stations used', ...spareDieselsHeader(plan)],
      rows,
    ),
    '',
    ...plan.phases.flatMap((phase, index) => [
      `Phase ${index + 1}: ${verdict(phase)}.`,
      `  New: ${siteList(network, phase.newSites)}`,
      ...trucksToBuy(network, phase.fleets, plan.phases[index - 1]?.fleets),
      ...('robust' in plan ? headroom(plan, index) : []),
    ]),
    '',
    `Solved in ${figure(plan.seconds, 2)} s, and replayed leg by leg.`,
    'Each proof takes these logs, sites and ranges, the other phases and the rule for charging as given.',
    'For the whole cost, and whether it pays, run `haulwatt business` on the folder that --out writes.',
  ];
}

/** A phase's size, and how much of it is proven. */
export function verdict(phase: Phase): string {
  const {
    status,
    sites,
    lowerBound,
    costEur,
    costLowerBoundEur = 0,
    investmentEur,
    investmentLowerBoundEur = 0,
  } = phase;
  const stations = counted(sites.length, 'station');
  if (investmentEur !== undefined) {
    const trucks = phase.fleets.reduce((sum, fleet) => sum + fleet.electricTrucks.length, 0);
    const bought = `${stations} and ${counted(trucks, 'electric truck')} for ${euros(investmentEur)}`;
    if (investmentLowerBoundEur < investmentEur)
      return `${bought}, at most ${euros(investmentEur - investmentLowerBoundEur)} more than needed`;
    return `${bought}, proven least${status === 'optimal' ? '' : ', though others as cheap may electrify more km'}`;
  }
  if (costEur !== undefined) {
    const proof =
      status === 'optimal' ? 'proven least cost' : `at most ${euros(costEur - costLowerBoundEur)} more than needed`;
    return `${stations} for ${euros(costEur)}, ${proof}`;
  }
  if (status === 'optimal') return `${stations}, proven fewest`;
  if (lowerBound === sites.length) return `${stations}, proven fewest, though others as few may electrify more km`;
  return `${stations}, at most ${sites.length - lowerBound} more than needed`;
}

function headroom({ robust }: RobustPlan, index: number): string[] {
  const phase = robust.phases[index];
  if (phase === undefined) return [];
  const aims = phase.fleets.map(({ name, plannedThreshold }) => `${share(plannedThreshold)} for ${name}`);
  const { extraStations, extraTrucks = 0, extraInvestmentEur: extraEur } = phase;
  const against = (extra: number, size: string, less: string): string => `${size} ${extra < 0 ? less : 'more'}`;
  const things = (extra: number, noun: string): string => against(extra, counted(Math.abs(extra), noun), 'fewer');
  const stations = things(extraStations, 'station');
  const extra =
    extraEur === undefined
      ? `${stations} than the plain plan`
      : `${against(extraEur, euros(Math.abs(extraEur)), 'less')} than the plain plan (${stations}, ${things(extraTrucks, 'truck')})`;
  return [`  Robust: ${extra}, aiming at ${aims.join(', ')}`];
}
