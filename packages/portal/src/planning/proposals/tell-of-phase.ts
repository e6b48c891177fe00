import type { Queryable } from '@haulwatt/db';
import type { Actor } from '../../core/access/actor.js';
import { type NewNotice, notify } from '../../members/inbox/notify.js';
import type { PhaseState } from '../plans/plan-state.js';

export function phasesPath(planId: string): string {
  return `/phases/?plan=${planId}`;
}

export function operatorsIn({ fleets }: PhaseState): string[] {
  return [...new Set(fleets.map(({ operatorId }) => operatorId))];
}

/** Tells the operators that have a fleet in the phase, and the other administrators. */
export function tellOfPhase(
  tx: Queryable,
  actor: Actor | null,
  phase: PhaseState,
  notice: Pick<NewNotice, 'kind' | 'title' | 'detail'> & { readonly path?: string },
): Promise<void> {
  const to = { admins: true, operatorIds: operatorsIn(phase), except: actor };
  return notify(tx, { to, path: phasesPath(phase.planId), ...notice });
}
