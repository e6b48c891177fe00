import { counted } from '@haulwatt/domain/wording';
import { writeSample } from '@haulwatt/sample';
import type { Command } from 'commander';
import { onPath } from '../files/file-faults.js';
import { count, percent, whole } from '../options/values.js';
import { type OutputFlags, printResult, reportingCommand } from '../terminal/output.js';
import { withProgress } from '../terminal/progress.js';

interface Flags extends OutputFlags {
  readonly out: string;
  readonly seed?: number;
  readonly trucks?: number;
  readonly days?: number;
  readonly interleave?: boolean;
  readonly ownYards?: number;
  readonly irregular?: number;
  readonly inServiceOnly?: number;
}

export function register(program: Command): void {
  reportingCommand(program, 'sample', 'write synthetic GPS logs of two Swedish freight companies')
    .requiredOption('--out <dir>', 'the folder for company-a.csv and company-b.csv')
    .option('--seed <n>', 'another seed gives other trucks and customers (default: 1)', whole)
    .option('--trucks <n>', 'of both companies together (default: 124)', count)
    .option('--days <n>', 'calendar days from 1 January 2024 (default: 60)', count)
    .option('--own-yards <percent>', 'the trucks that sleep at a yard of their own (default: 0)', percent)
    .option(
      '--irregular <percent>',
      'the trucks that work on some days only, and change customers (default: 0)',
      percent,
    )
    .option('--in-service-only <percent>', 'the trucks that are logged only in service (default: 0)', percent)
    .option('--interleave', 'order the rows by time rather than by truck')
    .action(run);
}

async function run(flags: Flags): Promise<void> {
  const { out, seed, trucks, days, ownYards, irregular, inServiceOnly } = flags;
  const order = flags.interleave ? 'time' : 'truck';
  const { fleets } = await onPath('write', out, () =>
    withProgress('Writing logs', (onProgress) =>
      writeSample(out, { seed, trucks, days, order, ownYards, irregular, inServiceOnly, onProgress }),
    ),
  );
  printResult(flags, { synthetic: true, fleets }, () =>
    fleets.map(
      (fleet) => `${fleet.name}: ${counted(fleet.trucks, 'truck')}, ${counted(fleet.rows, 'row')} in ${fleet.path}`,
    ),
  );
}
