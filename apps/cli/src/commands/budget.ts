import { type BudgetPlan, budgetWithExpected, phasePurchases, solveBudget } from '@haulwatt/analysis';
import { doubtfulDepotWarnings, InputError, isForSavings, type Network } from '@haulwatt/domain';
import { counted } from '@haulwatt/domain/wording';
import type { Budget } from '@haulwatt/solver';
import { type Command, Option } from 'commander';
import { solvesNetwork } from '../network-command.js';
import { checkBudgetObjective, NOT_FOR_BUDGETS, type SolveFlags } from '../options/solve.js';
import { amount, whole } from '../options/values.js';
import { shareColumns } from '../reports/expected.js';
import { investmentLines } from '../reports/investment.js';
import { spareDiesels, spareDieselsHeader, trucksToBuy } from '../reports/pools.js';
import { purchaseTables } from '../reports/purchases.js';
import { fleetTable, headline } from '../reports/savings.js';
import { share, siteList } from '../terminal/format.js';
import { type OutputFlags, printResult, reportingCommand } from '../terminal/output.js';
import { whileSolving } from '../terminal/solving.js';
import { table } from '../terminal/table.js';

interface Flags extends SolveFlags, OutputFlags {
  readonly stations?: number;
  readonly eur?: number;
}

export function register(program: Command): void {
  const command = reportingCommand(
    program,
    'budget',
    'find the highest fair shares, or the highest saving, for a sum of money or a number of stations',
  )
    .option(
      '--stations <n>',
      'stations in all, standing ones included; by tours, with every truck that they give a tour; for savings, the new stations',
      whole,
    )
    .addOption(
      new Option(
        '--eur <amount>',
        "the most that the business case's investment may be: trucks, depot charging and stations",
      )
        .argParser(amount)
        .conflicts('stations'),
    )
    .addHelpText(
      'after',
      "\nThe fleet furthest from its last phase's threshold is lifted first. With --objective savings, thresholds play no part.",
    );
  solvesNetwork<Flags>(command, NOT_FOR_BUDGETS, async (network, request, flags) => {
    checkBudgetObjective(flags);
    const budget = budgetOf(flags);
    const result = await whileSolving(1, async (control) =>
      budgetWithExpected(network, await solveBudget(network, request, budget, control), control),
    );
    const doubts = request.model === 'tours' ? doubtfulDepotWarnings(network, result.fleets) : [];
    printResult(flags, { ...result, warnings: [...doubts, ...result.warnings] }, () =>
      (isForSavings(request) ? savingsReport : report)(network, result),
    );
  });
}

function budgetOf({ stations, eur }: Flags): Budget {
  if (stations !== undefined) return { stations };
  if (eur !== undefined) return { costEur: eur };
  throw new InputError('Give the budget as --stations or as --eur.');
}

function savingsReport(network: Network, plan: BudgetPlan): string[] {
  const [priced = {}] = phasePurchases(network, { request: plan.request, phases: [plan] });
  return [
    ...headline('The best plan found within the budget', { ...plan, ...priced }),
    ...purchaseTables(network, priced.purchases),
    '',
    ...fleetTable(network, [plan]),
  ];
}

function report(network: Network, plan: BudgetPlan): string[] {
  const { status, sites, newSites, fleets, progress, progressUpperBound } = plan;
  const shares = shareColumns([plan]);
  const rows = fleets.map((fleet) => [
    fleet.name,
    share(fleet.threshold),
    ...shares.cells(fleet),
    fleet.electricTrucks.length,
    fleet.sitesUsed.length,
    ...spareDiesels(fleet),
  ]);
  const trucks = fleets.reduce((sum, fleet) => sum + fleet.electricTrucks.length, 0);
  const bought = `${counted(sites.length, 'station')} and ${counted(trucks, 'electric truck')}`;
  const room =
    progressUpperBound > progress
      ? [
          `  The fleet furthest behind has ${share(progress)} of its threshold, and no plan gives more than ${share(progressUpperBound)}.`,
        ]
      : [];
  return [
    ...table(
      ['Fleet', 'Threshold', ...shares.header, 'Electric trucks', 'Stations used', ...spareDieselsHeader(fleets)],
      rows,
    ),
    ...shares.notes,
    '',
    `${bought}: ${status === 'optimal' ? 'proven best' : 'the best found, not proven'}.`,
    ...investmentLines(plan),
    `  New: ${siteList(network, newSites)}`,
    ...trucksToBuy(network, fleets),
    ...room,
  ];
}
