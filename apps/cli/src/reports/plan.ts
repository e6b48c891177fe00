import type { PhasePurchases, RobustPlan } from '@haulwatt/analysis';
import { isForSavings, type Network, type Phase, type Plan, type SavingAlone } from '@haulwatt/domain';
import { counted, figure } from '@haulwatt/domain/wording';
import { share, siteList } from '../terminal/format.js';
import { table } from '../terminal/table.js';
import { shareColumns } from './expected.js';
import { investmentLines, withinGap } from './investment.js';
import { spareDiesels, spareDieselsHeader, trucksToBuy } from './pools.js';
import { headroom } from './robust.js';
import { savingsReport } from './savings.js';

const WHETHER_IT_PAYS =
  'An investment includes the earlier phases. To see whether it pays, run `haulwatt business` on the folder that --out writes.';
const WHAT_IS_BEST =
  '"Best" goes by the search\'s own cost, which leaves out grid connections, further chargers and spare diesels.';

/** The cost that the search has minimised, unless it has minimised the number of stations. */
function searchedEurOf({ investmentEur, costEur }: Phase): number | undefined {
  return investmentEur ?? costEur;
}

/** The paper's Table I for this network, and each phase's new stations. */
export function planReport(
  network: Network,
  plan: Plan | RobustPlan,
  investments: readonly PhasePurchases[],
  alone?: readonly (readonly SavingAlone[])[],
): string[] {
  if (isForSavings(plan.request)) return savingsReport(network, plan, investments, alone);
  const shares = shareColumns(plan.phases);
  const rows = network.fleets.flatMap(({ name, trucks }, index) =>
    plan.phases.flatMap(({ fleets, sites }, phase) => {
      const fleet = fleets[index];
      if (fleet === undefined) return [];
      const counts = [`${fleet.electricTrucks.length}/${trucks.length}`, `${fleet.sitesUsed.length}/${sites.length}`];
      return [[name, phase + 1, share(fleet.threshold), ...shares.cells(fleet), ...counts, ...spareDiesels(fleet)]];
    }),
  );
  return [
    ...table(
      [
        'Fleet',
        'Phase',
        'Threshold',
        ...shares.header,
        'Electric trucks',
        'Stations used',
        ...spareDieselsHeader(plan.phases[0]?.fleets),
      ],
      rows,
    ),
    ...shares.notes,
    '',
    ...plan.phases.flatMap((phase, index) => [
      `Phase ${index + 1}: ${verdict(phase)}.`,
      ...investmentLines({ ...phase, ...investments[index] }),
      `  New: ${siteList(network, phase.newSites)}`,
      ...trucksToBuy(network, phase.fleets, plan.phases[index - 1]?.fleets),
      ...('robust' in plan ? headroom(plan, index) : []),
    ]),
    '',
    `Solved in ${figure(plan.seconds, 2)} s, and replayed leg by leg.`,
    'Each proof takes these logs, sites and ranges, the other phases and the rule for charging as given.',
    ...(plan.phases.some((phase) => searchedEurOf(phase) !== undefined) ? [WHAT_IS_BEST] : []),
    ...(investments[0]?.totalInvestmentEur === undefined ? [] : [WHETHER_IT_PAYS]),
  ];
}

/** A phase's size, and how much of it is proven. */
export function verdict(phase: Phase): string {
  const { status, sites, lowerBound } = phase;
  const stations = counted(sites.length, 'station');
  const searchedEur = searchedEurOf(phase);
  if (searchedEur !== undefined) {
    const boundEur = phase.investmentLowerBoundEur ?? phase.costLowerBoundEur ?? 0;
    const trucks = phase.fleets.reduce((sum, fleet) => sum + fleet.electricTrucks.length, 0);
    const bought = `${stations} and ${counted(trucks, 'electric truck')}`;
    if (boundEur < searchedEur) return `${bought}, ${withinGap(searchedEur, boundEur)}`;
    return `${bought}, proven best${status === 'optimal' ? '' : ', though others as cheap may electrify more km'}`;
  }
  if (status === 'optimal') return `${stations}, proven fewest`;
  if (lowerBound === sites.length) return `${stations}, proven fewest, though others as few may electrify more km`;
  return `${stations}, at most ${sites.length - lowerBound} more than needed`;
}
