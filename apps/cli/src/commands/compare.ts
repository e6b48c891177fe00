import { compareStrategies } from '@haulwatt/analysis';
import { STRATEGIES } from '@haulwatt/domain';
import type { Command } from 'commander';
import { solvesNetwork } from '../network-command.js';
import type { SolveFlags } from '../options/solve.js';
import { verdict } from '../reports/plan.js';
import { siteList } from '../terminal/format.js';
import { type OutputFlags, printResult, reportingCommand } from '../terminal/output.js';
import { whileSolving } from '../terminal/solving.js';
import { table } from '../terminal/table.js';

export function register(program: Command): void {
  const command = reportingCommand(program, 'compare', 'solve phase by phase and with foresight, side by side');
  solvesNetwork<SolveFlags & OutputFlags>(command, ['--strategy', '--robust'], async (network, request, flags) => {
    const plans = await whileSolving(request.phases.length, (control) => compareStrategies(network, request, control));
    const verdicts = STRATEGIES.map((strategy) => plans[strategy].phases.map(verdict));
    const rows = request.phases.map((_, phase) => [phase + 1, ...verdicts.map((byPhase) => byPhase[phase] ?? '')]);
    const { synthetic, warnings } = plans.stepwise;
    const small = request.model === 'tours' ? 'cheap' : 'small';
    printResult(flags, { synthetic, ...plans, warnings }, () => [
      ...table(['Phase', 'Stepwise', 'Foresight'], rows, 3),
      '',
      `Stepwise makes each phase ${small} after the one before; foresight makes the last ${small}, then builds late.`,
      ...STRATEGIES.map(
        (strategy) =>
          `Stations in the end, ${strategy}: ${siteList(network, plans[strategy].phases.at(-1)?.sites ?? [])}`,
      ),
    ]);
  });
}
