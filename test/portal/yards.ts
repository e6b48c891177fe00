// Lanes that can be solved by tours by hand. Each truck leaves its yard at 07:30 UTC for two weeks from a Monday, stands
// half an hour at the far end, and comes back. With 130 km of range, a tour of 100 km needs no station, and a longer
// one needs one at the far end, where that half hour gives 124 km.
import { expect } from 'vitest';
import type { Client, Data, TestPortal } from '../support/index.js';
import { type LaneTruck, onLane } from './lanes.js';
import { advance, createPlan, read, setUpLanes, solve } from './steps.js';

export const daily = (id: string, lane: number, farKm: number, more: Partial<LaneTruck> = {}): LaneTruck => ({
  id,
  lane,
  days: 14,
  stopsKm: [0, farKm],
  returns: true,
  ...more,
});

export const YARDS = {
  /** 1,400 and 3,360 km from one yard; 1,440 km that always run flat; 240 km with no base. */
  north: [
    daily('N-short', 0, 50),
    daily('N-long', 0, 120),
    daily('N-far', 5, 180, { days: 4 }),
    { id: 'N-roam', lane: 3, days: 2 },
  ],
  /** 1,400 and 2,800 km, from a yard each. */
  south: [daily('S-short', 2, 50), daily('S-long', 4, 100)],
};

/** Logged only in service: from km 0 to km 15 each day, and silent at night. */
export const bus = (id: string, lane: number, days: number): LaneTruck => ({
  id,
  lane,
  days,
  stopsKm: [0, 15],
  inService: true,
});

/** North's logs fall silent at 0/15 and 1/15, and one bus has too few nights for a depot. South has a real yard. */
export const BUSES = {
  north: [bus('N-one', 0, 8), bus('N-two', 1, 8), bus('N-new', 0, 2)],
  south: [daily('S-short', 4, 50)],
};

export const NORTH_KM = 6440;
export const STATION_EUR = 350_000;
export const TRUCK_EUR = 200_000;

/** A truck for each fleet; then a station for each, and South's second truck; then North's second. */
export function createToursPlan(admin: Client, networkId: string, thresholds = [0.2, 0.5, 0.7]): Promise<Data> {
  return createPlan(admin, networkId, thresholds, { settings: { model: 'TOURS' } });
}

/** A phase in short. Each pool with electric trucks is `base: how many (how many new)`. */
export async function inShort(client: Client, phaseId: string): Promise<Data> {
  const { solution, stations, fleets } = await read(
    client,
    'phase',
    phaseId,
    `solution { investmentEur } stations { lat lon }
     fleets { pools { base { lat lon } electricTruckCount newElectricTruckCount } }`,
  );
  return {
    eur: solution.investmentEur,
    stations: stations.map(onLane).sort(),
    trucks: fleets
      .flatMap(({ pools }) => pools)
      .filter(({ electricTruckCount }) => electricTruckCount > 0)
      .map((pool) => `${pool.base && onLane(pool.base)}: ${pool.electricTruckCount} (${pool.newElectricTruckCount})`)
      .sort(),
  };
}

/** Of the three phases of `setUpYards`. */
export const INVESTMENTS = [2 * TRUCK_EUR, 2 * STATION_EUR + 3 * TRUCK_EUR, 2 * STATION_EUR + 4 * TRUCK_EUR];

export const about = (value, digits = 0) => expect.closeTo(value, digits);
export const km = (value) => expect.toSatisfy((actual) => Math.abs(actual / value - 1) < 0.005);

/** The yards, and a plan by tours that is solved and proposed. */
export async function setUpYards(portal: TestPortal): Promise<Data> {
  const { admin, north, network } = await setUpLanes(portal, YARDS);
  const plan = await createToursPlan(admin, network.id);
  const solved = await solve(admin, plan.id);
  for (const id of plan.phaseIds) await advance(admin, id, 'proposePhase');
  return { admin, north, network, plan, solved };
}

/** Two of North's trucks are each busy in one of the two weeks, so a plan from either week picks the wrong one. */
export const LUCKY_YARDS = {
  north: [
    daily('N-steady', 0, 20),
    daily('N-early', 1, 60, { days: 7 }),
    daily('N-early', 1, 5, { days: 7, firstDay: 7 }),
    daily('N-late', 3, 5, { days: 7 }),
    daily('N-late', 3, 60, { days: 7, firstDay: 7 }),
  ],
  south: [daily('S-short', 2, 50), daily('S-long', 4, 60)],
};
