import { phaseFleets, type Queryable, type RosteredStock } from '@haulwatt/db';
import { and, eq } from 'drizzle-orm';
import { hasId } from '../../core/access/id.js';
import { stockOf } from '../solves/solve-inputs.js';

/** The pools of some fleets in a solved phase, with their rosters, by fleet id. The caller has checked who may see them. */
export async function rosteredStocks(
  db: Queryable,
  phaseId: string,
  fleetIds: readonly string[],
): Promise<Record<string, RosteredStock[]>> {
  const { fleetId, detail, rosters } = phaseFleets;
  const rows = await db
    .select({ fleetId, detail, rosters })
    .from(phaseFleets)
    .where(and(eq(phaseFleets.phaseId, phaseId), hasId(fleetId, fleetIds)))
    .orderBy(fleetId);
  return Object.fromEntries(
    rows.map((row) => [
      row.fleetId,
      row.detail?.pools?.map((pool, index) => ({ ...stockOf(pool), km: pool.km, roster: row.rosters?.[index] })) ?? [],
    ]),
  );
}
