import type { Command } from 'commander';
import { dataDirOption } from '../running/data-dir-option.js';
import type { Flags } from '../running/settings.js';

export function register(program: Command): void {
  program
    .command('serve')
    .description('run the portal: the dashboard, the API and a worker')
    .option('--demo', 'fill it with solved plans for synthetic fleets, in the folder .haulwatt-demo')
    .option('--port <number>', 'the port to listen on (default: 3000)')
    .option('--host <address>', 'the address to listen on (default: 127.0.0.1)')
    .option('--no-worker', 'leave the jobs to workers started elsewhere')
    .addOption(dataDirOption())
    .action(async (flags: Flags & { worker: boolean }) => {
      // Otherwise graphql, as it loads, turns on checks for developers that slow every request.
      process.env.NODE_ENV ??= 'production';
      const { runPortal } = await import('../running/run-portal.js');
      await runPortal(flags);
    });
}
