import { writeFile } from 'node:fs/promises';
import { solveRobust } from '@haulwatt/analysis';
import type { Network, SolveRequest } from '@haulwatt/domain';
import { solve, writeModel } from '@haulwatt/solver';
import { type Command, InvalidArgumentError } from 'commander';
import { onPath } from './files/file-faults.js';
import { writePlanFolder } from './files/plan-folder.js';
import type { SolveFlags } from './options/solve.js';
import { planReport } from './reports/plan.js';
import { type OutputFlags, printResult } from './terminal/output.js';
import { whileSolving } from './terminal/solving.js';

interface ModelFile {
  readonly path: string;
  readonly format: 'lp' | 'mps';
}

export interface PlanFlags extends SolveFlags, OutputFlags {
  readonly out?: string;
  readonly writeModel?: ModelFile;
}

export function addPlanFileFlags(command: Command): Command {
  return command
    .option('--out <dir>', 'write network.json, plan.json, stations.csv and stations.geojson here')
    .option(
      '--write-model <file>',
      "write the first phase's MILP, or with foresight all phases', as .lp or .mps",
      modelFile,
    );
}

function modelFile(path: string): ModelFile {
  const format = /\.(lp|mps)$/i.exec(path)?.[1]?.toLowerCase();
  if (format !== 'lp' && format !== 'mps') throw new InvalidArgumentError('Expected a name that ends in .lp or .mps.');
  return { path, format };
}

/** What `plan` and `solve` do once they have a network: solve, save and print. */
export async function makePlan(
  network: Network,
  request: SolveRequest,
  flags: PlanFlags,
  earlierWarnings: readonly string[] = [],
): Promise<void> {
  if (flags.writeModel !== undefined) {
    const { path, format } = flags.writeModel;
    await onPath('write', path, async () => writeFile(path, await writeModel(network, request, format)));
  }
  const solved = await whileSolving(request.phases.length, (control) =>
    (flags.robust ? solveRobust : solve)(network, request, control),
  );
  const plan = { ...solved, warnings: [...new Set([...earlierWarnings, ...solved.warnings])] };
  if (flags.out !== undefined) await writePlanFolder(flags.out, network, plan);
  printResult(flags, plan, () => planReport(network, plan));
}
