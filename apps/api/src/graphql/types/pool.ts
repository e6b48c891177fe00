import { findFleets, findPhases, findPools, type PoolWeek, replayWeek, typeCountsOf } from '@haulwatt/portal';
import { builder } from '../builder.js';
import { FleetType, PhaseType, PoolType, SiteType, TruckType } from '../refs.js';
import { TourType, tallyFields } from './tour.js';
import { trucksNamed } from './truck.js';
import { TruckTypeCountType, TruckTypeType } from './truck-type.js';

const RosterType = builder.objectRef<PoolWeek['rosters'][number]>('Roster').implement({
  description: 'What one electric truck drives.',
  fields: (t) => ({
    electricTruck: t.exposeInt('electricTruck', { description: 'Its number in the pool, from 1.' }),
    truckType: t.expose('truckType', { type: TruckTypeType, nullable: true, description: 'For savings: its type.' }),
    tours: t.expose('tours', { type: [TourType], description: 'In time order.' }),
  }),
});

const PoolWeekType = builder.objectRef<PoolWeek>('PoolWeek').implement({
  description: "A pool's tours that are under way in one week. Some begin before it, or end after it.",
  fields: (t) => ({
    monday: t.expose('monday', { type: 'Date', description: 'Its first day.' }),
    timeZone: t.exposeString('timeZone', { description: "The network's, in which its days are counted." }),
    startsAt: t.expose('startsAt', { type: 'DateTime', description: 'The midnight that begins it.' }),
    endsAt: t.expose('endsAt', { type: 'DateTime', description: 'The midnight that ends it.' }),
    rosters: t.expose('rosters', { type: [RosterType], description: 'One for each electric truck.' }),
    dieselTours: t.expose('dieselTours', { type: [TourType], description: 'The rest, in time order.' }),
  }),
});

PoolType.implement({
  description: "In a phase by tours, a fleet's trucks that can stand in for each other. Private.",
  fields: (t) => ({
    id: t.exposeID('id', { description: 'Holds until the phase is solved again.' }),
    phase: t.field({
      type: PhaseType,
      description: 'The phase.',
      resolve: ({ phaseId }, _args, { get }) => get(findPhases, phaseId),
    }),
    fleet: t.field({
      type: FleetType,
      description: 'The fleet.',
      resolve: ({ fleetId }, _args, { get }) => get(findFleets, fleetId),
    }),
    base: t.expose('base', {
      type: SiteType,
      nullable: true,
      description: 'Where they charge between tours. A truck with none is a pool of its own.',
    }),
    name: t.exposeString('name', { nullable: true, description: 'Where the operator has split the trucks of a base.' }),
    rangeKm: t.exposeFloat('rangeKm', {
      description:
        "Their range, less the plan's margin. For savings it is the longest range of its electric trucks, or of the types on offer if it has none.",
    }),
    truckCount: t.int({ description: 'Its trucks in the logs.', resolve: ({ truckNames }) => truckNames.length }),
    truckNames: t.exposeStringList('truckNames', {
      description: 'Their names, which cost less to ask for than `trucks`.',
    }),
    trucks: t.field({
      type: [TruckType],
      description: 'Its trucks. The plan says how many of them to replace, and not which.',
      resolve: ({ fleetId, truckNames }, _args, context) => trucksNamed(context, fleetId, truckNames),
    }),
    electricTruckCount: t.exposeInt('electricTruckCount', { description: 'Those of all phases so far.' }),
    newElectricTruckCount: t.exposeInt('newElectricTruckCount', { description: 'Those that this phase buys.' }),
    truckTypes: t.field({
      type: [TruckTypeCountType],
      description: 'For savings: its electric trucks by type, the shortest range first.',
      resolve: (pool) => typeCountsOf([pool]),
    }),
    depotKw: t.exposeFloat('depotKw', {
      nullable: true,
      description: 'For savings: the charging power that each of its electric trucks is planned with at the depot.',
    }),
    hasGridUpgrade: t.boolean({
      description: "For savings: whether the plan has bought its depot's larger grid connection.",
      resolve: ({ hasGridUpgrade }) => hasGridUpgrade ?? false,
    }),
    spareDieselCount: t.exposeInt('spareDieselCount', {
      description: 'The diesels that its busiest moment takes, beyond those left in the pool.',
    }),
    ...tallyFields(t),
    weeks: t.expose('weeks', { type: ['Date'], description: 'The Mondays of the weeks in which it has tours.' }),
    week: t.field({
      type: PoolWeekType,
      nullable: true,
      description: 'Who drives what in one week. Null if it has no tours and no day is given.',
      args: {
        of: t.arg({ type: 'Date', description: 'Any day of it. The week in which most tours start unless given.' }),
      },
      resolve: ({ id }, { of }, { read }) => read(replayWeek, { poolId: id, of }),
    }),
  }),
});

builder.queryFields((t) => ({
  pool: t.field({
    type: PoolType,
    nullable: true,
    description: 'One pool in one phase.',
    args: { id: t.arg.id({ required: true, description: 'The pool.' }) },
    resolve: (_root, { id }, { find }) => find(findPools, id),
  }),
}));
