import type { Command } from 'commander';
import { dataDirOption } from '../running/data-dir-option.js';
import type { Flags } from '../running/settings.js';

export function register(program: Command): void {
  program
    .command('worker')
    .description('run the imports, network builds and solves of a portal')
    .addOption(dataDirOption())
    .action(async (flags: Flags) => {
      const { runWorker } = await import('../running/run-worker.js');
      await runWorker(flags);
    });
}
