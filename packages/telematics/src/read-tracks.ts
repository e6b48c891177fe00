import { setImmediate } from 'node:timers/promises';
import { InputError, type Track } from '@haulwatt/domain';
import { sumDropped } from './dropped.js';
import type { LogSource } from './files/source.js';
import type { ReadReport } from './logs/intake.js';
import type { ReadOptions } from './options.js';
import { readLogs } from './read-logs.js';
import { buildTrack } from './track/build-track.js';
import { listed } from './wording.js';

/** Files to cleaned tracks, sorted by id. The report covers the cleaning too. */
export async function readTracks(
  sources: readonly LogSource[],
  options: ReadOptions = {},
): Promise<{ tracks: Track[]; report: ReadReport }> {
  const { logs, report } = await readLogs(sources, options);
  const tracks: Track[] = [];
  const dropped = [report.dropped];
  const warnings = [...report.warnings];
  // Each log is let go as its track is made, so that the two are never in memory side by side.
  for (let log = logs.shift(); log !== undefined; log = logs.shift()) {
    const built = buildTrack([log]);
    if (built.track.fixes.seconds.length > 0) tracks.push(built.track);
    dropped.push(built.dropped);
    warnings.push(...built.warnings);
    await setImmediate();
    options.signal?.throwIfAborted();
  }
  if (tracks.length === 0) throw new InputError(`No row of ${listed(report.files, 3)} has a valid position.`);
  return { tracks, report: { ...report, dropped: sumDropped(dropped), warnings } };
}
