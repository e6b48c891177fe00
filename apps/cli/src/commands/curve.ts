import { stationCurve } from '@haulwatt/solver';
import type { Command } from 'commander';
import { solvesNetwork } from '../network-command.js';
import { NOT_FOR_BUDGETS, type SolveFlags } from '../options/solve.js';
import { count, positive } from '../options/values.js';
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
    const byTours = request.model === 'tours';
    printResult(flags, curve, ({ points }) =>
      table(
        [
          'Stations',
          ...(byTours ? ['Electric trucks', 'Investment'] : ['Sites cost']),
          ...network.fleets.map(({ name }) => name),
          'Lowest progress',
          'At most',
          'Proven',
        ],
        points.map((point) => [
          point.stations,
          ...(byTours ? [point.fleets.reduce((sum, fleet) => sum + fleet.electricTrucks.length, 0)] : []),
          euros(point.costEur),
          ...point.fleets.map((fleet) => share(fleet.share)),
          share(point.progress),
          share(point.progressUpperBound),
          point.status === 'optimal' ? 'yes' : 'no',
        ]),
        0,
      ),
    );
  });
}
