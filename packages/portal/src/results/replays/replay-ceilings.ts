import type { Actor } from '../../core/access/actor.js';
import type { Portal } from '../../core/portal.js';
import { includesPlace } from '../../fleet-data/networks/places.js';
import type { NetworkHead } from '../../fleet-data/networks/stored-network.js';
import { listPhases } from '../../planning/phases/read-phases.js';
import { settingsToSolve } from '../../planning/plans/plan-scenario.js';
import { isCommitted, type PlanState, readPlan } from '../../planning/plans/plan-state.js';
import { barredSites } from '../../planning/solves/solve-inputs.js';
import { askReplay } from './ask-replay.js';
import { loadOwnHead } from './own-routes.js';
import { fleetCeilings } from './replay-fleets.js';

export interface Ceiling {
  readonly phaseId: string;
  readonly fleetId: string;
  readonly share: number;
}

/**
 * For each phase and own fleet, the share with a station on every site that this phase or an earlier one may build.
 * By tours, every truck is then electric too.
 */
export async function replayCeilings({ db }: Portal, actor: Actor, { planId }: { planId: string }): Promise<Ceiling[]> {
  const visible = new Set((await listPhases({ db }, actor, planId)).map(({ id }) => id));
  if (visible.size === 0) return [];
  const plan = await readPlan(db, planId);
  const heads = new Map<string, NetworkHead>();
  const ceilings: Ceiling[] = [];
  for (const phase of plan.phases.filter(({ id }) => visible.has(id))) {
    const { networkId, settings } = (isCommitted(phase) && phase.solution) || {
      ...plan,
      settings: settingsToSolve(plan),
    };
    const head = heads.get(networkId) ?? (await loadOwnHead(db, actor, networkId));
    heads.set(networkId, head);
    const stations = allowedSites(head, plan, phase.position);
    const order = { networkId, settings, stations, fleetIds: head.fleets.map(({ fleetId }) => fleetId) };
    const byFleet = Object.entries(await askReplay(db, head, 'tourCeilings', order, fleetCeilings));
    ceilings.push(...byFleet.map(([fleetId, share]) => ({ phaseId: phase.id, fleetId, share })));
  }
  return ceilings;
}

function allowedSites({ sites }: NetworkHead, plan: PlanState, position: number): number[] {
  const upTo = plan.phases.slice(0, position);
  const committed = upTo.slice(0, -1).filter(isCommitted);
  const standing = [...plan.existingSites, ...(committed.at(-1)?.solution?.stations ?? [])];
  const undecided = upTo.slice(committed.length);
  const barred = upTo.every(isCommitted) ? [] : barredSites(plan);
  return sites.flatMap((site, index) => {
    const isBanned =
      site.status === 'banned' ||
      includesPlace(barred, site) ||
      undecided.every(({ bannedSites }) => includesPlace(bannedSites, site));
    return !isBanned || site.status === 'existing' || includesPlace(standing, site) ? [index] : [];
  });
}
