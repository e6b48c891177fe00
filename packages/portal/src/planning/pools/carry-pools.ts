import type { PoolStock } from '@haulwatt/db';
import { type Fleet, type Pool, type Position, poolsOf } from '@haulwatt/domain';
import { kmBetween } from '@haulwatt/domain/distance';

/** A base is found anew for each network, and so may move a little. */
export const SAME_BASE_KM = 2;

/**
 * Names as many trucks of the fleet as the pools of an earlier phase had electric ones, which is how the solver takes
 * their counts. Electric trucks stay with their pool, whichever diesels have come, gone or moved since. There are
 * fewer names only where a pool has shrunk below its electric trucks.
 */
export function carriedTrucks(fleet: Fleet, sites: readonly Position[], earlier: readonly PoolStock[]): string[] {
  const named = new Set<string>();
  for (const stock of earlier.filter(({ electricTruckCount }) => electricTruckCount > 0)) {
    const free = successorsOf(stock, poolsOf(fleet), sites)
      .flatMap(({ trucks }) => trucks)
      .filter(({ id }) => !named.has(id));
    for (const { id } of free.slice(0, stock.electricTruckCount)) named.add(id);
  }
  return [...named];
}

/** The pools that go on with a pool's work: those at its base first, and among equals that with most of its trucks. */
function successorsOf(stock: PoolStock, pools: readonly Pool[], sites: readonly Position[]): Pool[] {
  const members = new Set(stock.truckNames);
  return pools
    .map((pool) => {
      const base = pool.base === null ? undefined : sites[pool.base];
      const isAtBase = base !== undefined && stock.base !== null && kmBetween(base, stock.base) <= SAME_BASE_KM;
      return { pool, isAtBase, shared: pool.trucks.filter(({ id }) => members.has(id)).length };
    })
    .filter(({ pool, isAtBase, shared }) => shared > 0 || (isAtBase && (pool.name ?? null) === stock.name))
    .sort((a, b) => Number(b.isAtBase) - Number(a.isAtBase) || b.shared - a.shared)
    .map(({ pool }) => pool);
}
