import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import type { Lifetime } from './lifetime.js';
import type { Settings } from './settings.js';

const RESTART_MS = 1000;

/**
 * Keeps a `haulwatt worker` running beside the API. It is a process of its own so that a job which exhausts memory,
 * or crashes Node, cannot take the API with it.
 */
export function keepWorkerRunning(databaseUrl: string, settings: Settings, { log, stopping, onStop }: Lifetime): void {
  let child: ChildProcess | undefined;
  const start = (): void => {
    if (stopping.aborted) return;
    child = fork(new URL('../main.js', import.meta.url), ['worker'], {
      execArgv: [],
      env: { ...process.env, DATABASE_URL: databaseUrl, HAULWATT_LOG_LEVEL: settings.logLevel },
    });
    child.once('exit', (code, signal) => {
      child = undefined;
      if (stopping.aborted) return;
      if (code !== 0) log.error({ code, signal }, 'worker died and will be started again');
      setTimeout(start, RESTART_MS).unref();
    });
  };
  start();
  onStop(async () => {
    if (child?.kill('SIGTERM')) await once(child, 'exit');
  });
}
