import type { Command } from 'commander';
import { dataDirOption } from '../running/data-dir-option.js';
import type { Flags } from '../running/settings.js';

export function register(program: Command): void {
  program
    .command('reset-password')
    .description(
      'print a link that sets a new password and clears the second factor, for an administrator who is locked out',
    )
    .argument('<email>', 'the address of the account')
    .addOption(dataDirOption())
    .action(async (email: string, flags: Flags) => {
      const { printResetLink } = await import('../running/maintenance.js');
      await printResetLink(email, flags);
    });
}
