import { fleets, type Queryable, trucks } from '@haulwatt/db';
import type { RangeSetting } from '@haulwatt/domain';
import { rangeWarnings } from '@haulwatt/telematics';
import { and, count, eq, gt, sql } from 'drizzle-orm';
import type { Actor } from '../../core/access/actor.js';
import { hasId, hasOneOfIds, wellFormed } from '../../core/access/id.js';
import { found } from '../../core/access/refusals.js';
import { isOwn, ofOwnOperator } from '../../core/access/visibility.js';
import { byId, groupBy, type Lookup, type Reader } from '../../core/lookups/lookup.js';
import { type Page, type PageRequest, readPage } from '../../core/lookups/page.js';
import { statement, statementByRole } from '../../core/lookups/statement.js';

export type FleetRow = typeof fleets.$inferSelect;

export interface Fleet {
  readonly id: string;
  readonly name: string;
  readonly operatorId: string;
  readonly isOwn: boolean;
  readonly range: RangeSetting | null;
  readonly timeZone: string | null;
}

export const FLEET_ORDER = [fleets.createdAt, fleets.id] as const;
export const fleetColumns = {
  id: fleets.id,
  name: fleets.name,
  operatorId: fleets.operatorId,
  range: fleets.range,
  timeZone: fleets.timeZone,
};

export function fleetFor(actor: Actor, { id, name, operatorId, range, timeZone }: Omit<Fleet, 'isOwn'>): Fleet {
  const own = isOwn(actor, operatorId);
  return { id, name, operatorId, isOwn: own, range: own ? range : null, timeZone: own ? timeZone : null };
}

export function fleetWarnings({ range }: Fleet): string[] {
  return range === null ? [] : rangeWarnings(range);
}

const fleetsById = statement('fleets_by_id', (db) =>
  db.select(fleetColumns).from(fleets).where(hasOneOfIds(fleets.id)),
);

export const findFleets: Lookup<Fleet> = async ({ db }, actor, ids) => {
  const rows = await fleetsById(db).execute({ ids: wellFormed(ids) });
  return byId(rows.map((row) => fleetFor(actor, row)));
};

export const fleetsOfOperators: Lookup<readonly Fleet[]> = async ({ db }, actor, operatorIds) => {
  const rows = await db
    .select(fleetColumns)
    .from(fleets)
    .where(hasId(fleets.operatorId, operatorIds))
    .orderBy(...FLEET_ORDER);
  return groupBy(
    rows.map((row) => fleetFor(actor, row)),
    (fleet) => fleet.operatorId,
  );
};

export function listFleets(
  { db }: Reader,
  actor: Actor,
  request: PageRequest & { readonly own?: boolean | null },
): Promise<Page<Fleet>> {
  const wanted = request.own ? ofOwnOperator(actor, fleets.operatorId) : undefined;
  return readPage(
    request,
    async (limit, offset) => {
      const query = db.select(fleetColumns).from(fleets).where(wanted);
      const rows = await query
        .orderBy(...FLEET_ORDER)
        .limit(limit)
        .offset(offset);
      return rows.map((row) => fleetFor(actor, row));
    },
    () => db.$count(fleets, wanted),
  );
}

const totalsById = statementByRole('totals_of_fleets', (db, actor) =>
  db
    .select({ id: fleets.id, truckCount: count(trucks.id), km: sql`coalesce(sum(${trucks.km}), 0)`.mapWith(Number) })
    .from(fleets)
    .leftJoin(trucks, and(eq(trucks.fleetId, fleets.id), gt(trucks.fixCount, 0)))
    .where(and(hasOneOfIds(fleets.id), ofOwnOperator(actor, fleets.operatorId)))
    .groupBy(fleets.id),
);

/** Of the trucks that have logs. A rival's fleet has no entry. */
export const fleetTotals: Lookup<{ readonly truckCount: number; readonly km: number }> = async ({ db }, actor, ids) =>
  byId(await totalsById(db, actor).execute({ ids: wellFormed(ids) }));

/** A fleet to change, or to read the private parts of. */
export async function getOwnFleet(db: Queryable, actor: Actor, id: string, field = 'fleetId'): Promise<FleetRow> {
  return found(await findOwnFleet(db, actor, id), 'fleet', field);
}

export async function findOwnFleet(db: Queryable, actor: Actor, id: string): Promise<FleetRow | undefined> {
  const [fleet] = await db
    .select()
    .from(fleets)
    .where(and(hasId(fleets.id, id), ofOwnOperator(actor, fleets.operatorId)));
  return fleet;
}
