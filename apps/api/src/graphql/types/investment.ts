import type { Investment, PricedAlternative } from '@haulwatt/db';
import type { FieldMap } from '@pothos/core';
import type { SchemaTypes } from '../builder.js';

export function investmentFields<Parent extends Investment>(
  t: PothosSchemaTypes.ObjectFieldBuilder<SchemaTypes, Parent>,
): FieldMap {
  return {
    investmentEur: t.float({
      nullable: true,
      description:
        "By tours: what the search counts for the sites, first chargers and trucks' premiums of all phases so far. For the investment to show to people, see `Phase.decision`.",
      resolve: ({ investmentEur }) => investmentEur,
    }),
    investmentLowerBoundEur: t.float({
      nullable: true,
      description: 'By tours: no plan that starts from the same phases costs less.',
      resolve: ({ investmentLowerBoundEur }) => investmentLowerBoundEur,
    }),
  };
}

export function pricedAlternativeFields<Parent extends PricedAlternative>(
  t: PothosSchemaTypes.ObjectFieldBuilder<SchemaTypes, Parent>,
): FieldMap {
  return {
    totalInvestmentEur: t.float({
      nullable: true,
      description:
        "The business case's investment, beyond the committed phases. It is set in budgets, curves and comparisons of strategies, unless release 0.2.0 made them.",
      resolve: ({ totalInvestmentEur }) => totalInvestmentEur,
    }),
    isDrivable: t.boolean({
      nullable: true,
      description: 'False if a grid cap stops it from being driven as promised. It is set with `totalInvestmentEur`.',
      resolve: ({ isDrivable }) => isDrivable,
    }),
  };
}
