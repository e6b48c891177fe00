import { setImmediate } from 'node:timers/promises';
import { type Queryable, type Transaction, trackBlocks } from '@haulwatt/db';
import { fromDayBlocks, type TruckLog, toDayBlocks } from '@haulwatt/telematics';
import { and, eq, gte, lte, sql } from 'drizzle-orm';

const BLOCKS_PER_STATEMENT = 500;

/** UTC days since 1970, both included. */
export interface Days {
  readonly first?: number;
  readonly last?: number;
}

/** One job at a time changes a fleet's tracks, since each works out the trucks' figures from what the others left. */
export async function lockTracks(tx: Transaction, fleetId: string): Promise<void> {
  await tx.execute(sql`select pg_advisory_xact_lock(hashtextextended(${fleetId}, 0))`);
}

export async function storeLog(tx: Transaction, importId: string, truckId: string, log: TruckLog): Promise<void> {
  const blocks = toDayBlocks(log).map(({ day, bytes }) => ({ importId, truckId, day, bytes: Buffer.from(bytes) }));
  for (let from = 0; from < blocks.length; from += BLOCKS_PER_STATEMENT) {
    await tx.insert(trackBlocks).values(blocks.slice(from, from + BLOCKS_PER_STATEMENT));
  }
}

/** The truck's rows from all its imports, or nothing where it has none. */
export async function loadLog(
  db: Queryable,
  truck: { readonly id: string; readonly name: string },
  { first, last }: Days = {},
): Promise<TruckLog | undefined> {
  const blocks = await db
    .select({ bytes: trackBlocks.bytes })
    .from(trackBlocks)
    .where(
      and(
        eq(trackBlocks.truckId, truck.id),
        first === undefined ? undefined : gte(trackBlocks.day, first),
        last === undefined ? undefined : lte(trackBlocks.day, last),
      ),
    )
    .orderBy(trackBlocks.day);
  return blocks.length === 0 ? undefined : fromDayBlocks(truck.name, blocks);
}

/** One truck after another. The database fetches the next one's rows while the caller works on this one's. */
export async function* loadLogs<Truck extends { readonly id: string; readonly name: string }>(
  db: Queryable,
  trucks: readonly Truck[],
  days: Days,
): AsyncGenerator<[Truck, TruckLog | undefined]> {
  let loading: Promise<TruckLog | undefined> | undefined;
  for (const [index, truck] of trucks.entries()) {
    const log = await (loading ?? loadLog(db, truck, days));
    const next = trucks[index + 1];
    loading = next && loadLog(db, next, days);
    // Its failure is thrown where it is awaited, unless the caller has given up by then.
    loading?.catch(() => {});
    // Lets the query go out before the caller takes the thread.
    await setImmediate();
    yield [truck, log];
  }
}
