import { createRequire } from 'node:module';
import { Command } from 'commander';
import * as avoidCaps from './commands/avoid-caps.js';
import * as backup from './commands/backup.js';
import * as budget from './commands/budget.js';
import * as business from './commands/business.js';
import * as compare from './commands/compare.js';
import * as curve from './commands/curve.js';
import * as depend from './commands/depend.js';
import * as holdout from './commands/holdout.js';
import * as inspect from './commands/inspect.js';
import * as plan from './commands/plan.js';
import * as resetPassword from './commands/reset-password.js';
import * as restore from './commands/restore.js';
import * as sample from './commands/sample.js';
import * as serve from './commands/serve.js';
import * as size from './commands/size.js';
import * as solve from './commands/solve.js';
import * as split from './commands/split.js';
import * as winter from './commands/winter.js';
import * as worker from './commands/worker.js';
import { reportFailure } from './failure.js';

const GROUPS = {
  'Make a plan:': [sample, inspect, plan, solve, avoidCaps],
  'Question a plan:': [business, depend, holdout, winter, compare, budget, curve, size, split],
  'Run the portal:': [serve, worker, backup, restore, resetPassword],
};

const { version }: { version: string } = createRequire(import.meta.url)('../package.json');

const program = new Command('haulwatt')
  .description('Plans the fewest shared charging stations, phase by phase, from the GPS logs of truck fleets.')
  .version(version)
  .helpCommand(false)
  .exitOverride()
  .addHelpText(
    'after',
    `
To try it on synthetic logs:
  haulwatt sample --out logs
  haulwatt plan --fleet A=logs/company-a.csv --fleet B=logs/company-b.csv --out plan
  haulwatt business plan

Each command has its own --help.
Exit codes: 0 done, 2 bad usage or input, 3 thresholds out of reach, 1 anything else.`,
  );

for (const [heading, commands] of Object.entries(GROUPS)) {
  program.commandsGroup(heading);
  for (const command of commands) command.register(program);
}

// A reader such as `head` may leave early, which is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  process.exit(error.code === 'EPIPE' ? 0 : reportFailure(error, false));
});

try {
  await program.parseAsync();
} catch (error) {
  process.exitCode = reportFailure(error, process.argv.includes('--json'));
}
