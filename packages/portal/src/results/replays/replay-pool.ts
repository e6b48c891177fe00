import { phaseFleets, type Queryable, type StoredRosters } from '@haulwatt/db';
import { chargersOf, parseInput, poolsOf, tourSettingsOf } from '@haulwatt/domain';
import { and, eq, sql } from 'drizzle-orm';
import { z } from 'zod';
import type { Actor } from '../../core/access/actor.js';
import { found } from '../../core/access/refusals.js';
import { shownRoute, shownSite } from '../../core/access/visible-routes.js';
import * as field from '../../core/input/fields.js';
import { groupBy, type Reader } from '../../core/lookups/lookup.js';
import { indexesOf } from '../../fleet-data/networks/places.js';
import { placeView } from '../../fleet-data/own-places/read-claims.js';
import { getSolution } from '../../planning/phases/read-phases.js';
import { requestAsSolved } from '../../planning/plans/plan-scenario.js';
import { getPool, type PoolInPhase } from '../../planning/pools/read-pools.js';
import { weeksIn } from '../../planning/pools/weeks.js';
import { loadOwnHead, plannedPieces } from './own-routes.js';
import { type PoolSetting, type ReplayedTour, replayTour } from './tour-replay.js';

export interface PoolWeek {
  readonly monday: string;
  readonly startsAt: Date;
  readonly endsAt: Date;
  readonly timeZone: string;
  readonly rosters: readonly { readonly electricTruck: number; readonly tours: readonly ReplayedTour[] }[];
  readonly dieselTours: readonly ReplayedTour[];
}

/** The tours of a pool that the caller sees, or of some of its trucks, in time order and as the solve rostered them. */
export async function replayPool(
  db: Queryable,
  actor: Actor,
  pool: PoolInPhase,
  truckNames = pool.truckNames,
): Promise<{ timeZone: string; tours: ReplayedTour[] }> {
  const { networkId, settings, stations } = found((await getSolution(db, actor, pool.phaseId)) ?? undefined, 'pool');
  const { sites, fleets, timeZone = 'UTC' } = await loadOwnHead(db, actor, networkId);
  const head = found(
    fleets.find(({ fleetId }) => fleetId === pool.fleetId),
    'pool',
  );
  const rostered = await rosteredTours(db, pool);
  const chargers = chargersOf({ ...head, trucks: [] }, indexesOf(sites, stations));
  const view = await placeView(db, actor, sites);
  const setting: PoolSetting = {
    sites: sites.map((site, index) =>
      shownSite(view, site, chargers.has(index) || view.idOf(site.id) === pool.base?.id),
    ),
    chargers,
    depotSites: head.depotSites,
    rules: found(tourSettingsOf(requestAsSolved(settings, sites)), 'pool'),
    electricTruckCount: pool.electricTruckCount,
    electricTruckOf: ({ truck, fromVisit }) => rostered.get(`${fromVisit} ${truck.id}`) ?? null,
  };
  const tours: ReplayedTour[] = [];
  for await (const piece of plannedPieces(db, networkId, head, settings, truckNames)) {
    const routes = new Map(piece.trucks.map((truck) => [truck, shownRoute(truck, sites, setting.sites)]));
    for (const part of poolsOf(piece)) {
      for (const tour of part.tours)
        tours.push(replayTour(tour, found(routes.get(tour.truck), 'truck'), part, setting));
    }
  }
  return { timeZone, tours: tours.sort((a, b) => a.startsAt.getTime() - b.startsAt.getTime()) };
}

async function rosteredTours(db: Queryable, { phaseId, fleetId, index }: PoolInPhase): Promise<Map<string, number>> {
  const [row] = await db
    .select({ rosters: sql<StoredRosters | null>`${phaseFleets.rosters} -> ${index}::int` })
    .from(phaseFleets)
    .where(and(eq(phaseFleets.phaseId, phaseId), eq(phaseFleets.fleetId, fleetId)));
  return new Map(
    row?.rosters?.flatMap((tours, position) =>
      tours.map(({ truck, fromVisit }) => [`${fromVisit} ${truck}`, position + 1] as const),
    ),
  );
}

const schema = z.object({ poolId: z.string(), of: field.day.nullish() });

/** What is under way in the week that holds a day, or else in the week in which most tours start. */
export async function replayWeek(
  { db }: Reader,
  actor: Actor,
  input: z.input<typeof schema>,
): Promise<PoolWeek | null> {
  const { poolId, of } = parseInput(schema, input, 'week');
  const pool = await getPool(db, actor, poolId);
  const { timeZone, tours } = await replayPool(db, actor, pool);
  const weeks = weeksIn(timeZone);
  const secondsOf = (date: Date): number => date.getTime() / 1000;
  const byWeek = groupBy(tours, ({ startsAt }) => weeks.between(secondsOf(startsAt), secondsOf(startsAt)).join());
  const day = of ?? [...byWeek].sort(([, a], [, b]) => b.length - a.length)[0]?.[0];
  if (day === undefined) return null;
  const { monday, startsAt, endsAt } = weeks.of(day);
  const underWay = tours.filter((tour) => {
    const freeAt = tour.electricTruck === null ? tour.endsAt : tour.readyAt;
    return secondsOf(tour.startsAt) < endsAt && secondsOf(freeAt) >= startsAt;
  });
  return {
    monday,
    timeZone,
    startsAt: new Date(startsAt * 1000),
    endsAt: new Date(endsAt * 1000),
    rosters: Array.from({ length: pool.electricTruckCount }, (_, index) => ({
      electricTruck: index + 1,
      tours: underWay.filter(({ electricTruck }) => electricTruck === index + 1),
    })),
    dieselTours: underWay.filter(({ electricTruck }) => electricTruck === null),
  };
}
