import { type Queryable, trackBlocks, trucks } from '@haulwatt/db';
import { SECONDS_PER_DAY } from '@haulwatt/domain';
import { fromDayBlocks, type TruckLog } from '@haulwatt/telematics';
import { and, eq, inArray, type SQL } from 'drizzle-orm';

/** A truck in the files and a stored one that were at the same places at the same seconds. */
interface SameRows {
  readonly name: string;
  readonly storedId: string;
  /** On the days that were compared. */
  readonly rowCount: number;
}

/** A copy shows on any day that both have, so a few of them tell as much as all. */
const DAYS_COMPARED = 8;
/** About 10 m, so that an export with fewer decimals still matches. */
const GRID_MICRODEGREES = 100;
/** Fewer may be chance, as where two trucks pass one gate. */
const LEAST_ROWS = 10;
const LEAST_TRIPS = 2;

/** Compares the logs with the stored trucks that meet `condition`, which may use the columns of `trucks`. */
export async function sameRows(
  db: Queryable,
  logs: readonly TruckLog[],
  condition: SQL | undefined,
): Promise<SameRows[]> {
  const pairs = new Map<string, SameRows & { rowCount: number; readonly least: number }>();
  const days = await daysToCompare(db, logs, condition);
  for (const day of days) {
    const owners = new Map<number, TruckLog>();
    for (const log of logs) for (const key of keysOf(log, day)) owners.set(key, log);
    const blocks = await db
      .select({ storedId: trackBlocks.truckId, bytes: trackBlocks.bytes })
      .from(trackBlocks)
      .innerJoin(trucks, eq(trucks.id, trackBlocks.truckId))
      .where(and(eq(trackBlocks.day, day), condition))
      .orderBy(trackBlocks.truckId);
    let counted = new Set<number>();
    for (const [index, { storedId, bytes }] of blocks.entries()) {
      // Two imports may hold the same row of one truck.
      if (blocks[index - 1]?.storedId !== storedId) counted = new Set();
      for (const key of keysOf(fromDayBlocks('', [{ bytes }]), day)) {
        const log = owners.get(key);
        if (log === undefined || counted.has(key)) continue;
        counted.add(key);
        const least = log.trips.length > 0 ? LEAST_TRIPS : LEAST_ROWS;
        const pair = pairs.get(storedId + log.truckId) ?? { name: log.truckId, storedId, rowCount: 0, least };
        pair.rowCount++;
        pairs.set(storedId + log.truckId, pair);
      }
    }
  }
  return [...pairs.values()].flatMap(({ least, ...pair }) => (pair.rowCount >= least ? [pair] : []));
}

/** Spread evenly over the days on which both sides have rows. */
async function daysToCompare(db: Queryable, logs: readonly TruckLog[], condition: SQL | undefined): Promise<number[]> {
  const own = new Set<number>();
  for (const { fixes, trips } of logs) {
    for (const seconds of fixes.seconds) own.add(Math.floor(seconds / SECONDS_PER_DAY));
    for (const { startsAt } of trips) own.add(Math.floor(startsAt / SECONDS_PER_DAY));
  }
  const shared = await db
    .selectDistinct({ day: trackBlocks.day })
    .from(trackBlocks)
    .innerJoin(trucks, eq(trucks.id, trackBlocks.truckId))
    .where(and(inArray(trackBlocks.day, [...own]), condition))
    .orderBy(trackBlocks.day);
  const step = Math.max(1, (shared.length - 1) / (DAYS_COMPARED - 1));
  // Each is moved on to a weekday of its own, or a step of seven could meet nothing but Sundays.
  const places = Array.from({ length: DAYS_COMPARED }, (_, nth) => {
    const even = Math.round(nth * step);
    const onWeekday = shared.slice(even, even + Math.floor(step)).findIndex(({ day }) => day % 7 === nth % 7);
    return even + Math.max(0, onWeekday);
  });
  return places.flatMap((place) => shared[place]?.day ?? []);
}

/** A number for each of a day's rows on the move. Trucks that stand in one yard may well report the same position. */
function* keysOf({ fixes, trips }: TruckLog, day: number): Generator<number> {
  const start = day * SECONDS_PER_DAY;
  const cell = (microdegrees = 0): number => Math.round(microdegrees / GRID_MICRODEGREES) & (2 ** 18 - 1);
  const placeOf = (lat?: number, lon?: number): number => cell(lat) * 2 ** 18 + cell(lon);
  const isOfDay = (seconds: number): boolean => seconds >= start && seconds < start + SECONDS_PER_DAY;
  const seen = new Set<number>();
  for (let row = 0; row < fixes.seconds.length; row++) {
    const seconds = fixes.seconds[row] ?? 0;
    if (!isOfDay(seconds)) continue;
    const place = placeOf(fixes.latMicrodegrees[row], fixes.lonMicrodegrees[row]);
    if (seen.size < seen.add(place).size) yield (seconds - start) * 2 ** 36 + place;
  }
  for (const trip of trips.filter(({ startsAt }) => isOfDay(startsAt))) {
    // Logbooks round their times and name towns, so only a trip that agrees in its length too is the same.
    yield (trip.startsAt - start) * 2 ** 36 +
      ((placeOf(trip.endLatMicrodegrees, trip.endLonMicrodegrees) + trip.endsAt * 31 + trip.metres) % 2 ** 36);
  }
}
