import type { TourTally } from '@haulwatt/db';
import type { ChargingStop, ReplayedTour } from '@haulwatt/portal';
import type { FieldMap } from '@pothos/core';
import { builder, type SchemaTypes } from '../builder.js';
import { SiteType } from '../refs.js';
import { TruckTypeType } from './truck-type.js';

const DieselReasonEnum = builder.enumType('DieselReason', {
  description: 'Why a tour stays diesel. RUNS_FLAT goes before TAKES_TOO_LONG, and both before the others.',
  values: {
    RUNS_FLAT: { value: 'runsFlat', description: 'A stretch with no charger is longer than the range.' },
    TAKES_TOO_LONG: { value: 'takesTooLong', description: 'Charging would add more minutes than the tour allows.' },
    COSTS_MORE: {
      value: 'costsMore',
      description: 'For savings: it is drivable, but costs more on batteries than on diesel.',
    },
    NO_ELECTRIC_TRUCK: { value: 'noElectricTruck', description: 'It is drivable, but the pool has no electric truck.' },
    ELECTRIC_TRUCKS_BUSY: {
      value: 'electricTrucksBusy',
      description:
        "It is drivable, but the pool's electric trucks make more km on other tours, or for savings gain more there.",
    },
  } as const,
});

const ChargerKindEnum = builder.enumType('ChargerKind', {
  description: 'Whose charger a truck uses.',
  values: {
    STATION: { value: 'station', description: 'A shared station.' },
    DEPOT: { value: 'depot', description: "One of the fleet's listed depots." },
    BASE: { value: 'base', description: 'Its own at the base, during a stay too short to end the tour.' },
  } as const,
});

const ChargingStopType = builder.objectRef<ChargingStop>('ChargingStop').implement({
  description: 'A charge during a tour. A truck that stands anyway takes all it can, and otherwise only what it needs.',
  fields: (t) => ({
    site: t.expose('site', { type: SiteType, description: 'Where.' }),
    kind: t.expose('kind', { type: ChargerKindEnum, description: 'On which charger.' }),
    arrivesAt: t.expose('arrivesAt', { type: 'DateTime', description: 'As logged, without what earlier stops add.' }),
    minutes: t.exposeFloat('minutes', { description: 'All that the charge takes.' }),
    addedMinutes: t.exposeFloat('addedMinutes', { description: 'The part of it beyond the logged stay.' }),
    kwh: t.exposeFloat('kwh', {
      description: 'Into the battery. Rough on a tour that stops for an approximate station.',
    }),
  }),
});

const FlatStretchType = builder.objectRef<NonNullable<ReplayedTour['flatStretch']>>('FlatStretch').implement({
  description: 'From the last station, or the start of the tour, to the first place that the truck does not reach.',
  fields: (t) => ({
    from: t.expose('from', { type: SiteType, nullable: true, description: 'Where it begins, if that is a site.' }),
    to: t.expose('to', { type: SiteType, nullable: true, description: 'Where it ends, if that is a site.' }),
    km: t.exposeFloat('km', { description: 'Its length.' }),
    isApproximate: t.exposeBoolean('isApproximate', { description: 'As on `Blocker`.' }),
  }),
});

export const TourType = builder.objectRef<ReplayedTour>('Tour').implement({
  description:
    'From one rest at the base to the next. For a diesel tour, the charging is what an electric truck would do.',
  fields: (t) => ({
    truckName: t.exposeString('truckName', { description: 'The truck whose log holds it.' }),
    electricTruck: t.exposeInt('electricTruck', {
      nullable: true,
      description: "Which of the pool's electric trucks drives it, from 1. Null for a diesel tour.",
    }),
    truckType: t.expose('truckType', {
      type: TruckTypeType,
      nullable: true,
      description:
        "For savings: the type of the truck that drives it. A diesel tour is judged with the pool's longest range, and has that type.",
    }),
    dieselReason: t.expose('dieselReason', {
      type: DieselReasonEnum,
      nullable: true,
      description: 'Null for an electric tour.',
    }),
    startsAt: t.expose('startsAt', { type: 'DateTime', description: 'As logged.' }),
    endsAt: t.expose('endsAt', { type: 'DateTime', description: 'As logged.' }),
    readyAt: t.expose('readyAt', {
      type: 'DateTime',
      description: "From `endsAt` until then, the base charger puts back the tour's km, or at most the range.",
    }),
    km: t.exposeFloat('km', { description: 'Its length.' }),
    workingDays: t.exposeInt('workingDays', { description: 'More than one where the truck rests on the way.' }),
    farthestSite: t.expose('farthestSite', {
      type: SiteType,
      nullable: true,
      description: 'From where it starts. Null if it visits no other site.',
    }),
    stops: t.expose('stops', { type: [ChargingStopType], description: 'In order, as far as the truck gets.' }),
    addedMinutes: t.exposeFloat('addedMinutes', {
      nullable: true,
      description: 'What its `stops` add. Null if it runs flat.',
    }),
    allowedMinutes: t.exposeFloat('allowedMinutes', {
      description:
        "The plan's extra minutes for each working day, and the part of the legal breaks that it does not spend charging where it stops anyway.",
    }),
    baseKwh: t.exposeFloat('baseKwh', {
      nullable: true,
      description: 'What fills the battery afterwards. Null if it runs flat, or has no base.',
    }),
    flatStretch: t.expose('flatStretch', { type: FlatStretchType, nullable: true, description: 'For RUNS_FLAT.' }),
    fromVisit: t.exposeInt('fromVisit', { description: "Its first visit, as an index into the truck's route." }),
    toVisit: t.exposeInt('toVisit', { description: "Its last visit, as an index into the truck's route." }),
  }),
});

const DieselTallyType = builder.objectRef<TourTally['diesel'][number]>('DieselTally').implement({
  description: 'The tours that stay diesel for one reason.',
  fields: (t) => ({
    reason: t.expose('reason', { type: DieselReasonEnum, description: 'Why.' }),
    tourCount: t.exposeInt('tourCount', { description: 'How many.' }),
    km: t.exposeFloat('km', { description: 'Their length.' }),
  }),
});

export function tallyFields<Parent extends TourTally>(
  t: PothosSchemaTypes.ObjectFieldBuilder<SchemaTypes, Parent>,
): FieldMap {
  return {
    tourCount: t.int({ description: "Its tours in the network's period.", resolve: (tally) => tally.tourCount }),
    km: t.float({ description: 'Of all its tours.', resolve: (tally) => tally.km }),
    electricTourCount: t.int({
      description: 'The tours that electric trucks drive.',
      resolve: (tally) => tally.electricTourCount,
    }),
    electricKm: t.float({
      description: 'Of the tours that electric trucks drive.',
      resolve: (tally) => tally.electricKm,
    }),
    diesel: t.field({
      type: [DieselTallyType],
      description: 'The tours that stay diesel, by reason and most km first.',
      resolve: (tally) => tally.diesel,
    }),
  };
}
