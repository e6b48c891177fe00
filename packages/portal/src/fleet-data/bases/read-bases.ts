import { fleets, listedSites, type RestPlace, trucks } from '@haulwatt/db';
import type { BaseSetting, Position } from '@haulwatt/domain';
import { kmBetween } from '@haulwatt/domain/distance';
import {
  findYards,
  isInYard,
  loggedInService,
  logHidesDepot,
  restsIn,
  type Yard,
  type YardFacts,
} from '@haulwatt/network';
import { and, eq, gt } from 'drizzle-orm';
import type { Actor } from '../../core/access/actor.js';
import { hasId } from '../../core/access/id.js';
import { ofOwnFleet } from '../../core/access/visibility.js';
import { groupBy } from '../../core/lookups/lookup.js';
import type { Portal } from '../../core/portal.js';
import { askThread } from '../../core/request-threads/run-in-thread.js';
import { selectTrucks, type Truck } from '../fleets/read-trucks.js';
import { hasOlderRestPlaces } from './fill-rest-places.js';

export interface BasePool {
  readonly name: string | null;
  readonly rangeKm: number;
  readonly trucks: readonly Truck[];
}

export interface Base extends Yard {
  readonly name: string;
  readonly pools: readonly BasePool[];
}

export interface TruckBase {
  readonly kind: BaseSetting['kind'];
  readonly place: (Yard & { readonly name: string }) | null;
  readonly restCount: number;
  readonly isLoggedInService: boolean;
  /** Its base is named, and a network counts the long silences in its log as rests there. */
  readonly restsInSilences: boolean;
  readonly restPlaces: readonly RestPlace[];
}

/** No lists, as an answer would be charged for all their items once for each truck that it asks about. */
export interface FleetBases {
  /** The largest first. */
  readonly bases: ReadonlySet<Base>;
  readonly ofTrucks: ReadonlyMap<string, TruckBase>;
}

type Resting = Truck & { readonly restPlaces: readonly RestPlace[] };

/** The bases that a network of all the fleet's logs would have now. They are found from that fleet's logs alone. */
export async function readBases(portal: Portal, actor: Actor, { fleetId }: { fleetId: string }): Promise<FleetBases> {
  const resting = await restingTrucks(portal, actor, fleetId);
  if (resting.length === 0) return { bases: new Set(), ofTrucks: new Map() };
  const yards = findYards(resting, await yardFactsOf(portal, fleetId));
  const inService = loggedInService(resting.map(({ restPlaces }) => restPlaces));
  const places = resting.flatMap((truck) => truck.restPlaces);
  const based = [...new Set(yards)]
    .filter((yard) => yard !== null)
    .map((yard) => ({ yard, own: resting.filter((_, truck) => yards[truck] === yard) }))
    .sort((a, b) => b.own.length - a.own.length);
  const bases = new Map<Yard | null | undefined, Base>(
    based.map(({ yard, own }) => [
      yard,
      { ...yard, name: baseAt(places, yard)?.name ?? describePosition(yard), pools: poolsOf(own) },
    ]),
  );
  return {
    bases: new Set(bases.values()),
    ofTrucks: new Map(
      resting.map(({ id, base: { kind }, restPlaces }, truck) => {
        const place = bases.get(yards[truck]) ?? null;
        const restCount = place === null ? 0 : restsIn(place, restPlaces).stops;
        const isLoggedInService = inService[truck] === true;
        const restsInSilences = place?.isNamed === true && logHidesDepot(place, restPlaces, isLoggedInService);
        return [id, { kind, place, restCount, isLoggedInService, restsInSilences, restPlaces }];
      }),
    ),
  };
}

/** The nearest that is in one yard with the position. */
export function baseAt<Place extends Position>(places: readonly Place[], position: Position): Place | undefined {
  return places
    .filter((place) => isInYard(place, position))
    .sort((a, b) => kmBetween(a, position) - kmBetween(b, position))[0];
}

export function describePosition({ lat, lon }: Position): string {
  return `${lat.toFixed(4)}°, ${lon.toFixed(4)}°`;
}

function poolsOf(own: readonly Truck[]): BasePool[] {
  return [...groupBy(own, ({ rangeKm, pool }) => JSON.stringify([rangeKm, pool])).values()]
    .flatMap((trucks) => (trucks[0] ? [{ name: trucks[0].pool, rangeKm: trucks[0].rangeKm, trucks }] : []))
    .sort((a, b) => a.rangeKm - b.rangeKm);
}

export async function yardFactsOf({ db }: Portal, fleetId: string): Promise<YardFacts> {
  const [fleet] = await db.select().from(fleets).where(eq(fleets.id, fleetId));
  const listedDepots = await db.select().from(listedSites).where(eq(listedSites.fleetId, fleetId));
  return { withoutChargers: fleet?.basesWithoutChargers, listedDepots };
}

export async function restingTrucks({ db }: Portal, actor: Actor, fleetId: string): Promise<Resting[]> {
  const logged = and(hasId(trucks.fleetId, fleetId), gt(trucks.fixCount, 0), ofOwnFleet(actor, trucks.fleetId));
  if ((await db.$count(trucks, and(logged, hasOlderRestPlaces()))) > 0) await askThread(db, 'restPlaces', { fleetId });
  const rows = await db.select({ id: trucks.id, restPlaces: trucks.restPlaces }).from(trucks).where(logged);
  const placesOf = new Map(rows.map(({ id, restPlaces }) => [id, restPlaces]));
  return (await selectTrucks(db, actor, logged)).map((truck) => ({
    ...truck,
    restPlaces: placesOf.get(truck.id) ?? [],
  }));
}
