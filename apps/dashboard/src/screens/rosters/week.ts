import { graphql, type ResultOf } from '@/api/graphql';
import { TOUR } from '@/plan/tours';

export const WEEK = graphql(
  `
    query Week($id: ID!, $of: Date) {
      pool(id: $id) {
        week(of: $of) {
          monday timeZone startsAt endsAt
          rosters { electricTruck truckType { name } tours { ...Tour } }
          dieselTours { ...Tour }
        }
      }
    }
  `,
  [TOUR],
);

export type Week = NonNullable<NonNullable<ResultOf<typeof WEEK>['pool']>['week']>;
