import type { Actor } from '../core/access/actor.js';
import { groupBy } from '../core/lookups/lookup.js';
import type { Portal } from '../core/portal.js';
import { chooseOwnPlaces } from '../planning/own-places/choose-own-places.js';
import { ownPlacesOfPhases } from '../planning/own-places/read-own-places.js';
import { listPhases } from '../planning/phases/read-phases.js';

/** The operator with most stations on its own places releases the earliest of them, and the rest stay approximate. */
export async function releaseOnePlace(
  portal: Portal,
  admin: Actor,
  managers: readonly Actor[],
  planId: string,
): Promise<void> {
  const phaseIds = (await listPhases(portal, admin, planId)).map(({ id }) => id);
  const byPhase = await ownPlacesOfPhases(portal, admin, phaseIds);
  const places = phaseIds.flatMap((id) => byPhase.get(id)?.filter((place) => place.phaseIds.includes(id)) ?? []);
  // A yard that two operators share takes the word of both.
  const single = [...groupBy(places, ({ id }) => id).values()].filter((owners) => owners.length === 1).flat();
  const [place] =
    [...groupBy(single, ({ operatorId }) => operatorId).values()].sort((a, b) => b.length - a.length)[0] ?? [];
  const manager = managers.find(({ operatorId }) => operatorId === place?.operatorId);
  if (place && manager) await chooseOwnPlaces(portal, manager, { siteIds: [place.id], choice: 'released' });
}
