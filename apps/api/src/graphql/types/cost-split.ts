import type { CostPart, CostSplit, SplitPhase } from '@haulwatt/db';
import { findOperators } from '@haulwatt/portal';
import { builder } from '../builder.js';
import { OperatorType } from '../refs.js';

const CostPartType = builder.objectRef<CostPart>('CostPart').implement({
  description: "An operator's part of the cost, beside what it would pay alone.",
  fields: (t) => ({
    operator: t.field({
      type: OperatorType,
      description: 'The operator.',
      resolve: ({ operatorId }, _args, { get }) => get(findOperators, operatorId),
    }),
    aloneStationCount: t.exposeInt('aloneStations', { description: 'The stations that it would need alone.' }),
    aloneCostEur: t.exposeFloat('aloneCostEur', { description: 'What it would pay alone.' }),
    aloneIsProven: t.exposeBoolean('aloneProven', { description: 'Whether its plan alone was proven.' }),
    aloneTrucksCostEur: t.exposeFloat('aloneTrucksCostEur', {
      nullable: true,
      description: 'By tours: the part of `aloneCostEur` that pays for its trucks, spare diesels and depot charging.',
    }),
    trucksCostEur: t.exposeFloat('trucksCostEur', {
      nullable: true,
      description:
        'By tours: what its trucks, spare diesels and depot charging cost in the shared plan. Both of its shares include it.',
    }),
    shapleyEur: t.exposeFloat('shapleyEur', { description: 'Its part by Shapley value.' }),
    shapleyErrorEur: t.exposeFloat('shapleyErrorEur', {
      nullable: true,
      description: 'The standard error, where the Shapley value is sampled.',
    }),
    energyKwh: t.exposeFloat('energyKwh', { description: 'What it draws from the stations over the period.' }),
    byEnergyEur: t.exposeFloat('byEnergyEur', {
      description: 'Its part by `energyKwh`. An operator gets it rounded to two digits.',
    }),
    savingEurAYear: t.exposeFloat('savingEurAYear', {
      nullable: true,
      description: 'For savings: its yearly saving with the stations shared by energy.',
    }),
    shapleySavingEurAYear: t.exposeFloat('shapleySavingEurAYear', {
      nullable: true,
      description: 'For savings: its yearly saving with the stations shared by Shapley value.',
    }),
    aloneSavingEurAYear: t.exposeFloat('aloneSavingEurAYear', {
      nullable: true,
      description: 'For savings: its yearly saving alone. Null if no plan was found that meets its thresholds alone.',
    }),
    betterAloneByShapley: t.exposeBoolean('betterAloneByShapley', {
      description: 'Whether it would pay less alone than by Shapley value, or for savings save more.',
    }),
    betterAloneByEnergy: t.exposeBoolean('betterAloneByEnergy', {
      description: 'Whether it would pay less alone than by energy, or for savings save more.',
    }),
  }),
});

const SplitPhaseType = builder.objectRef<SplitPhase>('SplitPhase').implement({
  description: 'The cost of everything built as far as one phase.',
  fields: (t) => ({
    position: t.exposeInt('position', { description: "The phase's position." }),
    stationCount: t.exposeInt('stationCount', { description: 'All stations so far.' }),
    costEur: t.exposeFloat('costEur', {
      description:
        "What the shares of all operators add up to. By tours it is the business case's investment, of which an operator gets two digits. By trucks it is the stations' part of that investment.",
    }),
    isProven: t.exposeBoolean('isProven', { description: 'False when a part rests on an unproven solve.' }),
    isDrivable: t.boolean({
      description: 'False if a grid cap stops the plan from being driven as promised.',
      resolve: ({ isDrivable }) => isDrivable ?? true,
    }),
    parts: t.expose('parts', {
      type: [CostPartType],
      description: 'All for an administrator, and for an operator its own.',
    }),
  }),
});

export const CostSplitType = builder.objectRef<CostSplit>('CostSplit').implement({
  description: 'Why share, and who pays.',
  fields: (t) => ({
    sampledOrders: t.exposeInt('sampledOrders', {
      nullable: true,
      description: 'Null when the Shapley values are exact, as they are up to six operators.',
    }),
    includesChargers: t.exposeBoolean('includesChargers', {
      description: 'Whether the costs count chargers as well as sites.',
    }),
    includesTrucks: t.boolean({
      description: 'Whether they count the electric trucks too, as they do by tours.',
      resolve: ({ includesTrucks }) => includesTrucks ?? false,
    }),
    warnings: t.stringList({ description: 'Administrators only.', resolve: ({ warnings }) => warnings ?? [] }),
    phases: t.expose('phases', { type: [SplitPhaseType], description: 'From the first.' }),
  }),
});
