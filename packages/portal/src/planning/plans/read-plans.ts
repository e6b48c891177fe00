import { networks, phases, plans, type Queryable } from '@haulwatt/db';
import { and, desc, eq, getTableColumns, type SQL, sql } from 'drizzle-orm';
import type { Actor } from '../../core/access/actor.js';
import { hasId } from '../../core/access/id.js';
import { ifAdmin, visiblePlan } from '../../core/access/visibility.js';
import { byId, getter, type Lookup, lookUp, type Reader } from '../../core/lookups/lookup.js';
import { type Page, type PageRequest, readPage } from '../../core/lookups/page.js';
import type { PlanRow } from './plan-state.js';

export interface Plan extends PlanRow {
  readonly synthetic: boolean;
}

interface Selection {
  readonly where?: SQL;
  readonly firstBy?: readonly SQL[];
  readonly limit: number;
  readonly offset?: number;
}

async function selectPlans(
  db: Queryable,
  actor: Actor,
  { where, firstBy = [], limit, offset = 0 }: Selection,
): Promise<Plan[]> {
  const rows = await db
    .select({ ...getTableColumns(plans), synthetic: networks.synthetic })
    .from(plans)
    .innerJoin(networks, eq(networks.id, plans.networkId))
    .where(and(where, visiblePlan(actor)))
    .orderBy(...firstBy, plans.createdAt, plans.id)
    .limit(limit)
    .offset(offset);
  return rows.map((plan) => ({
    ...plan,
    existingSites: ifAdmin(actor, plan.existingSites) ?? [],
    siteCosts: ifAdmin(actor, plan.siteCosts) ?? [],
    terms: { ...plan.terms, sites: ifAdmin(actor, plan.terms.sites) ?? [] },
  }));
}

export const findPlans: Lookup<Plan> = async ({ db }, actor, ids) =>
  byId(await selectPlans(db, actor, { where: hasId(plans.id, ids), limit: ids.length }));

export const getPlan = getter(findPlans, 'plan');

export function listPlans({ db }: Reader, actor: Actor, request: PageRequest): Promise<Page<Plan>> {
  return readPage(
    request,
    (limit, offset) => selectPlans(db, actor, { limit, offset }),
    () => db.$count(plans, visiblePlan(actor)),
  );
}

const phasesThatAre = (statuses: readonly string[]): SQL =>
  sql`(select count(*) from ${phases} where ${phases.planId} = ${plans.id} and ${phases.status} in ${statuses})`;

/** The plan named, or else the one in force: that with most committed phases, then most proposed, then the oldest. */
export async function choosePlan(
  { db }: Reader,
  actor: Actor,
  { planId }: { readonly planId?: string | null },
): Promise<Plan | undefined> {
  if (planId != null) return lookUp(findPlans, db, actor, planId);
  const firstBy = [desc(phasesThatAre(['committed', 'open'])), desc(phasesThatAre(['proposed']))];
  return (await selectPlans(db, actor, { firstBy, limit: 1 }))[0];
}
