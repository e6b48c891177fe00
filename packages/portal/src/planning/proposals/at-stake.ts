// Says beforehand which proposals an action would undo. Drafts come after every proposal, so no change to one can.
import { networkFleets, phases } from '@haulwatt/db';
import { parseInput } from '@haulwatt/domain';
import { and, eq, inArray, sql } from 'drizzle-orm';
import { z } from 'zod';
import type { Actor } from '../../core/access/actor.js';
import { hasId } from '../../core/access/id.js';
import { adminOnly } from '../../core/access/visibility.js';
import type { Reader } from '../../core/lookups/lookup.js';
import { fleetsOfOperators } from '../../fleet-data/fleets/read-fleets.js';
import { findOffers } from '../offers/read-offers.js';
import { findPhases, listPhases, type Phase } from '../phases/read-phases.js';
import { afterSettingsChange, askTheSame } from '../plans/plan-scenario.js';
import { needsSolving } from '../plans/plan-state.js';
import { getPlan } from '../plans/read-plans.js';
import { settingsChangeSchema } from '../plans/settings.js';

const schema = z.object({
  planId: z.string(),
  action: z.enum(['solve', 'withdraw', 'take_offer', 'update_plan', 'set_plan_site']),
  phaseId: z.string().nullish(),
  offerId: z.string().nullish(),
  networkId: z.string().nullish(),
  settings: settingsChangeSchema,
});

const NONE = Number.POSITIVE_INFINITY;

export async function proposalsAtStake(reader: Reader, actor: Actor, input: z.input<typeof schema>): Promise<Phase[]> {
  if (actor.role !== 'admin') return [];
  const asked = parseInput(schema, input, 'action');
  const all = await listPhases(reader, actor, asked.planId);
  const from = await firstUndone(reader, actor, all, asked);
  return all.filter(({ status, position }) => status === 'proposed' && position >= from);
}

async function firstUndone(
  reader: Reader,
  actor: Actor,
  all: readonly Phase[],
  { planId, action, phaseId, offerId, networkId, settings }: z.output<typeof schema>,
): Promise<number> {
  switch (action) {
    // Whichever phase is asked for, a solve reaches back to the first that needs it.
    case 'solve':
      return all.find(needsSolving)?.position ?? NONE;
    case 'withdraw':
      return all.find(({ id, status }) => id === phaseId && status === 'proposed')?.position ?? NONE;
    case 'take_offer': {
      const offer = (await findOffers(reader, actor, [offerId ?? ''])).get(offerId ?? '');
      return offer?.planId === planId && offer.canBeTaken ? offer.firstPosition : NONE;
    }
    case 'update_plan': {
      const plan = await getPlan(reader.db, actor, planId);
      const moves = networkId != null && networkId !== plan.networkId;
      return moves || !askTheSame(afterSettingsChange(plan, settings).settings, plan.settings) ? 1 : NONE;
    }
    case 'set_plan_site':
      return 1;
  }
}

/** Those that were solved with one of the operator's fleets, in any plan. */
export async function proposalsAtStakeInErasure(reader: Reader, actor: Actor, operatorId: string): Promise<Phase[]> {
  const fleets = (await fleetsOfOperators(reader, actor, [operatorId])).get(operatorId) ?? [];
  const fleetIds = fleets.map(({ id }) => id);
  const networkIds = reader.db
    .select({ id: sql`${networkFleets.networkId}::text` })
    .from(networkFleets)
    .where(hasId(networkFleets.fleetId, fleetIds));
  const rows = await reader.db
    .select({ id: phases.id })
    .from(phases)
    .where(
      and(
        adminOnly(actor),
        eq(phases.status, 'proposed'),
        inArray(sql`${phases.solution} ->> 'networkId'`, networkIds),
      ),
    );
  const ids = rows.map(({ id }) => id);
  return [...(await findPhases(reader, actor, ids)).values()];
}
