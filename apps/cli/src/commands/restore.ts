import type { Command } from 'commander';
import { dataDirOption } from '../running/data-dir-option.js';
import type { Flags } from '../running/settings.js';

export function register(program: Command): void {
  program
    .command('restore')
    .description('load a backup into a new data folder or an empty database')
    .argument('<file>', 'a file that backup wrote')
    .addOption(dataDirOption())
    .action(async (file: string, flags: Flags) => {
      const { restore } = await import('../running/maintenance.js');
      await restore(file, flags);
    });
}
