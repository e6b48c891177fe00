import { isForSavings } from '@haulwatt/domain';
import type { Actor } from '../../core/access/actor.js';
import { ConflictError } from '../../core/access/refusals.js';
import { requireAdmin } from '../../core/access/rights.js';
import type { Portal } from '../../core/portal.js';
import { includesPlace } from '../../fleet-data/networks/places.js';
import { lockPhase, phaseName } from '../../planning/plans/plan-state.js';
import { queueSolve } from '../../planning/solves/queue-solve.js';
import { getSolve, type Solve } from '../../planning/solves/read-solves.js';
import { requireNoSolve } from '../../planning/solves/start-solve.js';
import { getDecision } from './read-decisions.js';

/** Solves the drafts again until they keep to the grid caps. It withdraws nothing. */
export async function solveRoundCaps({ db }: Portal, actor: Actor, { phaseId }: { phaseId: string }): Promise<Solve> {
  requireAdmin(actor);
  return db.transaction(async (tx) => {
    const { plan, phase } = await lockPhase(tx, actor, { id: phaseId }, 'phaseId');
    await requireNoSolve(tx, actor, plan);
    const faulty = (await getDecision(tx, actor, phaseId, 'phaseId')).sizes?.capFaults?.map(({ site }) => site) ?? [];
    const [first] = faulty;
    if (first === undefined)
      throw new ConflictError(`No cap is known to leave ${phaseName(phase)} undrivable.`, 'phaseId');
    if (phase.status !== 'draft') {
      throw new ConflictError(
        `${phaseName(phase)} is ${phase.status}, and only drafts are solved again. Withdraw it if it is a proposal, or raise the grid cap at ${first.name}.`,
        'phaseId',
      );
    }
    const shown = plan.phases.filter(({ status }) => status !== 'draft');
    const standing = shown.at(-1)?.solution?.stations ?? [];
    if (!isForSavings(plan.settings) && faulty.every((site) => includesPlace(standing, site))) {
      throw new ConflictError(
        `No draft builds the station at ${first.name}, so a new solve cannot do without it. Withdraw the phase that ` +
          'builds it, or require a second station near it.',
        'phaseId',
      );
    }
    const order = { from: shown.length + 1, to: plan.phases.length, avoidsCaps: true };
    return getSolve(tx, actor, await queueSolve(tx, actor, plan, order));
  });
}
