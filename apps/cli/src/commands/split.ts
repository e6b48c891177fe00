import { type CostSplit, type OperatorCost, splitCost } from '@haulwatt/analysis';
import { withTimeLimit } from '@haulwatt/domain';
import { figure } from '@haulwatt/domain/wording';
import type { Command } from 'commander';
import { FOLDER_ARGUMENT, readPlanFolder } from '../files/plan-folder.js';
import { addOperatorFlags, type OperatorFlags, operatorsFrom } from '../options/operators.js';
import { AS_PLANNED, addSizingFlags, type SizingFlags, sizingOptionsFrom } from '../options/sizing.js';
import { type OutputFlags, printResult, reportingCommand } from '../terminal/output.js';
import { whileSolving } from '../terminal/solving.js';
import { table } from '../terminal/table.js';

export function register(program: Command): void {
  const command = reportingCommand(
    program,
    'split',
    'show what each operator would need alone, and split the cost of sharing',
  );
  addOperatorFlags(addSizingFlags(command.argument('<folder>', FOLDER_ARGUMENT), AS_PLANNED)).action(run);
}

async function run(folder: string, flags: SizingFlags & OperatorFlags & OutputFlags): Promise<void> {
  const { network, plan } = await readPlanFolder(folder);
  const shared = { ...plan, request: withTimeLimit(plan.request, flags.timeLimit) };
  const operators = operatorsFrom(flags, network);
  const options = { ...(await sizingOptionsFrom(flags)), operators, robust: 'robust' in plan };
  const split = await whileSolving(plan.phases.length, (control) => splitCost(network, shared, options, control));
  printResult(flags, { synthetic: plan.synthetic, ...split }, report);
}

function report({ sampledOrders, includesChargers, includesTrucks, phases }: CostSplit): string[] {
  const ifTrucks = (cell: string): string[] => (includesTrucks ? [cell] : []);
  const rows = phases.flatMap(({ stations, costEur, trucksCostEur = 0, operators }, phase) => [
    ...operators.map((part) => [
      phase + 1,
      part.name,
      part.aloneStations,
      figure(part.aloneCostEur),
      shapleyCell(part),
      mark(figure(part.byEnergyEur), part.betterAloneByEnergy),
      ...ifTrucks(figure(part.trucksCostEur ?? 0)),
    ]),
    [
      phase + 1,
      'Shared plan',
      stations,
      figure(costEur),
      mark(figure(costEur), false),
      mark(figure(costEur), false),
      ...ifTrucks(figure(trucksCostEur)),
    ],
  ]);
  const betterAlone = phases.some(({ operators }) =>
    operators.some((part) => part.betterAloneByShapley || part.betterAloneByEnergy),
  );
  const built = includesChargers ? 'sites and chargers built' : 'sites built';
  const bought = includesTrucks ? 'sites, chargers as sized, and electric trucks bought' : built;
  return [
    ...table(
      [
        'Phase',
        'Operator',
        'Stations alone',
        'EUR alone',
        'EUR by Shapley  ',
        'EUR by energy  ',
        ...ifTrucks('Of which own trucks'),
      ],
      rows,
      2,
    ),
    '',
    `Costs are of all ${bought} so far. Those that you did not give are placeholders.`,
    ...ifTrucks(
      'By energy, each operator pays for its own trucks, and for the stations by the kWh that it draws there.',
    ),
    ...(betterAlone ? ['* This operator would pay less alone.'] : []),
    ...(sampledOrders === null
      ? []
      : [`Shapley values are estimates from ${sampledOrders} sampled orders, with their standard errors.`]),
    ...phases.flatMap(({ proven }, phase) => (proven ? [] : [`Phase ${phase + 1}'s parts rest on an unproven solve.`])),
  ];
}

function shapleyCell({ shapleyEur, shapleyErrorEur, betterAloneByShapley }: OperatorCost): string {
  return mark(
    `${figure(shapleyEur)}${shapleyErrorEur === null ? '' : ` ± ${figure(shapleyErrorEur)}`}`,
    betterAloneByShapley,
  );
}

function mark(cell: string, betterAlone: boolean): string {
  return `${cell} ${betterAlone ? '*' : ' '}`;
}
