import { imports, jobs, type Queryable } from '@haulwatt/db';
import { TRACK_RULES } from '@haulwatt/telematics';
import { and, desc, eq, type SQL } from 'drizzle-orm';
import type { Actor } from '../../core/access/actor.js';
import { hasId } from '../../core/access/id.js';
import { ofOwnFleet } from '../../core/access/visibility.js';
import { type JobState, jobState } from '../../core/job-status/job-state.js';
import { byId, getter, type Lookup, type Reader } from '../../core/lookups/lookup.js';
import { type Page, type PageRequest, readPage } from '../../core/lookups/page.js';

export type Import = typeof imports.$inferSelect & {
  readonly job: JobState;
  /** An earlier release read its files. */
  readonly hasOlderRules: boolean;
};

async function selectImports(db: Queryable, condition: SQL | undefined, limit: number, offset = 0): Promise<Import[]> {
  const rows = await db
    .select()
    .from(imports)
    .innerJoin(jobs, eq(jobs.id, imports.jobId))
    .where(condition)
    .orderBy(desc(imports.createdAt), imports.id)
    .limit(limit)
    .offset(offset);
  return rows.map((row) => ({
    ...row.imports,
    job: jobState(row.jobs),
    hasOlderRules: row.imports.report !== null && row.imports.report.trackRules !== TRACK_RULES,
  }));
}

export const findImports: Lookup<Import> = async ({ db }, actor, ids) =>
  byId(await selectImports(db, and(hasId(imports.id, ids), ofOwnFleet(actor, imports.fleetId)), ids.length));

export const getImport = getter(findImports, 'import');

export function listImports(
  { db }: Reader,
  actor: Actor,
  request: PageRequest & { readonly fleetId?: string | null },
): Promise<Page<Import>> {
  const wanted = and(
    ofOwnFleet(actor, imports.fleetId),
    request.fleetId == null ? undefined : hasId(imports.fleetId, request.fleetId),
  );
  return readPage(
    request,
    (limit, offset) => selectImports(db, wanted, limit, offset),
    () => db.$count(imports, wanted),
  );
}

/** Whether any of the portal's logs are generated ones. That is to be said wherever they show, and tells nothing. */
export async function holdsSyntheticData({ db }: Reader): Promise<boolean> {
  return (await db.$count(imports, eq(imports.synthetic, true))) > 0;
}
