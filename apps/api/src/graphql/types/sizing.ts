import type { FleetEnergy, FleetLoad, SizedPhase, Sizing, StationSize } from '@haulwatt/db';
import { findFleets } from '@haulwatt/portal';
import { builder } from '../builder.js';
import { FleetType, SiteType } from '../refs.js';
import { BaseSizeType, CapFaultType } from './grid-sizes.js';

const FleetLoadType = builder.objectRef<FleetLoad>('FleetLoad').implement({
  description: 'What one fleet draws from a station. To two digits, where the station is approximate.',
  fields: (t) => ({
    fleet: t.field({
      type: FleetType,
      description: 'The fleet.',
      resolve: ({ fleetId }, _args, { get }) => get(findFleets, fleetId),
    }),
    sessions: t.exposeInt('sessions', { description: 'Its charges over the period.' }),
    energyKwhPerDay: t.exposeFloat('energyKwhPerDay', { description: 'On average.' }),
    loadKwByHour: t.exposeFloatList('loadKwByHour', {
      description: "The mean for each of the 24 hours, in the network's time zone.",
    }),
  }),
});

const StationSizeType = builder.objectRef<StationSize>('StationSize').implement({
  description: 'How large a station must be. Sums over all fleets are for administrators only.',
  fields: (t) => ({
    site: t.expose('site', { type: SiteType, description: 'The station.' }),
    chargers: t.exposeInt('chargers', { description: 'The fast ones.' }),
    chargerKw: t.exposeFloat('chargerKw', {
      nullable: true,
      description: 'Of each fast charger. Where null, that of the whole sizing.',
    }),
    restChargers: t.int({
      description: 'Slow ones, for trucks at rest.',
      resolve: ({ restChargers }) => restChargers ?? 0,
    }),
    restChargerKw: t.float({
      description: 'Of each slow charger.',
      resolve: ({ restChargerKw }) => restChargerKw ?? 0,
    }),
    gridCapKw: t.float({
      nullable: true,
      description: 'As stated. Administrators only.',
      resolve: ({ totals }) => totals?.gridCapKw,
    }),
    meanWaitMinutes: t.float({
      nullable: true,
      description: 'In the queue.',
      resolve: ({ totals }) => totals?.meanWaitMinutes,
    }),
    longestWaitMinutes: t.float({
      nullable: true,
      description: 'In the queue.',
      resolve: ({ totals }) => totals?.longestWaitMinutes,
    }),
    peakKw: t.exposeFloat('peakKw', {
      description:
        'As built, its connection: the highest load so far, rounded up to 10 kW. Otherwise all its chargers at full power.',
    }),
    chargersCostEur: t.exposeFloat('chargersCostEur', {
      description: 'Of its chargers. As built, also of the slow ones and of any that stronger ones replaced.',
    }),
    noWaitShare: t.float({
      nullable: true,
      description: 'The arrivals that find one free.',
      resolve: ({ totals }) => totals?.noWaitShare,
    }),
    sessions: t.int({
      nullable: true,
      description: 'The charges over the period.',
      resolve: ({ totals }) => totals?.sessions,
    }),
    energyKwhPerDay: t.float({
      nullable: true,
      description: 'On average.',
      resolve: ({ totals }) => totals?.energyKwhPerDay,
    }),
    busiestDayKwh: t.float({
      nullable: true,
      description: 'On the busiest day.',
      resolve: ({ totals }) => totals?.busiestDayKwh,
    }),
    loadKwByHour: t.floatList({
      nullable: true,
      description: "The mean for each of the 24 hours, in the network's time zone.",
      resolve: ({ totals }) => totals?.loadKwByHour,
    }),
    fleets: t.expose('fleets', { type: [FleetLoadType], description: "The caller's own." }),
  }),
});

const FleetEnergyType = builder.objectRef<FleetEnergy>('FleetEnergy').implement({
  description: 'What going electric means for a fleet.',
  fields: (t) => ({
    fleet: t.field({
      type: FleetType,
      description: 'The fleet.',
      resolve: ({ fleetId }, _args, { get }) => get(findFleets, fleetId),
    }),
    stationKwhPerDay: t.exposeFloat('stationKwhPerDay', { description: 'Drawn from the shared stations.' }),
    depotKwhPerDay: t.exposeFloat('depotKwhPerDay', { description: 'Drawn from its own depots.' }),
    baseKwhPerDay: t.exposeFloat('baseKwhPerDay', { nullable: true, description: 'By tours: drawn at its bases.' }),
    addedMinutesPerTruckDay: t.exposeFloat('addedMinutesPerTruckDay', {
      description: 'Charging beyond the time that a truck stands anyway.',
    }),
    co2AvoidedKg: t.exposeFloat('co2AvoidedKg', { description: 'At the tailpipe, over the period.' }),
    co2AvoidedKgPerDay: t.exposeFloat('co2AvoidedKgPerDay', { description: 'The same for a day.' }),
    waitMinutesPerTruckDay: t.exposeFloat('waitMinutesPerTruckDay', {
      nullable: true,
      description: 'As built: in queues.',
    }),
    tourCount: t.exposeInt('tourCount', {
      nullable: true,
      description: 'As built: on batteries. With no base, a working day counts as one.',
    }),
    lateTourCount: t.exposeInt('lateTourCount', {
      nullable: true,
      description: 'As built: those to which charging and queues add more than their allowance.',
    }),
    bases: t.field({ type: [BaseSizeType], description: 'As built.', resolve: ({ bases }) => bases ?? [] }),
  }),
});

export const SizedPhaseType = builder.objectRef<SizedPhase>('SizedPhase').implement({
  description: 'The sizes in one phase.',
  fields: (t) => ({
    position: t.exposeInt('position', { description: "The phase's position." }),
    stations: t.expose('stations', { type: [StationSizeType], description: 'All stations so far.' }),
    fleets: t.expose('fleets', { type: [FleetEnergyType], description: "The caller's own." }),
    capFaults: t.field({
      type: [CapFaultType],
      description: 'The caps that leave it undrivable.',
      resolve: ({ capFaults }) => capFaults ?? [],
    }),
  }),
});

export const SizingType = builder.objectRef<Sizing>('Sizing').implement({
  description: 'From a timed replay in which trucks take only what they need.',
  fields: (t) => ({
    days: t.exposeFloat('days', { description: 'What the daily figures are averaged over.' }),
    isAsBuilt: t.boolean({
      description: 'With taper, losses, queues that delay a day, and slow charging at rest.',
      resolve: ({ sizeBy }) => sizeBy != null,
    }),
    isLeastCost: t.boolean({
      description: 'Sized for the least yearly cost, and not for the service level.',
      resolve: ({ sizeBy }) => sizeBy === 'cost',
    }),
    chargerKw: t.exposeFloat('chargerKw', { description: 'The power that the plan counts on.' }),
    serviceLevel: t.exposeFloat('serviceLevel', { description: 'The fraction of arrivals that must not wait.' }),
    chargerCostEur: t.exposeFloat('chargerCostEur', { description: 'Of one charger.' }),
    dieselKgCo2PerKm: t.exposeFloat('dieselKgCo2PerKm', { description: 'At the tailpipe.' }),
    warnings: t.exposeStringList('warnings', { description: 'Administrators only.' }),
    phases: t.expose('phases', { type: [SizedPhaseType], description: 'From the first.' }),
  }),
});
