import type { ImportReading, ImportReport } from '@haulwatt/db';
import type { LogSource } from '@haulwatt/telematics';
import { z } from 'zod';
import { type ReadSettings, readOptionsSchema } from '../../core/input/read-options.js';
import { firstLog } from './remembered.js';

/** How these settings read the first log among the files. */
export async function readingOf(sources: readonly LogSource[], settings: ReadSettings): Promise<ImportReading> {
  const preview = await firstLog(sources, settings);
  const skipRules = settings.skipRules?.toSorted() ?? [];
  if (preview === undefined) return { timeZone: settings.timeZone, dateOrder: settings.dateOrder, skipRules };
  const { timeZone = null, dateOrder, headers, columns } = preview;
  return { timeZone, dateOrder, headers, columns, skipRules };
}

const olderPayload = z.object({ options: readOptionsSchema });

/** Releases up to 0.2.0 kept only the options that were given, and a warning if times were taken for UTC. */
export function readingOfImport(report: ImportReport | null, jobPayload: unknown): ImportReading {
  if (report?.reading !== undefined) return report.reading;
  const { timeZone, dateOrder } = olderPayload.safeParse(jobPayload).data?.options ?? {};
  const isAssumed = report?.warnings.some((warning) => warning.includes('were read as UTC'));
  return { timeZone: timeZone ?? (isAssumed ? 'UTC' : undefined), dateOrder: dateOrder ?? undefined };
}
