import { fleets, type LoggedDays, type Queryable, trackBlocks, trucks } from '@haulwatt/db';
import { and, eq, gt, sql } from 'drizzle-orm';
import { hasId } from '../../core/access/id.js';
import { ofOwnFleet } from '../../core/access/visibility.js';
import { groupBy, type Lookup } from '../../core/lookups/lookup.js';
import { DAY, dateOfDay, dayOfDate, loggedDaysFromRows } from './logged-days.js';

export interface TruckCalendar extends LoggedDays {
  readonly truckId: string;
  readonly name: string;
}

/** Who was logged when. The counts are of trucks, for each day from `from` on. */
export interface LogCalendar {
  readonly from: string;
  readonly drivenCounts: readonly number[];
  readonly parkedCounts: readonly number[];
  readonly silentCounts: readonly number[];
  readonly trucks: readonly TruckCalendar[];
}

/** A fleet with no logs has no entry. */
export const logCalendarsOfFleets: Lookup<LogCalendar> = async ({ db }, actor, fleetIds) => {
  const rows = await db
    .select({ truckId: trucks.id, fleetId: trucks.fleetId, name: trucks.name, logged: trucks.loggedDays })
    .from(trucks)
    .where(and(hasId(trucks.fleetId, fleetIds), gt(trucks.fixCount, 0), ofOwnFleet(actor, trucks.fleetId)))
    .orderBy(trucks.name);
  const older = await fromRows(
    db,
    rows.filter(({ logged }) => logged === null).map(({ truckId }) => truckId),
  );
  const known = rows.flatMap(({ logged, ...truck }) => {
    const days = logged ?? older.get(truck.truckId);
    return days === undefined ? [] : [{ ...truck, ...days }];
  });
  return new Map([...groupBy(known, ({ fleetId }) => fleetId)].map(([id, own]) => [id, calendarOf(own)]));
};

function calendarOf(own: readonly TruckCalendar[]): LogCalendar {
  const first = own.reduce((least, { from }) => Math.min(least, dayOfDate(from)), Number.POSITIVE_INFINITY);
  const length = own.reduce((most, { from, days }) => Math.max(most, dayOfDate(from) + days.length - first), 0);
  const countsOf = (letter: string): number[] => {
    const counts = new Array<number>(length).fill(0);
    for (const { from, days } of own) {
      const start = dayOfDate(from) - first;
      for (let at = days.indexOf(letter); at >= 0; at = days.indexOf(letter, at + 1)) {
        counts[start + at] = (counts[start + at] ?? 0) + 1;
      }
    }
    return counts;
  };
  return {
    from: dateOfDay(first),
    drivenCounts: countsOf(DAY.driven),
    parkedCounts: countsOf(DAY.parked),
    silentCounts: countsOf(DAY.silent),
    trucks: own,
  };
}

async function fromRows(db: Queryable, truckIds: readonly string[]): Promise<Map<string, LoggedDays>> {
  if (truckIds.length === 0) return new Map();
  const rows = await db
    .select({
      id: trucks.id,
      firstFixAt: trucks.firstFixAt,
      lastFixAt: trucks.lastFixAt,
      distances: trucks.dailyDistances,
      timeZone: fleets.timeZone,
      days: sql<number[]>`array(select distinct day from ${trackBlocks} where truck_id = ${trucks.id})`,
    })
    .from(trucks)
    .innerJoin(fleets, eq(fleets.id, trucks.fleetId))
    .where(hasId(trucks.id, truckIds));
  return new Map(
    rows.map(({ id, firstFixAt, lastFixAt, days, ...span }) => {
      const [firstSeconds, lastSeconds] = [Number(firstFixAt) / 1000, Number(lastFixAt) / 1000];
      return [id, loggedDaysFromRows({ ...span, firstSeconds, lastSeconds }, new Set(days))];
    }),
  );
}
