import type { Blocker } from '@haulwatt/db';
import type { TruckOutlook, TruckRoute, Visit } from '@haulwatt/portal';
import { builder } from '../builder.js';
import { PhaseType, SiteType } from '../refs.js';

const BlockerKindEnum = builder.enumType('BlockerKind', {
  description: 'What it would take to electrify a truck.',
  values: {
    NEEDS_STATIONS: { value: 'stations', description: "More stations. The stretch is with the last phase's." },
    OUT_OF_RANGE: { value: 'range', description: 'More range. The stretch is with a station on every allowed site.' },
  } as const,
});

const BlockerType = builder.objectRef<Blocker>('Blocker').implement({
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
  }),
});

export const TruckOutlookType = builder.objectRef<TruckOutlook>('TruckOutlook').implement({
  description: 'A truck in a plan, going by the phases that the caller sees.',
  fields: (t) => ({
    rangeKm: t.exposeFloat('rangeKm', {
      description: "What the plan reckons on: the network's range, less the plan's margin.",
    }),
    firstElectricPhase: t.expose('firstElectricPhase', {
      type: PhaseType,
      nullable: true,
      description: 'The first in which it completes its route.',
    }),
    blocker: t.expose('blocker', {
      type: BlockerType,
      nullable: true,
      description: 'Set when it is not electric in the last solved phase.',
    }),
  }),
});

const VisitType = builder.objectRef<Visit>('Visit').implement({
  description: 'A truck stopping at or passing a place.',
  fields: (t) => ({
    site: t.expose('site', { type: SiteType, nullable: true, description: 'Null at a place that is no site.' }),
    km: t.exposeFloat('km', { description: 'From the start of the route.' }),
    arrivesAt: t.expose('arrivesAt', { type: 'DateTime', nullable: true, description: 'When it got there.' }),
    dwellMinutes: t.exposeFloat('dwellMinutes', {
      nullable: true,
      description: 'How long it stood; 0 when it only passed.',
    }),
    hasCharger: t.exposeBoolean('hasCharger', { description: 'Whether a station or a depot of its own is there.' }),
    batteryOnArrivalKm: t.exposeFloat('batteryOnArrivalKm', {
      description: 'The range left. Below 0 the truck is stranded.',
    }),
    batteryOnDepartureKm: t.exposeFloat('batteryOnDepartureKm', { description: 'The range left after charging.' }),
  }),
});

export const TruckRouteType = builder.objectRef<TruckRoute>('TruckRoute').implement({
  description: 'A route replayed from a full battery, charging wherever the truck can.',
  fields: (t) => ({
    rangeKm: t.exposeFloat('rangeKm', { description: "A full battery, less the plan's margin." }),
    completes: t.exposeBoolean('completes', { description: 'Whether the truck is never stranded.' }),
    visits: t.expose('visits', { type: [VisitType], description: 'In order.' }),
  }),
});
