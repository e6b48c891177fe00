import { once } from 'node:events';
import { type Logger, pino } from 'pino';
import { plainFailure } from './plain-failure.js';
import type { Settings } from './settings.js';

const STOP_SIGNALS = ['SIGTERM', 'SIGINT', 'SIGHUP'] as const;
const STOP_PATIENCE_MS = 25_000;

/** What a long-running command works with. */
export interface Lifetime {
  readonly log: Logger;
  /** Aborted when the process is asked to stop. */
  readonly stopping: AbortSignal;
  readonly stopped: Promise<unknown>;
  /** Runs when the command ends, however it does; the last one added runs first. */
  onStop(cleanUp: () => Promise<unknown>): void;
}

export async function runUntilStopped(settings: Settings, body: (lifetime: Lifetime) => Promise<void>): Promise<void> {
  const log = pino(
    {
      level: settings.logLevel,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
    },
    process.stderr,
  );
  const stopper = new AbortController();
  const stopped = once(stopper.signal, 'abort');
  // A second signal changes nothing: a terminal and npm each send one for the same Ctrl-C.
  for (const signal of STOP_SIGNALS) process.on(signal, () => stopper.abort());
  stopWithParent(() => stopper.abort());
  // A closed terminal or pipe must not keep the database from being stopped.
  for (const stream of [process.stdout, process.stderr]) stream.removeAllListeners('error').on('error', () => {});
  void stopped.then(() => setTimeout(() => process.exit(process.exitCode ?? 1), STOP_PATIENCE_MS).unref());
  const cleanUps: (() => Promise<unknown>)[] = [];
  try {
    await body({ log, stopping: stopper.signal, stopped, onStop: (cleanUp) => cleanUps.unshift(cleanUp) });
  } catch (error) {
    if (!stopper.signal.aborted) throw plainFailure(error);
  } finally {
    stopper.abort();
    for (const cleanUp of cleanUps) await cleanUp();
  }
  log.info('stopped');
  process.exitCode = 0;
}

/** A worker that `serve` forked must not outlive it, even when `serve` is killed. */
function stopWithParent(stop: () => void): void {
  if (process.send === undefined) return;
  if (!process.connected) stop();
  process.on('disconnect', stop);
  process.channel?.unref();
}
