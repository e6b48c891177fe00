import { graphql, type ResultOf } from '@/api/graphql';
import { TOUR } from '@/plan/tours';

export const ROUTE = graphql(
  `
  query Route($id: ID!, $phaseId: ID!) {
    truck(id: $id) {
      route(phaseId: $phaseId) {
        rangeKm completes
        tours { ...Tour }
        visits { site { id name lat lon isApproximate } km arrivesAt dwellMinutes hasCharger batteryOnArrivalKm batteryOnDepartureKm }
      }
    }
  }
`,
  [TOUR],
);

export type Route = NonNullable<NonNullable<ResultOf<typeof ROUTE>['truck']>['route']>;
export type Visit = Route['visits'][number];

/** The replay forgives a millimetre, so a battery that reads a hair below empty has arrived. */
const TOLERANCE_KM = 1e-6;

export function isStranded(visit: Visit): boolean {
  return visit.batteryOnArrivalKm < -TOLERANCE_KM;
}
