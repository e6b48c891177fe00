import { compareStrategies, phaseInvestments, phasePurchases, type StrategyComparison } from '@haulwatt/analysis';
import { isForSavings, type Network, STRATEGIES } from '@haulwatt/domain';
import type { Command } from 'commander';
import { solvesNetwork } from '../network-command.js';
import type { SolveFlags } from '../options/solve.js';
import { investmentLines } from '../reports/investment.js';
import { planReport, verdict } from '../reports/plan.js';
import { siteList } from '../terminal/format.js';
import { type OutputFlags, printResult, reportingCommand } from '../terminal/output.js';
import { whileSolving } from '../terminal/solving.js';
import { table } from '../terminal/table.js';

export function register(program: Command): void {
  const command = reportingCommand(program, 'compare', 'solve phase by phase and with foresight, side by side');
  solvesNetwork<SolveFlags & OutputFlags>(command, ['--strategy', '--robust'], async (network, request, flags) => {
    const plans = await whileSolving(request.phases.length, (control) => compareStrategies(network, request, control));
    const { synthetic, warnings } = plans.stepwise;
    printResult(flags, { synthetic, ...plans, warnings }, () => report(network, plans));
  });
}

function report(network: Network, plans: StrategyComparison): string[] {
  if (isForSavings(plans.stepwise.request)) {
    return [
      'A plan for savings is always solved phase by phase, so both strategies give this plan.',
      '',
      ...planReport(network, plans.stepwise, phasePurchases(network, plans.stepwise)),
    ];
  }
  const columns = STRATEGIES.map((strategy) => {
    const investments = phaseInvestments(network, plans[strategy]);
    return plans[strategy].phases.map((phase, index) => [
      verdict(phase),
      ...investmentLines({ ...phase, ...investments[index] }).map((line) => line.trim()),
    ]);
  });
  const rows = plans.stepwise.phases.flatMap((_, phase) => {
    const cells = columns.map((byPhase) => byPhase[phase] ?? []);
    const height = Math.max(...cells.map(({ length }) => length));
    return Array.from({ length: height }, (_, line) => [
      line === 0 ? phase + 1 : '',
      ...cells.map((cell) => cell[line] ?? ''),
    ]);
  });
  return [
    ...table(['Phase', 'Stepwise', 'Foresight'], rows, 3),
    '',
    'Stepwise optimises each phase after the one before. Foresight optimises the last phase, and builds as late as it can.',
    ...STRATEGIES.map(
      (strategy) =>
        `Stations in the end, ${strategy}: ${siteList(network, plans[strategy].phases.at(-1)?.sites ?? [])}`,
    ),
  ];
}
