import { fleets, type Queryable } from '@haulwatt/db';
import { eq, sql } from 'drizzle-orm';

/** Marks the networks built so far as outdated: those of one fleet, or with null those of all. */
export async function outdateNetworks(tx: Queryable, fleetId: string | null): Promise<void> {
  await tx
    .update(fleets)
    .set({ revision: sql`${fleets.revision} + 1` })
    .where(fleetId === null ? undefined : eq(fleets.id, fleetId));
}
