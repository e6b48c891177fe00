import { networkPlaces, type Place, phases, plans, type Transaction } from '@haulwatt/db';
import { inArray } from 'drizzle-orm';
import { readClaims } from '../fleet-data/own-places/read-claims.js';
import { forgetSolution } from '../planning/plans/forget-results.js';
import { changePhase, changePlan } from '../planning/plans/plan-state.js';
import { markStale } from '../planning/plans/staleness.js';

/**
 * Rules, costs and terms name sites by position, so those of the places where only this operator had business go with
 * it. The stations that it has released are known to all, and stay in sight though its word goes. Gives the ids of the
 * places that go.
 */
export async function eraseOwnPlaces(tx: Transaction, operatorId: string): Promise<string[]> {
  const allPhases = await tx.select().from(phases);
  const stationIds = new Set(
    allPhases
      .flatMap(({ status, solution }) => (status === 'draft' ? [] : (solution?.stations ?? [])))
      .map(({ id }) => id),
  );
  const own = [...(await readClaims(tx)).values()].filter(
    ({ owners }) => owners.length === 1 && owners[0]?.operatorId === operatorId,
  );
  const released = own.filter(({ isOpen, place }) => isOpen && stationIds.has(place.id)).map(({ place }) => place.id);
  await tx.update(networkPlaces).set({ isListed: true }).where(inArray(networkPlaces.siteId, released));

  const gone = new Set(
    own.filter(({ ties }) => ties.every((tie) => tie.operatorId === operatorId)).map(({ place }) => place.id),
  );
  const stays = ({ id }: Place): boolean => !gone.has(id) || stationIds.has(id);
  for (const { id, planId, position, solution, requiredSites, bannedSites } of allPhases) {
    if (solution?.stations.every(stays) === false) {
      await forgetSolution(tx, id);
      await markStale(tx, planId, position);
    }
    if ([...requiredSites, ...bannedSites].every(stays)) continue;
    await changePhase(tx, id, { requiredSites: requiredSites.filter(stays), bannedSites: bannedSites.filter(stays) });
  }
  const siteStays = ({ site }: { readonly site: Place }): boolean => stays(site);
  for (const { id, siteCosts, terms } of await tx.select().from(plans)) {
    if ([...siteCosts, ...terms.sites].every(siteStays)) continue;
    await changePlan(tx, id, {
      siteCosts: siteCosts.filter(siteStays),
      terms: { ...terms, sites: terms.sites.filter(siteStays) },
    });
  }
  return [...gone].filter((id) => !stationIds.has(id));
}
