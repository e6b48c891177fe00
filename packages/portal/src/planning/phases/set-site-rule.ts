import type { Place } from '@haulwatt/db';
import type { Actor } from '../../core/access/actor.js';
import { ConflictError } from '../../core/access/refusals.js';
import { requireAdmin } from '../../core/access/rights.js';
import { audit } from '../../core/audit/audit.js';
import type { Portal } from '../../core/portal.js';
import { includesPlace, placeOf } from '../../fleet-data/networks/places.js';
import { siteOfPlan } from '../plans/plan-network.js';
import { changePhase, lockPhase, requireDraft } from '../plans/plan-state.js';
import { markStale } from '../plans/staleness.js';
import { barredSites } from '../solves/solve-inputs.js';
import { getPhase, type Phase } from './read-phases.js';

interface SiteRuleInput {
  readonly phaseId: string;
  readonly expectedVersion: number;
  readonly siteId: string;
  /** Without one, the site is neither required nor banned. */
  readonly rule?: 'required' | 'banned' | null;
  readonly andLaterPhases?: boolean | null;
}

export async function setSiteRule(
  { db }: Portal,
  actor: Actor,
  { phaseId, expectedVersion, siteId, rule, andLaterPhases }: SiteRuleInput,
): Promise<Phase> {
  requireAdmin(actor);
  return db.transaction(async (tx) => {
    const { plan, phase, title } = await lockPhase(tx, actor, { id: phaseId, expectedVersion }, 'phaseId');
    requireDraft(phase, 'phaseId');
    // A rule can be lifted also from a site that the plan's present network lacks.
    const ruled = [...phase.requiredSites, ...phase.bannedSites].find(({ id }) => id === siteId);
    const site: Place & { status?: string } = (rule == null && ruled) || (await siteOfPlan(tx, plan, siteId));
    if (rule === 'required' && site.status === 'banned') {
      throw new ConflictError(`${site.name} is banned in the network itself. Change the list of sites.`, 'siteId');
    }
    if (rule === 'required' && includesPlace(barredSites(plan), site)) {
      throw new ConflictError(`${site.name} is kept private by its operator, so no plan may build there.`, 'siteId');
    }

    const withRule = (places: readonly Place[], holds: boolean): Place[] => [
      ...places.filter(({ id }) => id !== siteId),
      ...(holds ? [placeOf(site)] : []),
    ];
    const changed = (andLaterPhases ? plan.phases.slice(phase.position - 1) : [phase]).filter(
      ({ requiredSites, bannedSites }) =>
        includesPlace(requiredSites, site) !== (rule === 'required') ||
        includesPlace(bannedSites, site) !== (rule === 'banned'),
    );
    for (const { id, position, requiredSites, bannedSites } of changed) {
      await changePhase(tx, id, {
        requiredSites: withRule(requiredSites, rule === 'required'),
        bannedSites: withRule(bannedSites, rule === 'banned'),
      });
      await markStale(tx, plan.id, position);
    }
    if (changed.length > 0) {
      const summary = `Made ${site.name} ${rule ?? 'free to choose'} ${andLaterPhases ? 'from' : 'in'} ${title}`;
      await audit(tx, actor, { action: 'phase.site', summary });
    }
    return getPhase(tx, actor, phaseId);
  });
}
