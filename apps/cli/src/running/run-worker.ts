import { startWorker } from '@haulwatt/worker';
import { requireExistingDatabase, useMigratedDatabase } from './database.js';
import { runUntilStopped } from './lifetime.js';
import { type Flags, readSettings } from './settings.js';

export async function runWorker(flags: Flags): Promise<void> {
  const settings = readSettings(flags);
  requireExistingDatabase(settings);
  await runUntilStopped(settings, async (lifetime) => {
    const worker = await startWorker({
      database: await useMigratedDatabase(settings, lifetime),
      concurrentJobs: settings.HAULWATT_CONCURRENT_JOBS,
      jobMemoryMb: settings.HAULWATT_JOB_MEMORY_MB,
      log: lifetime.log,
      mailServer:
        settings.SMTP_URL === undefined ? undefined : { url: settings.SMTP_URL, from: settings.HAULWATT_MAIL_FROM },
    });
    lifetime.onStop(worker.stop);
    lifetime.log.info('worker ready');
    await Promise.race([lifetime.stopped, worker.ended]);
    if (!lifetime.stopping.aborted) throw new Error('The queue stopped handing out jobs: start the worker again.');
  });
}
