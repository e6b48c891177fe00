import { type Queryable, trackBlocks } from '@haulwatt/db';
import type { TruckLog } from '@haulwatt/telematics';
import { inArray, notInArray } from 'drizzle-orm';
import { importedLog, importedTrucks, type Repeat } from './find-repeats.js';

/** The rows of an earlier import that the new files lack. */
export interface OtherRows {
  readonly count: number;
  readonly truckNames: readonly string[];
  readonly firstSeconds: number;
  readonly lastSeconds: number;
}

export async function otherRowsOf(db: Queryable, { importId, days, matches }: Repeat): Promise<OtherRows> {
  const other = { count: 0, truckNames: [] as string[], firstSeconds: Number.POSITIVE_INFINITY, lastSeconds: 0 };
  const marks = new Map(matches.map(({ truck, isRepeated }) => [truck.id, isRepeated]));
  for (const truck of await importedTrucks(db, importId)) {
    const compared = await importedLog(db, importId, truck, inArray(trackBlocks.day, [...days]));
    const rest = await importedLog(db, importId, truck, notInArray(trackBlocks.day, [...days]));
    const before = other.count;
    for (const { fixes, trips } of [withoutRows(compared, marks.get(truck.id)), rest]) {
      for (const seconds of [...fixes.seconds, ...trips.map(({ startsAt }) => startsAt)]) {
        other.count++;
        other.firstSeconds = Math.min(other.firstSeconds, seconds);
        other.lastSeconds = Math.max(other.lastSeconds, seconds);
      }
    }
    if (other.count > before) other.truckNames.push(truck.name);
  }
  return other;
}

/** @param isLeftOut By a row's index, with the trips numbered after the fixes. */
export function withoutRows(log: TruckLog, isLeftOut: Uint8Array | undefined): TruckLog {
  if (isLeftOut === undefined) return log;
  const { fixes, signals, odometer, trips } = log;
  const stays = (_: number, row: number): boolean => !isLeftOut[row];
  return {
    ...log,
    fixes: {
      seconds: fixes.seconds.filter(stays),
      latMicrodegrees: fixes.latMicrodegrees.filter(stays),
      lonMicrodegrees: fixes.lonMicrodegrees.filter(stays),
    },
    signals: signals.filter(stays),
    odometer: odometer?.filter(stays),
    trips: trips.filter((_, nth) => !isLeftOut[signals.length + nth]),
  };
}
