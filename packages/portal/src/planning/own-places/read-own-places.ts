import {
  fleets,
  listedSites,
  networks,
  type Place,
  phases,
  placeChoices,
  type Queryable,
  siteTies,
} from '@haulwatt/db';
import { indexPositions } from '@haulwatt/network';
import { and, desc, eq, type SQL } from 'drizzle-orm';
import type { Actor } from '../../core/access/actor.js';
import { hasId } from '../../core/access/id.js';
import { choiceAt, type Owner, SAME_PLACE_KM, type SiteClaims } from '../../core/access/site-claims.js';
import { isOwn, ofOwnFleet, visiblePhase } from '../../core/access/visibility.js';
import { groupBy, type Lookup, type Reader } from '../../core/lookups/lookup.js';
import { describePosition } from '../../fleet-data/bases/read-bases.js';
import { siteIds } from '../../fleet-data/networks/places.js';
import { readClaims } from '../../fleet-data/own-places/read-claims.js';

/** A site, and one operator whose own place it is. */
export interface OwnPlace extends Place, Owner {
  /** In each plan, the first phase that the caller sees with a station there. */
  readonly phaseIds: readonly string[];
}

interface ShownPhase {
  readonly id: string;
  readonly planId: string;
  readonly stations: readonly Place[];
}

/** The caller's: those that a plan wants first, and then by name. A place that networks have moved is there once. */
export async function listOwnPlaces({ db }: Reader, actor: Actor): Promise<OwnPlace[]> {
  const [claims, shown] = [await readClaims(db), await shownPhases(db, actor)];
  const ties = await db
    .select({ networkId: siteTies.networkId, id: siteTies.siteId })
    .from(siteTies)
    .innerJoin(networks, eq(networks.id, siteTies.networkId))
    .where(ofOwnFleet(actor, siteTies.fleetId))
    .orderBy(desc(networks.createdAt), networks.id);
  const places: OwnPlace[] = [];
  const seen = new Set<string>();
  const addNew = (more: readonly OwnPlace[]): void => {
    const within = indexPositions(places);
    const isListed = (place: OwnPlace): boolean =>
      within(place, SAME_PLACE_KM).some((index) => places[index]?.operatorId === place.operatorId);
    places.push(...more.filter((place) => place.phaseIds.length > 0 || !isListed(place)));
  };
  for (const sites of groupBy(ties, (tie) => tie.networkId).values()) {
    const unseen = sites.filter(({ id }) => !seen.has(id) && seen.add(id));
    addNew(ownPlacesAmong(unseen, actor, claims, shown));
  }
  addNew(await listedDepots(db, actor));
  return places.sort(
    (a, b) =>
      Number(b.phaseIds.length > 0) - Number(a.phaseIds.length > 0) ||
      a.name.localeCompare(b.name, 'en') ||
      a.operatorId.localeCompare(b.operatorId),
  );
}

/** Those of the caller's on which a phase has stations. */
export const ownPlacesOfPhases: Lookup<readonly OwnPlace[]> = async ({ db }, actor, phaseIds) => {
  const wanted = await shownPhases(db, actor, hasId(phases.id, phaseIds));
  const shown = await shownPhases(
    db,
    actor,
    hasId(
      phases.planId,
      wanted.map(({ planId }) => planId),
    ),
  );
  const claims = await readClaims(
    db,
    wanted.flatMap(({ stations }) => stations),
  );
  return new Map(
    wanted.map(({ id, planId, stations }) => [
      id,
      ownPlacesAmong(
        stations,
        actor,
        claims,
        shown.filter((phase) => phase.planId === planId),
      ),
    ]),
  );
};

async function shownPhases(db: Queryable, actor: Actor, condition?: SQL): Promise<ShownPhase[]> {
  const rows = await db
    .select({ id: phases.id, planId: phases.planId, solution: phases.solution })
    .from(phases)
    .where(and(condition, visiblePhase(actor)))
    .orderBy(phases.planId, phases.position);
  return rows.map(({ solution, ...phase }) => ({ ...phase, stations: solution?.stations ?? [] }));
}

function ownPlacesAmong(
  sites: readonly Pick<Place, 'id'>[],
  actor: Actor,
  claims: SiteClaims,
  shown: readonly ShownPhase[],
): OwnPlace[] {
  const plans = [...groupBy(shown, (phase) => phase.planId).values()];
  return sites.flatMap(({ id }) => {
    const claim = claims.get(id);
    const owners = claim?.owners.filter(({ operatorId }) => isOwn(actor, operatorId)) ?? [];
    if (claim === undefined || owners.length === 0) return [];
    const phaseIds = plans.flatMap(
      (plan) => plan.find(({ stations }) => stations.some((station) => station.id === id))?.id ?? [],
    );
    return owners.map((owner) => ({ ...claim.place, ...owner, phaseIds }));
  });
}

/** A depot can be kept private before any network has it. */
async function listedDepots(db: Queryable, actor: Actor): Promise<OwnPlace[]> {
  const { name, lat, lon } = listedSites;
  const depots = await db
    .select({ name, lat, lon, operatorId: fleets.operatorId })
    .from(listedSites)
    .innerJoin(fleets, eq(fleets.id, listedSites.fleetId))
    .where(ofOwnFleet(actor, fleets.id));
  const choices = await db.select().from(placeChoices);
  const places = depots.map(({ operatorId, ...depot }): OwnPlace => {
    const place = { ...depot, id: siteIds()(depot), name: depot.name ?? describePosition(depot) };
    const choice = choiceAt(place, operatorId, choices)?.choice ?? null;
    return { ...place, operatorId, choice, kind: 'depot', phaseIds: [] };
  });
  // Two fleets of one operator may list the same yard.
  return [...new Map(places.map((place) => [place.id + place.operatorId, place])).values()];
}
