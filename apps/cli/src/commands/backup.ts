import type { Command } from 'commander';
import { dataDirOption } from '../running/data-dir-option.js';
import type { Flags } from '../running/settings.js';

export function register(program: Command): void {
  program
    .command('backup')
    .description('write the whole portal to one file, also while it runs')
    .argument('<file>', 'the file to write')
    .addOption(dataDirOption())
    .action(async (file: string, flags: Flags) => {
      const { backUp } = await import('../running/maintenance.js');
      await backUp(file, flags);
    });
}
