import { offers, type Queryable, type SolveInputs, solves } from '@haulwatt/db';
import { and, desc, eq, type SQL } from 'drizzle-orm';
import type { Actor } from '../../core/access/actor.js';
import { hasId } from '../../core/access/id.js';
import { adminOnly } from '../../core/access/visibility.js';
import { byId, getter, groupBy, type Lookup } from '../../core/lookups/lookup.js';
import { type PlanState, readPlan } from '../plans/plan-state.js';
import { firstPosition, unchangedPhaseCount } from '../solves/solve-inputs.js';

export interface Offer {
  /** That of its solve. */
  readonly id: string;
  readonly planId: string;
  readonly networkId: string;
  readonly firstPosition: number;
  readonly canBeTaken: boolean;
}

async function selectOffers(db: Queryable, actor: Actor, condition: SQL): Promise<Offer[]> {
  const rows = await db
    .select({ id: solves.id, planId: solves.planId, inputs: solves.inputs, planNetworkId: offers.planNetworkId })
    .from(offers)
    .innerJoin(solves, eq(solves.id, offers.solveId))
    .where(and(condition, adminOnly(actor)))
    .orderBy(desc(solves.createdAt), solves.id);
  const all: Offer[] = [];
  for (const { id, planId, inputs, planNetworkId } of rows) {
    const canBeTaken = stillAsks(await readPlan(db, planId), inputs, planNetworkId);
    all.push({ id, planId, networkId: inputs.networkId, firstPosition: firstPosition(inputs), canBeTaken });
  }
  return all;
}

/** Whether the plan asks of every offered phase just what the solve was asked, but for the network that it brings. */
function stillAsks(plan: PlanState, inputs: SolveInputs, planNetworkId: string | null): boolean {
  const { networkId } = inputs;
  if (plan.networkId !== planNetworkId && plan.networkId !== networkId) return false;
  return unchangedPhaseCount({ ...plan, networkId }, inputs) === inputs.phases.length;
}

export const findOffers: Lookup<Offer> = async ({ db }, actor, ids) =>
  byId(await selectOffers(db, actor, hasId(solves.id, ids)));

export const getOffer = getter(findOffers, 'offer');

export const offersOfPlans: Lookup<readonly Offer[]> = async ({ db }, actor, planIds) =>
  groupBy(await selectOffers(db, actor, hasId(solves.planId, planIds)), (offer) => offer.planId);
