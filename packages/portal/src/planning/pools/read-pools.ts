import type { StoredPool } from '@haulwatt/db';
import { counted, figure } from '@haulwatt/domain/wording';
import { byId, getter, type Lookup } from '../../core/lookups/lookup.js';
import { type OwnFleetPhase, ownFleetsOfPhases } from '../phases/read-fleet-phases.js';

export interface PoolInPhase extends StoredPool {
  readonly id: string;
  readonly phaseId: string;
  readonly fleetId: string;
  /** Among the fleet's pools in the phase. */
  readonly index: number;
}

export function poolId(phaseId: string, fleetId: string, index: number): string {
  return `${phaseId}.${fleetId}.${index}`;
}

/** By base, and those with none last. */
export function poolsIn({ phaseId, fleetId, pools = [] }: OwnFleetPhase): PoolInPhase[] {
  return pools
    .map((pool, index) => ({ ...pool, id: poolId(phaseId, fleetId, index), phaseId, fleetId, index }))
    .sort(
      (a, b) =>
        Number(a.base === null) - Number(b.base === null) ||
        (a.base?.name ?? '').localeCompare(b.base?.name ?? '', 'en') ||
        a.rangeKm - b.rangeKm,
    );
}

export const findPools: Lookup<PoolInPhase> = async (reader, actor, ids) => {
  const phaseIds = ids.map((id) => id.split('.', 1).join());
  const own = await ownFleetsOfPhases(reader, actor, phaseIds);
  const wanted = new Set(ids);
  return byId([...own.values()].flatMap((fleets) => fleets.flatMap(poolsIn)).filter(({ id }) => wanted.has(id)));
};

export const getPool = getter(findPools, 'pool');

/** Trucks with no base matter once the plan counts on one, or when they are most of the fleet. */
export function baseWarnings({ pools = [], electricKm }: OwnFleetPhase): string[] {
  const roaming = pools.filter(({ base }) => base === null);
  const truckCount = pools.reduce((sum, { truckNames }) => sum + truckNames.length, 0);
  const roamingKm = roaming.reduce((sum, pool) => sum + pool.electricKm, 0);
  if (roamingKm === 0 && roaming.length <= truckCount / 2) return [];
  const which =
    roaming.length === truckCount
      ? 'No truck of this fleet has a depot'
      : `${figure(roaming.length)} of this fleet's ${counted(truckCount, 'truck')} ${roaming.length === 1 ? 'has' : 'have'} no depot`;
  const part =
    roamingKm === 0
      ? ''
      : `, and ${Math.ceil((100 * roamingKm) / electricKm - 1e-6)}% of its electric km rest on such trucks`;
  return [
    `${which}${part}. A truck with no depot is planned to drive the very routes in its log, so its promise may not hold ` +
      'on other weeks. If these trucks do have a yard, name it on Depots and pools and have the administrator build a new network.',
  ];
}
