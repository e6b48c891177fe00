import { type StationCurve, stationCurve } from '@haulwatt/analysis';
import type { Network } from '@haulwatt/domain';
import type { Command } from 'commander';
import { solvesNetwork } from '../network-command.js';
import { NOT_FOR_BUDGETS, type SolveFlags } from '../options/solve.js';
import { count, positive } from '../options/values.js';
import { UNDRIVABLE } from '../reports/investment.js';
import { euros, share } from '../terminal/format.js';
import { type OutputFlags, printResult, reportingCommand } from '../terminal/output.js';
import { whileSolving } from '../terminal/solving.js';
import { table } from '../terminal/table.js';

const SECONDS_A_POINT = 2;

interface Flags extends SolveFlags, OutputFlags {
  readonly maxStations?: number;
}

export function register(program: Command): void {
  const command = reportingCommand(program, 'curve', 'show the fair shares that each number of stations gives')
    .option('--max-stations <n>', "where to end (default: once the last phase's thresholds are met)", count)
    .option('--time-limit <seconds>', 'for each number of stations', positive, SECONDS_A_POINT);
  solvesNetwork<Flags>(command, [...NOT_FOR_BUDGETS, '--time-limit'], async (network, request, flags) => {
    const { maxStations } = flags;
    const curve = await whileSolving(maxStations ?? 1, (control) =>
      stationCurve(network, request, { maxStations }, control),
    );
    printResult(flags, curve, () => report(network, curve));
  });
}

function report({ fleets }: Network, { points }: StationCurve): string[] {
  const rows = points.map((point) => [
    point.stations,
    point.fleets.reduce((sum, fleet) => sum + fleet.electricTrucks.length, 0),
    `${point.isDrivable === false ? '* ' : ''}${euros(point.totalInvestmentEur ?? point.costEur)}`,
    ...point.fleets.map((fleet) => share(fleet.share)),
    share(point.progress),
    share(point.progressUpperBound),
    point.status === 'optimal' ? 'yes' : 'no',
  ]);
  const money = points[0]?.totalInvestmentEur === undefined ? 'Cost of the sites' : 'Investment';
  const names = fleets.map(({ name }) => name);
  return [
    ...table(['Stations', 'Electric trucks', money, ...names, 'Lowest progress', 'At most', 'Proven'], rows, 0),
    ...(points.some(({ isDrivable }) => isDrivable === false) ? ['', `* ${UNDRIVABLE}`] : []),
  ];
}
