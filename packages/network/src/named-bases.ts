import type { Position } from '@haulwatt/domain';
import { kmBetween } from '@haulwatt/domain/distance';
import { FURTHEST_FROM_DEPOT_KM } from './depot-nights.js';
import { isInYard, loggedInService, restsIn } from './rests.js';
import { findYards, type RestingTruck, type Yard, type YardFacts } from './yards.js';

interface PlacedTruck extends RestingTruck {
  /** Where its log ends. It places a truck that has no rests. */
  readonly endsAt?: Position;
}

/**
 * One fleet's trucks, given the depots that were named for the whole fleet. A truck that takes none of them is returned
 * as it is. So is every truck with a base setting of its own.
 */
export function withNamedBases<Truck extends PlacedTruck>(
  trucks: readonly Truck[],
  named: readonly Position[],
  facts: YardFacts,
): readonly Truck[] {
  if (named.length === 0) return trucks;
  const yards = findYards(trucks, facts);
  const inService = loggedInService(trucks.map(({ restPlaces }) => restPlaces));
  return trucks.map((truck, index) => {
    const isOpen = (truck.base?.kind ?? 'auto') === 'auto';
    const depot = isOpen ? depotFor(truck, yards[index], inService[index], named) : undefined;
    return depot === undefined ? truck : { ...truck, base: { kind: 'position', lat: depot.lat, lon: depot.lon } };
  });
}

/**
 * A truck keeps a sure depot. Any other truck takes the named depot where it rests longest. If its log does not show
 * where it parks, it takes the nearest one within reach.
 */
function depotFor(
  { restPlaces, endsAt }: PlacedTruck,
  found: Yard | null,
  isInService: boolean,
  named: readonly Position[],
): Position | undefined {
  const confirmed = named.find((depot) => found !== null && isInYard(found, depot));
  if (confirmed !== undefined || (found !== null && found.doubt === undefined)) return confirmed;
  if (!isInService && restPlaces.length > 0) {
    const hoursAt = (depot: Position): number => restsIn(depot, restPlaces).hours;
    return named.filter((depot) => hoursAt(depot) > 0).sort((a, b) => hoursAt(b) - hoursAt(a))[0];
  }
  const places = restPlaces.length > 0 || endsAt === undefined ? restPlaces : [endsAt];
  const totalKm = (depot: Position): number => places.reduce((sum, place) => sum + kmBetween(depot, place), 0);
  const isInReach = (depot: Position): boolean =>
    places.length === 0 || places.some((place) => kmBetween(depot, place) <= FURTHEST_FROM_DEPOT_KM);
  return named.filter(isInReach).sort((a, b) => totalKm(a) - totalKm(b))[0];
}
