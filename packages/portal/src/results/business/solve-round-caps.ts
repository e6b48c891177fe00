import type { Actor } from '../../core/access/actor.js';
import { ConflictError } from '../../core/access/refusals.js';
import { requireAdmin } from '../../core/access/rights.js';
import { audit } from '../../core/audit/audit.js';
import type { Portal } from '../../core/portal.js';
import { includesPlace, placeOf } from '../../fleet-data/networks/places.js';
import { changePhase, lockPhase, phaseName } from '../../planning/plans/plan-state.js';
import { markStale } from '../../planning/plans/staleness.js';
import { queueSolve } from '../../planning/solves/queue-solve.js';
import { getSolve, type Solve } from '../../planning/solves/read-solves.js';
import { requireNoSolve } from '../../planning/solves/start-solve.js';
import { getDecision } from './read-decisions.js';

/** Bans, in all drafts, the stations whose caps fail a phase, and solves the drafts again. It withdraws nothing. */
export async function solveRoundCaps({ db }: Portal, actor: Actor, { phaseId }: { phaseId: string }): Promise<Solve> {
  requireAdmin(actor);
  return db.transaction(async (tx) => {
    const { plan, phase, title } = await lockPhase(tx, actor, { id: phaseId }, 'phaseId');
    await requireNoSolve(tx, actor, plan);
    const faulty = (await getDecision(tx, actor, phaseId, 'phaseId')).sizes?.capFaults?.map(({ site }) => site) ?? [];
    const [first] = faulty;
    if (first === undefined)
      throw new ConflictError(`No cap is known to leave ${phaseName(phase)} undrivable.`, 'phaseId');
    const drafts = plan.phases.filter(({ status }) => status === 'draft');
    const built = drafts
      .filter(({ position }) => position <= phase.position)
      .flatMap(({ solution }) => solution?.stations.filter(({ isNew }) => isNew) ?? []);
    const banned = faulty.filter((site) => includesPlace(built, site)).map(placeOf);
    const from = drafts[0]?.position;
    if (from === undefined || banned.length === 0) {
      throw new ConflictError(
        `No draft builds a station at ${first.name}, so a ban would change nothing. Withdraw the phase that builds it, or require a ` +
          'second station near it. If it is a base, its operator can charge fewer trucks there, under Bases and pools.',
        'phaseId',
      );
    }
    for (const { id, requiredSites, bannedSites } of drafts) {
      await changePhase(tx, id, {
        requiredSites: requiredSites.filter((site) => !includesPlace(banned, site)),
        bannedSites: [...bannedSites.filter((site) => !includesPlace(banned, site)), ...banned],
      });
    }
    await markStale(tx, plan.id, from);
    const summary = `Banned ${banned.map(({ name }) => name).join(', ')} for the grid caps that fail ${title}`;
    await audit(tx, actor, { action: 'phase.site', summary });
    const { plan: ruled } = await lockPhase(tx, actor, { id: phaseId }, 'phaseId');
    return getSolve(tx, actor, await queueSolve(tx, actor, ruled, { from, to: ruled.phases.length }));
  });
}
