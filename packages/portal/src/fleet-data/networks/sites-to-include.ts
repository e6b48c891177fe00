import { listedSites, type Place, phases, plans, type Queryable } from '@haulwatt/db';
import type { ListedSite } from '@haulwatt/domain';
import { withoutNulls } from '../../core/input/fields.js';
import { LISTING_ORDER } from '../sites/read-listed-sites.js';
import { siteIds } from './places.js';

const MAX_SITES_AT_ONE_POSITION = 100;

/** The sites that plans have built on, proposed, or have a rule, a cost or chargers for. */
export async function plannedPlaces(db: Queryable): Promise<Place[]> {
  const ofPlans = await db.select().from(plans).orderBy(plans.createdAt, plans.id);
  const ofPhases = await db.select().from(phases).orderBy(phases.planId, phases.position);
  return [
    ...ofPhases.flatMap((phase) => (phase.status === 'draft' ? [] : (phase.solution?.stations ?? []))),
    ...ofPhases.flatMap((phase) => [...phase.requiredSites, ...phase.bannedSites]),
    ...ofPlans.flatMap((plan) => [
      ...plan.existingSites,
      ...[...plan.siteCosts, ...plan.terms.sites].map(({ site }) => site),
    ]),
  ];
}

/**
 * What a new network must have besides the sites that it finds: the listed ones, and every planned place at its exact
 * position. That is how stations and rules carry over.
 * @param fleetNames Of the network's fleets, by id.
 */
export async function sitesToInclude(db: Queryable, fleetNames: ReadonlyMap<string, string>): Promise<ListedSite[]> {
  const listed = await db
    .select()
    .from(listedSites)
    .orderBy(...LISTING_ORDER);
  const included = listed.flatMap(({ lat, lon, kind, name, costEur, charging, fleetId }): ListedSite[] => {
    if (fleetId === null) return [{ lat, lon, kind, ...charging, ...withoutNulls({ name, costEur }) }];
    const fleet = fleetNames.get(fleetId);
    // A depot goes by its town, since a rival that drives past would read its name.
    return fleet === undefined ? [] : [{ lat, lon, kind, fleet, ...charging, ...withoutNulls({ costEur }) }];
  });
  const idOf = siteIds();
  const ids = new Set(included.map(idOf));
  for (const { id, name, lat, lon } of await plannedPlaces(db)) {
    // More than once only for a station on the second of two depots at one position, when both are gone.
    for (let copies = 0; !ids.has(id) && copies < MAX_SITES_AT_ONE_POSITION; copies++) {
      included.push({ name, lat, lon, kind: 'candidate' });
      ids.add(idOf({ lat, lon }));
    }
  }
  return included;
}
