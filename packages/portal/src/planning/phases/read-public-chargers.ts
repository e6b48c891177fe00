import type { Place } from '@haulwatt/db';
import type { SiteCharging } from '@haulwatt/domain';
import type { Actor } from '../../core/access/actor.js';
import { ifAdmin } from '../../core/access/visibility.js';
import { lookUp, type Reader } from '../../core/lookups/lookup.js';
import { includesPlace, placeOf } from '../../fleet-data/networks/places.js';
import { loadHead } from '../../fleet-data/networks/stored-network.js';
import { placeView } from '../../fleet-data/own-places/read-claims.js';
import { sitesAsSolved } from '../plans/plan-scenario.js';
import { stationUsersOfPhases } from './read-fleet-phases.js';
import { getSolution } from './read-phases.js';

export interface PublicCharger extends Pick<SiteCharging, 'chargerKw' | 'priceEurPerKwh'> {
  readonly site: Place;
  readonly isUsed: boolean;
}

/**
 * The existing stations that the solve of a phase could use. An operator gets those that it knows of anyway: the
 * stations of the phase, and those that the network itself lists.
 */
export async function listPublicChargers(
  { db }: Reader,
  actor: Actor,
  { phaseId }: { phaseId: string },
): Promise<PublicCharger[]> {
  const solution = await getSolution(db, actor, phaseId);
  if (solution === null) return [];
  const { sites: listed } = await loadHead(db, solution.networkId);
  const inPlan = solution.stations.filter(({ isExisting }) => isExisting);
  const existing = sitesAsSolved(listed, solution.settings).filter(
    (site) => site.status === 'existing' || includesPlace(inPlan, site),
  );
  const view = await placeView(db, actor, existing);
  const known = ifAdmin(actor, existing) ?? [
    ...inPlan,
    ...listed.filter((site) => site.status === 'existing' && view.seesCandidate(site)),
  ];
  const users = (await lookUp(stationUsersOfPhases, db, actor, phaseId)) ?? [];
  return existing
    .filter((site) => includesPlace(known, site))
    .map(({ chargerKw, priceEurPerKwh, ...site }) => ({
      site: view.show(placeOf(site)),
      isUsed: users.some(({ siteIdsUsed }) => siteIdsUsed.includes(view.idOf(site.id))),
      ...ifAdmin(actor, { chargerKw, priceEurPerKwh }),
    }));
}
