import type { Fleet, Truck } from '../network.js';
import { baseOf } from './bases.js';
import { type Tour, toursOf } from './tour.js';

/** A fleet's trucks that can stand in for each other. A truck with no base is a pool of its own. */
export interface Pool {
  readonly base: number | null;
  readonly rangeKm: number;
  /** What the truck list calls it, where that splits a base's trucks. */
  readonly name?: string;
  readonly trucks: readonly Truck[];
  /** All that its trucks drive, in the order of starting. */
  readonly tours: readonly Tour[];
}

const knownPools = new WeakMap<Fleet, readonly Pool[]>();
const knownMixedPools = new WeakMap<Fleet, readonly Pool[]>();

/** In the order of their first trucks. A fleet never changes, so its pools are worked out once. */
export function poolsOf(fleet: Fleet): readonly Pool[] {
  const pools = knownPools.get(fleet) ?? findPools(fleet, true);
  knownPools.set(fleet, pools);
  return pools;
}

/** The pools of a plan for savings. They are not split by range, because each electric truck has its own type. */
export function mixedPoolsOf(fleet: Fleet): readonly Pool[] {
  const pools = knownMixedPools.get(fleet) ?? findPools(fleet, false);
  knownMixedPools.set(fleet, pools);
  return pools;
}

function findPools(fleet: Fleet, splitsByRange: boolean): Pool[] {
  const groups = new Map<string, Omit<Pool, 'tours'> & { trucks: Truck[] }>();
  for (const truck of fleet.trucks) {
    const { rangeKm, pool: name } = truck;
    const base = baseOf(truck);
    const key = JSON.stringify(base === null ? [truck.id] : [base, splitsByRange && rangeKm, name]);
    const group = groups.get(key) ?? { base, rangeKm, ...(name !== undefined && { name }), trucks: [] };
    group.trucks.push(truck);
    groups.set(key, group);
  }
  return [...groups.values()].map((group) => ({
    ...group,
    tours: group.trucks.flatMap((truck) => toursOf(truck, group.base)).sort((a, b) => a.startsAt - b.startsAt),
  }));
}

/** A pool has as many electric trucks as the list names of its own. Which ones it names makes no difference. */
export function electricCountOf(pool: Pool, electricTrucks: readonly string[]): number {
  return pool.trucks.filter(({ id }) => electricTrucks.includes(id)).length;
}

/**
 * Carries the electric trucks of planned pools over to other logs of the same fleet. Where one of the trucks named has
 * left the logs, another of its pool is named in its place.
 */
export function electricTrucksIn(
  fleet: Pick<Fleet, 'trucks'>,
  planned: readonly { readonly trucks: readonly string[]; readonly electricTruckCount: number }[],
): string[] {
  const logged = new Set(fleet.trucks.map(({ id }) => id));
  return planned.flatMap(({ trucks, electricTruckCount }) =>
    trucks.filter((id) => logged.has(id)).slice(0, electricTruckCount),
  );
}

export function poolKm({ tours }: Pool): number {
  return tours.reduce((sum, { km }) => sum + km, 0);
}
