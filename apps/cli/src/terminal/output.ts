import type { Command } from 'commander';
import { printable } from './format.js';

export interface OutputFlags {
  readonly json?: boolean;
}

interface Result {
  readonly synthetic: boolean;
  readonly warnings?: readonly string[];
}

/** Adds a command that prints a result, as text or as JSON. */
export function reportingCommand(program: Command, name: string, summary: string): Command {
  return program.command(name).description(summary).option('--json', 'print one JSON document and nothing else');
}

/** Warnings go to standard error, and stay in the JSON too. */
export function printResult<Shown extends Result>(
  flags: OutputFlags,
  result: Shown,
  report: (result: Shown) => readonly string[],
): void {
  for (const warning of result.warnings ?? []) console.error(`Warning: ${printable(warning)}`);
  if (flags.json) {
    console.log(JSON.stringify(result));
    return;
  }
  const label = result.synthetic ? ['Synthetic data: no real fleet drove these routes.', ''] : [];
  console.log([...label, ...report(result)].map(printable).join('\n'));
}
