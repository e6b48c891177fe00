import type { BudgetOutcome, StrategyComparison } from '@haulwatt/db';
import { findAnalyses, findPhases } from '@haulwatt/portal';
import { builder } from '../builder.js';
import { AnalysisType, JobType, PhaseType, SiteType } from '../refs.js';
import { BusinessType } from './business.js';
import { CostSplitType } from './cost-split.js';
import { HoldOutType } from './hold-out.js';
import { pricedAlternativeFields } from './investment.js';
import { SavingsAloneType, SavingsCurveType } from './savings.js';
import { SizingType } from './sizing.js';
import { SolvedFleetType, SolvedPhaseType } from './solve.js';

export const AnalysisKindEnum = builder.enumType('AnalysisKind', {
  description:
    'BUSINESS, COST_SPLIT, HOLD_OUT, SAVINGS_ALONE and SIZING study a solution, and each operator sees its part. The others are for administrators.',
  values: {
    BUSINESS: {
      value: 'business',
      description: 'Does it pay? It comes with `sizing`, and rests on `Plan.terms` alone.',
    },
    HOLD_OUT: { value: 'hold_out', description: 'Does it hold on other weeks, and in winter?' },
    SIZING: { value: 'sizing', description: 'Energy, load and chargers, minutes added and CO2 avoided.' },
    COST_SPLIT: { value: 'cost_split', description: 'What each operator would need alone, and its part of the cost.' },
    STRATEGIES: { value: 'strategies', description: 'Stepwise beside foresight. Not for a plan for savings.' },
    BUDGET: { value: 'budget', description: 'The fairest result for a sum or a number of stations.' },
    CURVE: {
      value: 'curve',
      description: 'The fairest result for each number of stations. Not for a plan for savings.',
    },
    SAVINGS_CURVE: {
      value: 'savings_curve',
      description: 'For savings: the highest saving at each threshold that all fleets have in common.',
    },
    SAVINGS_ALONE: {
      value: 'savings_alone',
      description: "For savings: each operator's saving in the consortium, beside its saving if it planned alone.",
    },
  } as const,
});

const StrategyComparisonType = builder.objectRef<StrategyComparison>('StrategyComparison').implement({
  description: 'The phases after the committed ones, solved both ways.',
  fields: (t) => ({
    stepwise: t.expose('stepwise', { type: [SolvedPhaseType], description: 'The least for each phase in turn.' }),
    foresight: t.expose('foresight', { type: [SolvedPhaseType], description: 'The least for the last phase.' }),
  }),
});

const BudgetOutcomeType = builder.objectRef<BudgetOutcome>('BudgetOutcome').implement({
  description: 'The best that a budget buys, lifting the fleet that is furthest from its threshold first.',
  fields: (t) => ({
    maxStations: t.exposeInt('maxStations', {
      nullable: true,
      description: 'The budget as stations in all, standing ones included.',
    }),
    budgetEur: t.exposeFloat('budgetEur', {
      nullable: true,
      description: 'The budget as money. It limits `totalInvestmentEur`.',
    }),
    stations: t.expose('stations', { type: [SiteType], description: 'All stations.' }),
    costEur: t.exposeFloat('costEur', {
      description:
        "What the search counts for the new sites, and by tours for their first chargers and the trucks' premiums.",
    }),
    ...pricedAlternativeFields(t),
    investmentEur: t.exposeFloat('investmentEur', {
      nullable: true,
      description: 'By tours: `costEur`, with the committed phases that it starts from.',
    }),
    savingEurAYear: t.exposeFloat('savingEurAYear', {
      nullable: true,
      description:
        'For savings: the highest yearly saving that the budget buys. Such a budget does not enforce the thresholds.',
    }),
    attainment: t.exposeFloat('attainment', {
      description: 'The lowest share over threshold of any fleet. At 1 all thresholds are met.',
    }),
    attainmentUpperBound: t.exposeFloat('attainmentUpperBound', {
      nullable: true,
      description:
        'No plan within the budget has a higher attainment. Null for savings, and in results that were stored without it.',
    }),
    lowestShare: t.exposeFloat('lowestShare', {
      description: 'Among the fleets that have a threshold, or for savings among all.',
    }),
    isOptimal: t.exposeBoolean('isOptimal', { description: 'Whether it is proven.' }),
    fleets: t.expose('fleets', { type: [SolvedFleetType], description: 'Thresholds and shares.' }),
  }),
});

AnalysisType.implement({
  description: 'A study of a plan as far as one phase. Once its job has succeeded, the field of its kind is set.',
  fields: (t) => ({
    id: t.exposeID('id', { description: 'Its id.' }),
    kind: t.expose('kind', { type: AnalysisKindEnum, description: 'What it studies.' }),
    phase: t.field({
      type: PhaseType,
      description: 'The last phase that it covers.',
      resolve: ({ phaseId }, _args, { get }) => get(findPhases, phaseId),
    }),
    job: t.expose('job', { type: JobType, description: 'Its status, or why it failed.' }),
    isStale: t.exposeBoolean('isStale', {
      description: 'Whether the plan has changed since. Operators see only those that are finished and not stale.',
    }),
    business: t.expose('business', { type: BusinessType, nullable: true, description: 'For BUSINESS.' }),
    holdOut: t.expose('holdOut', { type: HoldOutType, nullable: true, description: 'For HOLD_OUT.' }),
    sizing: t.expose('sizing', { type: SizingType, nullable: true, description: 'For SIZING and BUSINESS.' }),
    costSplit: t.expose('costSplit', { type: CostSplitType, nullable: true, description: 'For COST_SPLIT.' }),
    strategies: t.expose('strategies', {
      type: StrategyComparisonType,
      nullable: true,
      description: 'For STRATEGIES.',
    }),
    budget: t.expose('budget', { type: BudgetOutcomeType, nullable: true, description: 'For BUDGET.' }),
    savingsCurve: t.expose('savingsCurve', {
      type: SavingsCurveType,
      nullable: true,
      description: 'For SAVINGS_CURVE.',
    }),
    savingsAlone: t.expose('savingsAlone', {
      type: SavingsAloneType,
      nullable: true,
      description: 'For SAVINGS_ALONE.',
    }),
    curve: t.expose('curve', {
      type: [BudgetOutcomeType],
      nullable: true,
      description: 'For CURVE, by rising number of stations. One point need not contain the one before.',
    }),
  }),
});

builder.queryFields((t) => ({
  analysis: t.field({
    type: AnalysisType,
    nullable: true,
    description: 'One analysis.',
    args: {
      id: t.arg.id({ required: true, description: 'The analysis.' }),
    },
    resolve: (_root, { id }, { find }) => find(findAnalyses, id),
  }),
}));
