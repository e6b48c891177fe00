// Who sees what. Every read takes its conditions from this file, so what is foreign is simply not among the rows.
import {
  analyses,
  auditEntries,
  type ExpectedShare,
  fleets,
  jobs,
  networkFleets,
  networks,
  phases,
  plans,
} from '@haulwatt/db';
import { and, type Column, eq, inArray, isNull, ne, or, type Placeholder, type SQL, sql } from 'drizzle-orm';
import type { Actor, Standpoint } from './actor.js';
import { STUDIES_SOLUTION } from './analysis-kinds.js';

/** No condition at all for the administrator, who sees everything. */
type Condition = SQL | undefined;

function forOperators(actor: Standpoint, condition: (operatorId: string | Placeholder) => Condition): Condition {
  return actor.role === 'admin' ? undefined : condition(actor.operatorId);
}

export function isOwn(actor: Actor, operatorId: string): boolean {
  return actor.role === 'admin' || actor.operatorId === operatorId;
}

/** For the parts of a row that others may see the rest of: warnings, site rules, loads summed over rivals. */
export function ifAdmin<Value>(actor: Actor, value: Value): Value | null {
  return actor.role === 'admin' ? value : null;
}

/** That a rival holds some rows tells where its trucks were, so only the administrator may ask. */
export function seesRivalsLogs(actor: Actor): boolean {
  return actor.role === 'admin';
}

/** Solves, with their logs, inputs and models, and schedules. */
export function adminOnly(actor: Actor): Condition {
  return forOperators(actor, () => sql`false`);
}

/** Fleets' private parts, uploads, answers. */
export function ofOwnOperator(actor: Standpoint, operatorId: Column): Condition {
  return forOperators(actor, (own) => eq(operatorId, own));
}

/** An operator's own prices, and what is worked out from them. Not even the administrator sees those. */
export function forOperatorAlone(actor: Actor, operatorId: Column): SQL {
  return actor.role === 'admin' ? sql`false` : eq(operatorId, actor.operatorId);
}

/** Trucks, tracks, routes, imports, depots, traffic, dependency. */
export function ofOwnFleet(actor: Standpoint, fleetId: Column): Condition {
  return forOperators(actor, (own) => sql`${fleetId} in (select id from ${fleets} where operator_id = ${own})`);
}

export function visiblePhase({ role }: Standpoint): Condition {
  return role === 'admin' ? undefined : ne(phases.status, 'draft');
}

export function visiblePlan(actor: Standpoint): Condition {
  const isShown = visiblePhase(actor);
  return isShown && sql`${plans.id} in (select plan_id from ${phases} where ${isShown})`;
}

/** A network has fleets only once it is built. */
export function visibleNetwork(actor: Actor): Condition {
  return forOperators(
    actor,
    () =>
      sql`${networks.id} in (select network_id from ${networkFleets} where ${ofOwnFleet(actor, networkFleets.fleetId)})`,
  );
}

/** A share is one sum of km over another, and with all its digits both can be found again. */
export function visibleShare(actor: Actor, operatorId: string, share: number): number {
  return isOwn(actor, operatorId) ? share : Math.round(share * 1000) / 1000;
}

/** A fleet's expected share is known to whoever knows its share, and as exactly. */
export function visibleExpectedShare(actor: Actor, operatorId: string, expected: ExpectedShare): ExpectedShare {
  const { expectedShare, expectedShareRange: range } = expected;
  if (expectedShare === undefined || range === undefined) return {};
  const shown = (share: number): number => visibleShare(actor, operatorId, share);
  return { expectedShare: shown(expectedShare), expectedShareRange: [shown(range[0]), shown(range[1])] };
}

/** With `phases` and `jobs` joined. A stale analysis may hold a draft's stations, and a failure may name a truck. */
export function visibleAnalysis(actor: Actor): Condition {
  const isNotAnothers = or(isNull(analyses.operatorId), forOperatorAlone(actor, analyses.operatorId));
  return and(
    isNotAnothers,
    forOperators(actor, () =>
      and(
        visiblePhase(actor),
        inArray(analyses.kind, [...STUDIES_SOLUTION]),
        eq(analyses.isStale, false),
        eq(jobs.status, 'succeeded'),
      ),
    ),
  );
}

/** An operator follows the jobs that work on one of its fleets alone: imports and their removal. */
export function visibleJob(actor: Actor): Condition {
  return forOperators(
    actor,
    (own) => sql`${jobs.payload} ->> 'fleetId' in (select id::text from ${fleets} where operator_id = ${own})`,
  );
}

export function visibleAuditEntry(actor: Actor): Condition {
  return forOperators(actor, (own) => or(eq(auditEntries.isForAll, true), eq(auditEntries.operatorId, own)));
}
