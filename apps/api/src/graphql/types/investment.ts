import type { Investment, PricedAlternative, SavingEstimate } from '@haulwatt/db';
import { savingGapOf } from '@haulwatt/portal';
import type { FieldMap } from '@pothos/core';
import type { SchemaTypes } from '../builder.js';

export function investmentFields<Parent extends Investment>(
  t: PothosSchemaTypes.ObjectFieldBuilder<SchemaTypes, Parent>,
): FieldMap {
  return {
    investmentEur: t.float({
      nullable: true,
      description:
        "By tours: what the search counts for the sites, first chargers and trucks' premiums of all phases so far. For the investment to show to people, see `Phase.decision`. For savings, only administrators get it.",
      resolve: ({ investmentEur }) => investmentEur,
    }),
    investmentLowerBoundEur: t.float({
      nullable: true,
      description: 'By tours: no plan that starts from the same phases costs less.',
      resolve: ({ investmentLowerBoundEur }) => investmentLowerBoundEur,
    }),
  };
}

export function savingEstimateFields<Parent extends SavingEstimate>(
  t: PothosSchemaTypes.ObjectFieldBuilder<SchemaTypes, Parent>,
): FieldMap {
  return {
    savingEurAYear: t.float({
      nullable: true,
      description:
        "For savings: the business case's yearly saving of all operators, at the prices and dates of the solve. While a solve runs, it is the search's estimate. For today's prices, and for each operator, see `BusinessPhase.savings`. Administrators only.",
      resolve: ({ savingEurAYear }) => savingEurAYear,
    }),
    searchSavingEurAYear: t.float({
      nullable: true,
      description:
        "For savings: the search's own estimate of that saving, made before the chargers are sized. Administrators only.",
      resolve: ({ searchSavingEurAYear }) => searchSavingEurAYear,
    }),
    savingUpperBoundEurAYear: t.float({
      nullable: true,
      description:
        'For savings: no plan that continues the phase before saves more, as the search counts it. Administrators only.',
      resolve: ({ savingUpperBoundEurAYear }) => savingUpperBoundEurAYear,
    }),
    savingGap: t.float({
      nullable: true,
      description:
        'For savings: the distance from `savingEurAYear` to the upper bound, as a fraction of whichever is further from 0. At 0 the plan is proven best. Administrators only.',
      resolve: savingGapOf,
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
