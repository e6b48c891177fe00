import { setImmediate } from 'node:timers/promises';
import { InputError, type Track } from '@haulwatt/domain';
import { someOf } from '@haulwatt/domain/wording';
import { sumDropped } from './dropped.js';
import type { LogSource } from './files/source.js';
import { type ReadReport, reportedWarnings } from './logs/intake.js';
import type { ReadOptions } from './options.js';
import { readLogs } from './read-logs.js';
import type { KmAccount } from './track/account.js';
import { type BuiltTrack, buildTrack } from './track/build-track.js';
import { periodWarnings } from './track/warnings.js';

/** Files to cleaned tracks, sorted by id. The report covers the cleaning too. `accounts` also has the trucks that lost every fix. */
export async function readTracks(
  sources: readonly LogSource[],
  options: ReadOptions = {},
): Promise<{ tracks: Track[]; accounts: KmAccount[]; report: ReadReport }> {
  const { logs, report, warnings } = await readLogs(sources, options);
  const trucks: BuiltTrack[] = [];
  // Each log is let go as its track is made, so that the two are never in memory side by side.
  for (let log = logs.shift(); log !== undefined; log = logs.shift()) {
    trucks.push(buildTrack([log]));
    await setImmediate();
    options.signal?.throwIfAborted();
  }
  const tracks = trucks.map(({ track }) => track).filter(({ fixes }) => fixes.seconds.length > 0);
  if (tracks.length === 0) throw new InputError(`No row of ${someOf(report.files, 3)} has a valid position.`);
  const dropped = sumDropped([report, ...trucks].map((part) => part.dropped));
  const periods = tracks.map(({ truckId, fixes: { seconds } }) => ({
    truckId,
    from: seconds[0],
    to: seconds[seconds.length - 1],
  }));
  const all = [...warnings, ...trucks.flatMap((truck) => truck.warnings), ...periodWarnings(periods)];
  const accounts = trucks.map(({ account }) => account);
  return { tracks, accounts, report: { ...report, dropped, ...reportedWarnings(all) } };
}
