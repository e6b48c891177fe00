import { findPools, type TruckInPool, type TruckOutlook, type TruckRoute, type Visit } from '@haulwatt/portal';
import { builder } from '../builder.js';
import { PhaseType, PoolType, SiteType } from '../refs.js';
import { TourType, tallyFields } from './tour.js';

const BlockerKindEnum = builder.enumType('BlockerKind', {
  description: 'What it would take to electrify a truck.',
  values: {
    NEEDS_STATIONS: { value: 'stations', description: "More stations. The stretch is with the last phase's." },
    OUT_OF_RANGE: { value: 'range', description: 'More range. The stretch is with a station on every allowed site.' },
  } as const,
});

const BlockerType = builder.objectRef<NonNullable<TruckOutlook['blocker']>>('Blocker').implement({
  description: 'The stretch of a route that asks most of a truck.',
  fields: (t) => ({
    kind: t.expose('kind', { type: BlockerKindEnum, description: 'What would help.' }),
    stretchKm: t.exposeFloat('stretchKm', { description: 'From a full battery to its lowest point.' }),
    neededRangeKm: t.exposeFloat('neededRangeKm', {
      description: 'The least range with which the truck would complete its route.',
    }),
    from: t.expose('from', {
      type: SiteType,
      nullable: true,
      description: 'Where the stretch begins, if that is a site.',
    }),
    to: t.expose('to', { type: SiteType, nullable: true, description: 'Where it ends, if that is a site.' }),
    startsAt: t.expose('startsAt', { type: 'DateTime', nullable: true, description: 'When the truck set out on it.' }),
    isApproximate: t.boolean({
      description:
        'An end is an approximate station, or null for a site that the caller may not know. The km are then rounded up to 5, and the time down to a quarter of an hour.',
      resolve: ({ isApproximate }) => isApproximate ?? false,
    }),
  }),
});

const TruckInPoolType = builder.objectRef<TruckInPool>('TruckInPool').implement({
  description: "In a phase by tours, what becomes of the tours in a truck's log.",
  fields: (t) => ({
    phase: t.expose('phase', { type: PhaseType, description: 'The phase.' }),
    pool: t.field({
      type: PoolType,
      description: "The truck's pool.",
      resolve: ({ poolId }, _args, { get }) => get(findPools, poolId),
    }),
    ...tallyFields(t),
  }),
});

export const TruckOutlookType = builder.objectRef<TruckOutlook>('TruckOutlook').implement({
  description: 'A truck in a plan, going by the phases that the caller sees.',
  fields: (t) => ({
    rangeKm: t.exposeFloat('rangeKm', {
      description:
        "What the plan reckons on: the network's range, less the plan's margin. For savings it is the `rangeKm` of the truck's pool.",
    }),
    firstElectricPhase: t.expose('firstElectricPhase', {
      type: PhaseType,
      nullable: true,
      description:
        'The first in which it completes its route. Null by tours, where no given truck is the electric one.',
    }),
    blocker: t.expose('blocker', {
      type: BlockerType,
      nullable: true,
      description: 'Set when it is not electric in the last solved phase. Null by tours.',
    }),
    byTours: t.expose('byTours', { type: [TruckInPoolType], description: 'For each solved phase of a plan by tours.' }),
  }),
});

const VisitType = builder.objectRef<Visit>('Visit').implement({
  description: 'A truck stopping at or passing a place.',
  fields: (t) => ({
    site: t.expose('site', {
      type: SiteType,
      nullable: true,
      description: 'Null at a place that is no site, or none that the caller may know.',
    }),
    km: t.exposeFloat('km', {
      description: 'From the start of the route. An approximate station is passed where it is shown.',
    }),
    arrivesAt: t.expose('arrivesAt', { type: 'DateTime', nullable: true, description: 'When it got there.' }),
    dwellMinutes: t.exposeFloat('dwellMinutes', {
      nullable: true,
      description: 'How long it stood; 0 when it only passed.',
    }),
    hasCharger: t.exposeBoolean('hasCharger', {
      description: 'Whether a station, a depot of its own or by tours its base is there.',
    }),
    batteryOnArrivalKm: t.exposeFloat('batteryOnArrivalKm', {
      description: 'The range left. Below 0 the truck is stranded.',
    }),
    batteryOnDepartureKm: t.exposeFloat('batteryOnDepartureKm', { description: 'The range left after charging.' }),
  }),
});

export const TruckRouteType = builder.objectRef<TruckRoute>('TruckRoute').implement({
  description:
    'A route replayed from a full battery, charging wherever the truck can. By tours, each tour starts full.',
  fields: (t) => ({
    rangeKm: t.exposeFloat('rangeKm', {
      description:
        "A full battery, less the plan's margin. For savings each tour has its own `truckType`, and this is the longest of their ranges.",
    }),
    completes: t.exposeBoolean('completes', {
      description: 'Whether the truck is never stranded. By tours, whether every tour is drivable.',
    }),
    visits: t.expose('visits', {
      type: [VisitType],
      description: 'In order. An operator gets no pass of a site that it may not know.',
    }),
    tours: t.expose('tours', { type: [TourType], description: 'In order, in a solved phase by tours.' }),
  }),
});
