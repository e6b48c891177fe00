import type { CheckedPhase, Delivery, HoldOut } from '@haulwatt/db';
import { findFleets } from '@haulwatt/portal';
import { builder } from '../builder.js';
import { FleetType } from '../refs.js';
import { expectedSavingFields, expectedShareFields } from './expected.js';

export const DeliveryType = builder.objectRef<Delivery>('Delivery').implement({
  description: "What a fleet's electric trucks achieve on other days, or in other weather.",
  fields: (t) => ({
    fleet: t.field({
      type: FleetType,
      description: 'The fleet.',
      resolve: ({ fleetId }, _args, { get }) => get(findFleets, fleetId),
    }),
    threshold: t.exposeFloat('threshold', { description: 'What was asked.' }),
    promisedShare: t.exposeFloat('promisedShare', {
      description: 'What the plan gives on the data that it was fitted to.',
    }),
    ...expectedShareFields(t, (delivery) => delivery, 'It comes from the earlier weeks alone, and is null in winter.'),
    ...expectedSavingFields(t, (delivery) => delivery, 'It goes with `promisedSavingEurAYear`.'),
    strictShare: t.exposeFloat('strictShare', {
      description: 'Counting the trucks that still complete everything. By tours, all that the best rosters hold.',
    }),
    byDayShare: t.exposeFloat('byDayShare', {
      description:
        'Counting each day that they complete, while a diesel covers the others. By tours, the same as strictly.',
    }),
    promisedTruckCount: t.exposeInt('promisedTruckCount', { description: 'The trucks that the plan makes electric.' }),
    strictTruckCount: t.exposeInt('strictTruckCount', {
      description: 'Those that still complete everything. By tours, those that have work.',
    }),
    spareDieselCount: t.exposeInt('spareDieselCount', {
      nullable: true,
      description: 'By tours: those that it then needs.',
    }),
    promisedSavingEurAYear: t.exposeFloat('promisedSavingEurAYear', {
      nullable: true,
      description:
        "For savings, on held-out weeks: the fleet's yearly saving on the weeks that were planned on, at the prices of the solve.",
    }),
    savingEurAYear: t.exposeFloat('savingEurAYear', {
      nullable: true,
      description: 'For savings: its yearly saving on the held-out weeks.',
    }),
  }),
});

export const CheckedPhaseType = builder.objectRef<CheckedPhase>('CheckedPhase').implement({
  description: 'A phase replayed under other conditions.',
  fields: (t) => ({
    position: t.exposeInt('position', { description: "The phase's position." }),
    stationCount: t.exposeInt('stationCount', { description: 'All stations so far.' }),
    isOptimal: t.exposeBoolean('isOptimal', { description: 'Whether the plan that is replayed was proven.' }),
    investmentEur: t.exposeFloat('investmentEur', {
      nullable: true,
      description: 'By tours: of the plan that is replayed. Administrators only.',
    }),
    promisedSavingEurAYear: t.exposeFloat('promisedSavingEurAYear', {
      nullable: true,
      description:
        'For savings, on held-out weeks: the yearly saving of all operators on the weeks that were planned on. Administrators only.',
    }),
    savingEurAYear: t.exposeFloat('savingEurAYear', {
      nullable: true,
      description: 'For savings: their yearly saving on the held-out weeks. Administrators only.',
    }),
    ...expectedSavingFields(t, (phase) => phase, 'It goes with `promisedSavingEurAYear`. Administrators only.'),
    fleets: t.expose('fleets', { type: [DeliveryType], description: "The caller's own." }),
  }),
});

export const HoldOutType = builder.objectRef<HoldOut>('HoldOut').implement({
  description: 'Promised shares beside delivered ones.',
  fields: (t) => ({
    fitFraction: t.exposeFloat('fitFraction', { description: 'The part of the period that was planned on.' }),
    splitsAt: t.expose('splitsAt', {
      type: 'DateTime',
      nullable: true,
      description: "Where the part that was planned on ends. Null when the fleets' logs cover different days.",
    }),
    robust: t.exposeBoolean('robust', { description: 'Whether the plan on the earlier part was a robust one.' }),
    phases: t.expose('phases', {
      type: [CheckedPhaseType],
      description: 'A plan fitted to the earlier part, replayed on the rest.',
    }),
    warnings: t.stringList({ description: 'Administrators only.', resolve: ({ warnings }) => warnings ?? [] }),
    winterConsumptionKwhPerKm: t.exposeFloat('winterConsumptionKwhPerKm', {
      description: 'Of a truck at the default consumption. Others rise in proportion.',
    }),
    winterPhases: t.expose('winterPhases', {
      type: [CheckedPhaseType],
      description: 'The plan itself, replayed at that consumption.',
    }),
  }),
});
