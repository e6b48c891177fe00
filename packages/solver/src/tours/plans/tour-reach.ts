import { type Fleet, fleetKm, neededKm, OutOfReachError, type Shortfall } from '@haulwatt/domain';
import { figure, percent } from '@haulwatt/domain/wording';
import type { Ceiling, Prospect } from '../../plans/reach.js';
import { percentAtMost } from '../../plans/wording.js';
import { pauseIfDue } from '../../portfolio/pause.js';
import { mostKm } from '../model/most-km.js';
import { blockedTours, blockedTrucks, whyBlocked } from './blocked-tours.js';
import type { TourInstance } from './tour-instance.js';

export function tourCeilings(instance: TourInstance, sites: readonly number[]): Ceiling[] {
  const reachableKm = mostKm(instance.problem, sites, instance.mostTrucks);
  return instance.network.fleets.map((fleet, index) => ({
    fleet: fleet.name,
    ceiling: reachableKm[index] === 0 ? 0 : Math.min(1, reachableKm[index] / fleetKm(fleet)),
    blockedTrucks: blockedTrucks(blockedTours(fleet, sites, instance.settings), instance.request.rangeMargin),
  }));
}

/** Refuses thresholds that no plan can meet. */
export async function checkTourReach(instance: TourInstance, prospects: readonly Prospect[]): Promise<void> {
  const { fleets } = instance.network;
  const found = new Map<number, { readonly shortfall: Shortfall; readonly message: string }>();
  const known = new Map<string, readonly number[]>();
  for (const { phase, thresholds, sites } of prospects) {
    const reachableKm = known.get(sites.join()) ?? mostKm(instance.problem, sites, instance.mostTrucks);
    known.set(sites.join(), reachableKm);
    await pauseIfDue();
    fleets.forEach((fleet, index) => {
      const threshold = thresholds[index];
      if (found.has(index) || reachableKm[index] >= neededKm(fleet, threshold)) return;
      const ceiling = reachableKm[index] / fleetKm(fleet);
      const shortfall = {
        fleet: fleet.name,
        phase,
        threshold,
        ceiling,
        blockedTrucks: blockedTrucks(blockedTours(fleet, sites, instance.settings), instance.request.rangeMargin),
      };
      found.set(index, { shortfall, message: outOfReachMessage(instance, fleet, shortfall, sites) });
    });
  }
  if (found.size === 0) return;
  const inOrder = [...fleets.keys()].flatMap((index) => found.get(index) ?? []);
  throw new OutOfReachError(
    inOrder.map(({ message }) => message).join('\n'),
    inOrder.map(({ shortfall }) => shortfall),
  );
}

/** Says which fleet falls short and by how much, where the rest of its km go, and what would help with each part. */
function outOfReachMessage(
  instance: TourInstance,
  fleet: Fleet,
  shortfall: Shortfall,
  sites: readonly number[],
): string {
  const { phase, threshold, ceiling } = shortfall;
  const blocked = blockedTours(fleet, sites, instance.settings);
  const unlimitedKm = mostKm(instance.problem, sites)[instance.network.fleets.indexOf(fleet)];
  const busyKm = fleetKm(fleet) - unlimitedKm - blocked.reduce((sum, { km }) => sum + km, 0);
  const limitedKm = unlimitedKm - ceiling * fleetKm(fleet);
  const limited =
    `Tours with ${figure((100 * limitedKm) / fleetKm(fleet), 1)}% of its km need the trucks that must stay diesel ` +
    "under a depot's grid cap. A higher cap would help.";
  return [
    `Fleet "${fleet.name}" cannot reach ${percent(threshold)} in phase ${phase + 1}: with a station on every allowed ` +
      `site and every truck electric, its highest share is ${percentAtMost(ceiling)}.`,
    ...whyBlocked(instance, fleet, sites, blocked, busyKm),
    ...(limitedKm > 1e-3 ? [limited] : []),
  ].join('\n  ');
}
