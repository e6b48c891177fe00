import type { Dependency, Station } from '@haulwatt/db';
import {
  type FleetOutage,
  findFleets,
  type OwnFleetPhase,
  ownFleetsOfPhases,
  stationUsersOfPhases,
} from '@haulwatt/portal';
import { builder } from '../builder.js';
import { FleetType, SiteType, TruckType } from '../refs.js';
import { trucksNamed } from './truck.js';

type FleetDependency = Dependency & { readonly fleetId: string };

export function dependencyOf({ fleetId, dependency }: OwnFleetPhase): FleetDependency[] {
  return dependency.map((row) => ({ ...row, fleetId }));
}

export const DependencyType = builder.objectRef<FleetDependency>('Dependency').implement({
  description: 'What a fleet would lose were this station alone closed.',
  fields: (t) => ({
    fleet: t.field({
      type: FleetType,
      description: 'The fleet.',
      resolve: ({ fleetId }, _args, { get }) => get(findFleets, fleetId),
    }),
    site: t.expose('site', { type: SiteType, description: 'The station.' }),
    visits: t.exposeInt('visits', { description: 'By its electric trucks.' }),
    trucksLost: t.exposeInt('trucksLost', {
      description: 'Those that would no longer complete their routes. By tours, those left with no tour.',
    }),
    toursLost: t.exposeInt('toursLost', {
      nullable: true,
      description: 'By tours: the rostered ones that could no longer be driven.',
    }),
    shareLost: t.exposeFloat('shareLost', {
      description: "Their part of the fleet's km. By tours, what other tours cannot make up for.",
    }),
  }),
});

export const StationType = builder.objectRef<Station & { readonly phaseId: string }>('Station').implement({
  description: 'A site that a plan has built on, as of one phase.',
  fields: (t) => ({
    siteId: t.exposeID('id', { description: 'The site.' }),
    name: t.exposeString('name', { description: "The site's name." }),
    lat: t.exposeFloat('lat', { description: 'WGS 84 degrees.' }),
    lon: t.exposeFloat('lon', { description: 'WGS 84 degrees.' }),
    isApproximate: t.boolean({
      description:
        "True at a rival's own place that it has not released. The name is then the town's, the position is on a grid of 5 km, and `siteId` is a stand-in.",
      resolve: ({ isApproximate }) => isApproximate ?? false,
    }),
    isNew: t.exposeBoolean('isNew', { description: 'Whether this phase builds it.' }),
    isExisting: t.exposeBoolean('isExisting', { description: 'Whether it stood without the plan.' }),
    fleets: t.field({
      type: [FleetType],
      description: 'Those that have an electric truck that visits it.',
      resolve: async ({ id, phaseId }, _args, { list }) =>
        (await list(stationUsersOfPhases, phaseId))
          .filter(({ siteIdsUsed }) => siteIdsUsed.includes(id))
          .map(({ fleet }) => fleet),
    }),
    dependency: t.field({
      type: [DependencyType],
      description: "Of the caller's own fleets that use it.",
      resolve: async ({ id, phaseId }, _args, { list }) =>
        (await list(ownFleetsOfPhases, phaseId)).flatMap(dependencyOf).filter(({ site }) => site.id === id),
    }),
  }),
});

export const FleetOutageType = builder.objectRef<FleetOutage>('FleetOutage').implement({
  description: 'A fleet with and without some stations. By tours, the dispatcher has made the best of what is left.',
  fields: (t) => ({
    fleet: t.expose('fleet', { type: FleetType, description: 'The fleet.' }),
    threshold: t.exposeFloat('threshold', { description: 'Its threshold in the phase.' }),
    shareBefore: t.exposeFloat('shareBefore', { description: 'With all stations open.' }),
    shareAfter: t.exposeFloat('shareAfter', { description: 'With those closed.' }),
    electricTruckCountBefore: t.exposeInt('electricTruckCountBefore', { description: 'With all stations open.' }),
    electricTruckCountAfter: t.exposeInt('electricTruckCountAfter', {
      description: 'With those closed. By tours, less those left with no tour.',
    }),
    toursLost: t.exposeInt('toursLost', {
      nullable: true,
      description: 'By tours: the rostered ones that can no longer be driven.',
    }),
    spareDieselCountBefore: t.exposeInt('spareDieselCountBefore', {
      nullable: true,
      description: 'By tours, with all stations open.',
    }),
    spareDieselCountAfter: t.exposeInt('spareDieselCountAfter', {
      nullable: true,
      description: 'By tours, with those closed.',
    }),
    trucksLost: t.field({
      type: [TruckType],
      description: 'Those that no longer complete their routes. Empty by tours.',
      resolve: ({ fleet, lostTruckNames }, _args, context) => trucksNamed(context, fleet.id, lostTruckNames),
    }),
  }),
});
