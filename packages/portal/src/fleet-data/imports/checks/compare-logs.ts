import { fleets, type Queryable, trucks } from '@haulwatt/db';
import { lookAlikeFinder, type TruckLog } from '@haulwatt/telematics';
import { and, eq, gt, inArray } from 'drizzle-orm';
import { groupBy } from '../../../core/lookups/lookup.js';
import type { TaskInputs } from '../../../core/request-threads/task.js';
import { sameRows } from './same-rows.js';

/** A truck that the fleet does not have yet, and one of its operator's that it may be. */
export interface LookAlike {
  readonly name: string;
  readonly knownName: string;
  readonly knownFleetName: string;
  readonly hasSameRows: boolean;
}

/** Rows in the files that a fleet of another operator has already. */
export interface HeldRows {
  readonly fleetName: string;
  /** As the files name them. */
  readonly truckNames: readonly string[];
  readonly rowCount: number;
}

export interface Comparison {
  readonly newTruckNames: readonly string[];
  readonly lookAlikes: readonly LookAlike[];
  readonly heldByOthers: readonly HeldRows[];
}

interface StoredTruck {
  readonly name: string;
  readonly fleetId: string;
  readonly fleetName: string;
  readonly operatorId: string;
}

interface Match {
  readonly name: string;
  readonly rowCount: number;
  readonly truck: StoredTruck;
}

export async function compareLogs(
  db: Queryable,
  logs: readonly TruckLog[],
  { fleetId, operatorId, seesOthers }: TaskInputs['importCheck'],
): Promise<Comparison> {
  const inSight = seesOthers ? undefined : eq(fleets.operatorId, operatorId);
  const stored = await db
    .select({
      id: trucks.id,
      name: trucks.name,
      fleetId: fleets.id,
      fleetName: fleets.name,
      operatorId: fleets.operatorId,
    })
    .from(trucks)
    .innerJoin(fleets, eq(fleets.id, trucks.fleetId))
    .where(and(gt(trucks.fixCount, 0), inSight))
    .orderBy(fleets.name, trucks.name);
  const byId = new Map(stored.map((truck) => [truck.id, truck]));
  const own = stored.filter((truck) => truck.operatorId === operatorId);
  const known = new Set(own.filter((truck) => truck.fleetId === fleetId).map(({ name }) => name));
  const fresh = logs.filter(({ truckId }) => !known.has(truckId));
  const matches = async (among: readonly TruckLog[], isOwn: boolean): Promise<Match[]> => {
    const fleetIds = new Set(stored.filter((it) => (it.operatorId === operatorId) === isOwn).map((it) => it.fleetId));
    if (among.length === 0 || fleetIds.size === 0) return [];
    const pairs = await sameRows(db, among, inArray(trucks.fleetId, [...fleetIds]));
    return pairs.flatMap(({ storedId, ...pair }) => {
      const truck = byId.get(storedId);
      return truck === undefined ? [] : [{ ...pair, truck }];
    });
  };

  const twins = new Map((await matches(fresh, true)).map(({ name, truck }) => [name, truck]));
  const namesake = lookAlikeFinder(own);
  const lookAlikes = fresh.flatMap(({ truckId: name }): LookAlike[] => {
    const like = twins.get(name) ?? namesake(name);
    return like ? [{ name, knownName: like.name, knownFleetName: like.fleetName, hasSameRows: twins.has(name) }] : [];
  });
  const heldByOthers = [...groupBy(await matches(logs, false), ({ truck }) => truck.fleetId).values()].flatMap((held) =>
    held.slice(0, 1).map(({ truck }) => ({
      fleetName: truck.fleetName,
      truckNames: [...new Set(held.map(({ name }) => name))].sort(),
      rowCount: held.reduce((sum, { rowCount }) => sum + rowCount, 0),
    })),
  );
  return { newTruckNames: fresh.map(({ truckId }) => truckId), lookAlikes, heldByOthers };
}
