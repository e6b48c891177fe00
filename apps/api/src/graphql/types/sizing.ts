import type { FleetEnergy, FleetLoad, SizedPhase, Sizing, StationSize } from '@haulwatt/db';
import { findFleets } from '@haulwatt/portal';
import { builder } from '../builder.js';
import { FleetType, SiteType } from '../refs.js';

const FleetLoadType = builder.objectRef<FleetLoad>('FleetLoad').implement({
  description: 'What one fleet draws from a station.',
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
    chargers: t.exposeInt('chargers', { description: 'The fewest that meet the service level.' }),
    peakKw: t.exposeFloat('peakKw', { description: 'The highest load.' }),
    chargersCostEur: t.exposeFloat('chargersCostEur', { description: 'Of those chargers.' }),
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
  }),
});

const SizedPhaseType = builder.objectRef<SizedPhase>('SizedPhase').implement({
  description: 'The sizes in one phase.',
  fields: (t) => ({
    position: t.exposeInt('position', { description: "The phase's position." }),
    stations: t.expose('stations', { type: [StationSizeType], description: 'All stations so far.' }),
    fleets: t.expose('fleets', { type: [FleetEnergyType], description: "The caller's own." }),
  }),
});

export const SizingType = builder.objectRef<Sizing>('Sizing').implement({
  description: 'From a timed replay in which trucks take only what they need.',
  fields: (t) => ({
    days: t.exposeFloat('days', { description: 'What the daily figures are averaged over.' }),
    chargerKw: t.exposeFloat('chargerKw', { description: 'The power of a charger.' }),
    serviceLevel: t.exposeFloat('serviceLevel', { description: 'The fraction of arrivals that must not wait.' }),
    chargerCostEur: t.exposeFloat('chargerCostEur', { description: 'Of one charger.' }),
    dieselKgCo2PerKm: t.exposeFloat('dieselKgCo2PerKm', { description: 'At the tailpipe.' }),
    warnings: t.exposeStringList('warnings', { description: 'Administrators only.' }),
    phases: t.expose('phases', { type: [SizedPhaseType], description: 'From the first.' }),
  }),
});
