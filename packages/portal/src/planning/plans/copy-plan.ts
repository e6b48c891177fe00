import { plans, type Queryable } from '@haulwatt/db';
import { parseInput } from '@haulwatt/domain';
import { z } from 'zod';
import type { Actor } from '../../core/access/actor.js';
import { requireAdmin } from '../../core/access/rights.js';
import { audit } from '../../core/audit/audit.js';
import * as field from '../../core/input/fields.js';
import { onlyRow } from '../../core/lookups/lookup.js';
import type { Portal } from '../../core/portal.js';
import { placeOf } from '../../fleet-data/networks/places.js';
import { insertPhase } from '../phases/insert-phase.js';
import { isCommitted, lockPlan, type PlanRow } from './plan-state.js';
import { getPlan, type Plan } from './read-plans.js';

const schema = z.object({ id: z.string(), name: field.name });

/** The copy is all unsolved drafts. Where the original is committed to a station, the copy requires it. */
export async function copyPlan({ db }: Portal, actor: Actor, input: z.input<typeof schema>): Promise<Plan> {
  requireAdmin(actor);
  const { id, name } = parseInput(schema, input, 'plan');
  return db.transaction(async (tx) => {
    const original = await lockPlan(tx, id);
    const copy = await insertCopy(tx, original, name);
    for (const phase of original.phases) {
      const built = phase.solution?.stations.filter((station) => station.isNew).map(placeOf) ?? [];
      await insertPhase(tx, copy, { ...phase, requiredSites: isCommitted(phase) ? built : phase.requiredSites });
    }
    await audit(tx, actor, { action: 'plan.copy', summary: `Copied the plan ${original.name} to ${name}` });
    return getPlan(tx, actor, copy.id);
  });
}

/** A plan with the same network, settings and terms, and no phases. */
export async function insertCopy(tx: Queryable, original: PlanRow, name: string): Promise<PlanRow> {
  const { networkId, settings, existingSites, siteCosts, terms } = original;
  const row = { name, networkId, settings, existingSites, siteCosts, terms };
  return onlyRow(await tx.insert(plans).values(row).returning());
}
