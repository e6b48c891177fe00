import type { Investment } from '@haulwatt/db';
import type { FieldMap } from '@pothos/core';
import type { SchemaTypes } from '../builder.js';

export function investmentFields<Parent extends Investment>(
  t: PothosSchemaTypes.ObjectFieldBuilder<SchemaTypes, Parent>,
): FieldMap {
  return {
    investmentEur: t.float({
      nullable: true,
      description:
        'By tours: what the stations, their first chargers and the electric trucks of all phases so far cost.',
      resolve: ({ investmentEur }) => investmentEur,
    }),
    investmentLowerBoundEur: t.float({
      nullable: true,
      description: 'By tours: no plan that starts from the same phases costs less.',
      resolve: ({ investmentLowerBoundEur }) => investmentLowerBoundEur,
    }),
  };
}
