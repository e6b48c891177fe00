import { spawn } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { until } from './until.js';

const MAIN = fileURLToPath(new URL('../../apps/cli/dist/main.js', import.meta.url));

export type Environment = Readonly<Record<string, string | undefined>>;

export interface Command {
  readonly pid: number;
  readonly stdout: () => string;
  readonly stderr: () => string;
  /** The exit code, or null after a kill. */
  readonly exited: Promise<number | null>;
  /** The first match in either output. Throws if the process ends without one. */
  printed(pattern: RegExp): Promise<string>;
  stop(signal?: NodeJS.Signals): Promise<number | null>;
}

/** Runs the built command, with none of the settings of whoever runs the tests. Under Vitest's NODE_ENV libraries skip checks. */
export function haulwatt(args: readonly string[], env: Environment = {}, { endsWithParent = false } = {}): Command {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(HAULWATT_|DATABASE_URL$|NODE_ENV$|SMTP_URL$|PORT$)/.test(name),
  );
  const child = spawn(process.execPath, [MAIN, ...args], {
    env: { ...Object.fromEntries(inherited), ...env },
    // A server stops when its channel to the parent closes.
    stdio: ['ignore', 'pipe', 'pipe', endsWithParent ? 'ipc' : 'ignore'],
  });
  if (child.pid === undefined) throw new Error('Node could not be started.');
  const output = { stdout: '', stderr: '', closed: false };
  for (const name of ['stdout', 'stderr'] as const) {
    child[name]?.setEncoding('utf8').on('data', (text: string) => {
      output[name] += text;
    });
  }
  const exited = new Promise<number | null>((resolve) => {
    child.once('close', (code) => {
      output.closed = true;
      resolve(code);
    });
  });
  return {
    pid: child.pid,
    stdout: () => output.stdout,
    stderr: () => output.stderr,
    exited,
    printed: (pattern) =>
      until(
        () => {
          const match = pattern.exec(output.stdout + output.stderr)?.[0];
          if (match === undefined && output.closed) throw new Error(`haulwatt ${args[0]} ended:\n${output.stderr}`);
          return match;
        },
        { patienceMs: 300_000, everyMs: 20 },
      ),
    stop(signal = 'SIGTERM') {
      child.kill(signal);
      return exited;
    },
  };
}

export async function startWorker(databaseUrl: string, env: Environment = {}): Promise<Command> {
  const worker = haulwatt(['worker'], { DATABASE_URL: databaseUrl, ...env });
  await worker.printed(/worker ready/);
  return worker;
}
