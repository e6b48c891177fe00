import type { PlanSettings, Queryable } from '@haulwatt/db';
import { electrification } from '@haulwatt/domain';
import type { Actor } from '../../core/access/actor.js';
import type { Portal } from '../../core/portal.js';
import { includesPlace } from '../../fleet-data/networks/places.js';
import type { FleetHead, NetworkHead } from '../../fleet-data/networks/stored-network.js';
import { listPhases } from '../../planning/phases/read-phases.js';
import { requestAsSolved, settingsToSolve } from '../../planning/plans/plan-scenario.js';
import { isCommitted, type PlanState, readPlan } from '../../planning/plans/plan-state.js';
import { barredSites } from '../../planning/solves/solve-inputs.js';
import { askDispatcher } from './ask-dispatcher.js';
import { loadOwnHead, plannedPieces } from './own-routes.js';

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
  const shares = new Map<string, number>();
  const ceilings: Ceiling[] = [];
  for (const phase of plan.phases.filter(({ id }) => visible.has(id))) {
    const { networkId, settings } = (isCommitted(phase) && phase.solution) || {
      ...plan,
      settings: settingsToSolve(plan),
    };
    const head = heads.get(networkId) ?? (await loadOwnHead(db, actor, networkId));
    heads.set(networkId, head);
    const allowed = allowedSites(head, plan, phase.position);
    if (settings.model === 'tours') {
      const order = { networkId, settings, stations: allowed, fleetIds: head.fleets.map(({ fleetId }) => fleetId) };
      const byFleet = Object.entries(await askDispatcher(db, 'tourCeilings', order));
      ceilings.push(...byFleet.map(([fleetId, share]) => ({ phaseId: phase.id, fleetId, share })));
      continue;
    }
    for (const fleet of head.fleets) {
      const key = JSON.stringify([networkId, fleet.fleetId, settings, allowed]);
      const share = shares.get(key) ?? (await shareWith(db, head, fleet, settings, allowed));
      shares.set(key, share);
      ceilings.push({ phaseId: phase.id, fleetId: fleet.fleetId, share });
    }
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

async function shareWith(
  db: Queryable,
  { id, sites }: NetworkHead,
  fleet: FleetHead,
  settings: PlanSettings,
  allowed: readonly number[],
): Promise<number> {
  const unbanned = sites.flatMap((site, index) => (site.status === 'banned' ? [] : [index]));
  const isAsStored =
    settings.charging === 'instant' && settings.rangeMargin === 0 && allowed.join() === unbanned.join();
  if (isAsStored) return fleet.ceiling;
  const { charging } = requestAsSolved(settings, sites);
  let km = 0;
  for await (const piece of plannedPieces(db, id, fleet, settings)) {
    km += electrification(piece, allowed, charging).electricKm;
  }
  return Math.min(1, km / fleet.km);
}
