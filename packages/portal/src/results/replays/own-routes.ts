import { networkFleets, type PlanSettings, type Queryable } from '@haulwatt/db';
import { type Fleet, type Truck, withRangeMargin } from '@haulwatt/domain';
import type { Actor } from '../../core/access/actor.js';
import { ofOwnFleet } from '../../core/access/visibility.js';
import { type FleetHead, loadHead, type NetworkHead, routeBatches } from '../../fleet-data/networks/stored-network.js';

/** The network with the caller's own fleets alone. Its sites are all there, for indexes' sake, and are not to be shown. */
export function loadOwnHead(db: Queryable, actor: Actor, networkId: string): Promise<NetworkHead> {
  return loadHead(db, networkId, ofOwnFleet(actor, networkFleets.fleetId));
}

/** A fleet in small pieces, each a fleet of its own, with the ranges that the plan reckons on. */
export async function* plannedPieces(
  db: Queryable,
  networkId: string,
  fleet: FleetHead,
  { rangeMargin }: PlanSettings,
  truckNames?: readonly string[],
): AsyncGenerator<Fleet, undefined> {
  for await (const trucks of routeBatches(db, networkId, fleet.fleetId, truckNames)) {
    yield* withRangeMargin({ sites: [], fleets: [{ ...fleet, trucks }] }, rangeMargin).fleets;
  }
}

/** The same trucks as one fleet, for a replay in which they take over each other's tours. */
export async function plannedFleet(...args: Parameters<typeof plannedPieces>): Promise<Fleet> {
  const trucks: Truck[] = [];
  for await (const piece of plannedPieces(...args)) trucks.push(...piece.trucks);
  const [, , head] = args;
  return { ...head, trucks };
}
