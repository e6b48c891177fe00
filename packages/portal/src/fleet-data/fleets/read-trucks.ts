import { type DailyDistance, fleets, type Queryable, trucks } from '@haulwatt/db';
import { type RangeSetting, usableRangeKm } from '@haulwatt/domain';
import { and, eq, getTableColumns, gt, type SQL } from 'drizzle-orm';
import type { Actor } from '../../core/access/actor.js';
import { hasId } from '../../core/access/id.js';
import { ofOwnFleet } from '../../core/access/visibility.js';
import { byId, groupBy, type Lookup, type Reader } from '../../core/lookups/lookup.js';
import { type Page, type PageRequest, readPage } from '../../core/lookups/page.js';
import { FLEET_ORDER } from './read-fleets.js';

export interface Truck
  extends Omit<typeof trucks.$inferSelect, 'range' | 'dailyDistances' | 'restPlaces' | 'loggedDays'> {
  readonly range: RangeSetting;
  readonly hasOwnRange: boolean;
  readonly rangeKm: number;
}

const { dailyDistances, restPlaces: _restPlaces, loggedDays: _loggedDays, ...columns } = getTableColumns(trucks);

/** A truck whose imports have all been removed is kept for its settings and its place in networks, but not listed. */
const hasFixes = gt(trucks.fixCount, 0);

export async function selectTrucks(
  db: Queryable,
  actor: Actor,
  condition: SQL | undefined,
  limit = Number.MAX_SAFE_INTEGER,
  offset = 0,
): Promise<Truck[]> {
  const rows = await db
    .select({ ...columns, fleetRange: fleets.range })
    .from(trucks)
    .innerJoin(fleets, eq(fleets.id, trucks.fleetId))
    .where(and(condition, ofOwnFleet(actor, trucks.fleetId)))
    .orderBy(...FLEET_ORDER, trucks.name)
    .limit(limit)
    .offset(offset);
  return rows.map(({ fleetRange, ...truck }) => {
    const range = truck.range ?? fleetRange;
    const rangeKm = usableRangeKm(range, truck.daySpread?.medianKm ?? 0);
    return { ...truck, range, hasOwnRange: truck.range !== null, rangeKm };
  });
}

export const findTrucks: Lookup<Truck> = async ({ db }, actor, ids) =>
  byId(await selectTrucks(db, actor, and(hasId(trucks.id, ids), hasFixes)));

/** Every truck that a fleet has had, for networks know trucks by name. */
export const trucksOfFleets: Lookup<readonly Truck[]> = async ({ db }, actor, fleetIds) =>
  groupBy(await selectTrucks(db, actor, hasId(trucks.fleetId, fleetIds)), (truck) => truck.fleetId);

export function listTrucks(
  { db }: Reader,
  actor: Actor,
  request: PageRequest & { readonly fleetId?: string | null },
): Promise<Page<Truck>> {
  const wanted = and(hasFixes, request.fleetId == null ? undefined : hasId(trucks.fleetId, request.fleetId));
  return readPage(
    request,
    (limit, offset) => selectTrucks(db, actor, wanted, limit, offset),
    () => db.$count(trucks, and(wanted, ofOwnFleet(actor, trucks.fleetId))),
  );
}

export const dailyDistancesOfTrucks: Lookup<readonly DailyDistance[]> = async ({ db }, actor, ids) => {
  const rows = await db
    .select({ id: trucks.id, days: dailyDistances })
    .from(trucks)
    .where(and(hasId(trucks.id, ids), ofOwnFleet(actor, trucks.fleetId)));
  return new Map(rows.map(({ id, days }) => [id, days]));
};
