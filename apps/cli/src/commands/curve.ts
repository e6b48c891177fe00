import { phasePurchases, type StationCurve, savingsCurve, stationCurve } from '@haulwatt/analysis';
import { InputError, isForSavings, type Network, type SolveRequest, withTimeLimit } from '@haulwatt/domain';
import { percent as percentText } from '@haulwatt/domain/wording';
import type { Command } from 'commander';
import { prepareFolder, writePlanFolder } from '../files/plan-folder.js';
import { solvesNetwork } from '../network-command.js';
import { checkBudgetObjective, NOT_FOR_BUDGETS, type SolveFlags } from '../options/solve.js';
import { count, percent, positive } from '../options/values.js';
import { UNDRIVABLE } from '../reports/investment.js';
import { planReport } from '../reports/plan.js';
import { savingsCurveReport } from '../reports/savings-curve.js';
import { euros, share } from '../terminal/format.js';
import { type OutputFlags, printResult, reportingCommand } from '../terminal/output.js';
import { whileSolving } from '../terminal/solving.js';
import { table } from '../terminal/table.js';

const SECONDS_A_POINT = 2;
/** A curve of savings has at most this many tenths. */
const MOST_TENTHS = 11;
const NAMED_POINTS = { best: 'bestThreshold', 'break-even': 'breakEvenThreshold' } as const;

interface Flags extends SolveFlags, OutputFlags {
  readonly maxStations?: number;
  readonly take?: number | keyof typeof NAMED_POINTS;
  readonly out?: string;
}

export function register(program: Command): void {
  const command = reportingCommand(
    program,
    'curve',
    'show the fair shares that each number of stations gives, or with --objective savings the saving at each electric share',
  )
    .option('--max-stations <n>', "where to end (default: once the last phase's thresholds are met)", count)
    .option(
      '--time-limit <seconds>',
      `for each point (default: ${SECONDS_A_POINT}; for savings, until nothing improves)`,
      positive,
    )
    .option('--take <percent|best|break-even>', 'for savings, the point whose plan to show, such as 60', pointName)
    .option('--out <dir>', "for savings, write that point's plan folder here (default point: best)");
  solvesNetwork<Flags>(command, [...NOT_FOR_BUDGETS, '--time-limit'], async (network, request, flags) => {
    checkBudgetObjective(flags);
    if (isForSavings(request)) return runForSavings(network, request, flags);
    if ((flags.take ?? flags.out) !== undefined) throw new InputError('--take and --out need --objective savings.');
    const { maxStations, timeLimit = SECONDS_A_POINT } = flags;
    const curve = await whileSolving(maxStations ?? 1, (control) =>
      stationCurve(network, withTimeLimit(request, timeLimit), { maxStations }, control),
    );
    printResult(flags, curve, () => report(network, curve));
  });
}

/** No point lies between 0 and 1%, so a figure in that range is a fraction, as the JSON states thresholds. */
function pointName(text: string): Flags['take'] {
  if (text === 'best' || text === 'break-even') return text;
  const threshold = percent(text);
  return threshold < 0.01 ? Number(text.replace('%', '')) : threshold;
}

async function runForSavings(network: Network, request: SolveRequest, flags: Flags): Promise<void> {
  if ((flags.maxStations ?? flags.targets ?? flags.target) !== undefined) {
    throw new InputError(
      'A curve of savings tries every threshold with any number of stations, so leave out --targets, --target and --max-stations.',
    );
  }
  if (flags.out !== undefined) await prepareFolder(flags.out);
  const { plans, ...curve } = await whileSolving(MOST_TENTHS, (control) => savingsCurve(network, request, control));
  const { take = flags.out === undefined ? undefined : 'best' } = flags;
  if (take === undefined) return printResult(flags, curve, () => savingsCurveReport(curve));

  const threshold = typeof take === 'number' ? take : curve[NAMED_POINTS[take]];
  const plan = plans[curve.points.findIndex((point) => point.threshold === threshold)];
  if (threshold === null)
    throw new InputError('The curve has no break-even point, because nothing pays at these prices.');
  if (plan === undefined) {
    const known = curve.points.map((point) => percentText(point.threshold)).join(', ');
    throw new InputError(`The curve has no point at ${percentText(threshold)}. Its points are at ${known}.`);
  }
  const priced = phasePurchases(network, plan);
  if (flags.out !== undefined) await writePlanFolder(flags.out, network, plan, priced);
  const warnings = [...new Set([...curve.warnings, ...plan.warnings])];
  printResult(flags, { ...curve, warnings, plan }, () => [
    ...savingsCurveReport(curve),
    '',
    `The point at ${percentText(threshold)}:`,
    ...planReport(network, plan, priced),
  ]);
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
