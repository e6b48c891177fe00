import { sum } from 'd3-array';
import { graphql, type ResultOf } from '@/api/graphql';
import { type Remote, useData } from '@/api/use-data';
import { km } from '@/text/format';
import { isForSavings } from './aim';
import type { FleetPhase, Plan } from './plan';
import { DIESEL_TALLY } from './tours';
import { TYPE_COUNT } from './truck-counts';

const POOLS = graphql(
  `
    query Pools($fleetId: ID!, $planId: ID!) {
      fleet(id: $fleetId) {
        electrification(planId: $planId) {
          phase { id }
          pools {
            id name rangeKm truckNames electricTruckCount newElectricTruckCount spareDieselCount
            tourCount electricTourCount km electricKm weeks
            base { id name }
            truckTypes { ...TypeCount }
            diesel { ...DieselTally }
          }
        }
      }
    }
  `,
  [DIESEL_TALLY, TYPE_COUNT],
);

export type Pool = NonNullable<ResultOf<typeof POOLS>['fleet']>['electrification'][number]['pools'][number];

/** A fleet's pools in each phase, by the phase's id. */
export function usePools(plan: Plan, fleetId: string): Remote<ReadonlyMap<string, readonly Pool[]>> {
  const { data, ...state } = useData(POOLS, { fleetId, planId: plan.id });
  return { ...state, data: data && new Map(data.fleet?.electrification.map(({ phase, pools }) => [phase.id, pools])) };
}

/** A plan for savings mixes types within a pool, so its pools are not named by a range. */
export function poolName(plan: Plan, { base, name, rangeKm, truckNames }: Pool): string {
  if (base === null) return `${truckNames.join()}, with no depot`;
  return [base.name, name, !isForSavings(plan) && km(rangeKm)].filter(Boolean).join(', ');
}

/** Whether the plan groups any of the reader's own trucks into pools, which share out their tours. */
export function hasPools({ phases }: Plan): boolean {
  return phases.some(({ fleets }) => fleets.some(({ pools }) => pools.length > 0));
}

/** Null by trucks, and for a rival's fleet. */
export function spareDieselsOf({ pools }: FleetPhase): number | null {
  return pools.length === 0 ? null : sum(pools, (pool) => pool.spareDieselCount);
}
