import { type HoldOut, holdOutCheck } from '@haulwatt/analysis';
import type { Command } from 'commander';
import { solvesNetwork } from '../network-command.js';
import type { SolveFlags } from '../options/solve.js';
import { percent } from '../options/values.js';
import { deliveryReport } from '../reports/delivery.js';
import { share } from '../terminal/format.js';
import { type OutputFlags, printResult, reportingCommand } from '../terminal/output.js';
import { whileSolving } from '../terminal/solving.js';

interface Flags extends SolveFlags, OutputFlags {
  readonly fit?: number;
}

export function register(program: Command): void {
  const command = reportingCommand(
    program,
    'holdout',
    'plan on the earlier days alone, and see what holds on the later ones',
  );
  command.option('--fit <percent>', 'the part of the period to plan on (default: 50)', percent);
  solvesNetwork<Flags>(command, [], async (network, request, flags) => {
    const options = { fitFraction: flags.fit, robust: flags.robust, namesDepots: true };
    const holdOut = await whileSolving(request.phases.length, (control) =>
      holdOutCheck(network, request, options, control),
    );
    printResult(flags, { synthetic: network.synthetic === true, ...holdOut }, report);
  });
}

function report(holdOut: HoldOut): string[] {
  return [`Planned on ${fittedPart(holdOut)}, and replayed on the rest.`, '', ...deliveryReport(holdOut.phases)];
}

function fittedPart({ fitFraction, splitsAt, fleetSplits }: HoldOut): string {
  const moment = (seconds: number): string => new Date(seconds * 1000).toISOString();
  if (splitsAt !== null) return `the days before ${moment(splitsAt)}`;
  const cuts = fleetSplits.flatMap((fleet) =>
    fleet.splitsAt === null ? [] : [`before ${moment(fleet.splitsAt)} for ${fleet.name}`],
  );
  return cuts.length === 0 ? `the first ${share(fitFraction)} of each truck's days` : `the days ${cuts.join(', ')}`;
}
