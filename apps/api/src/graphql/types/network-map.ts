import type { FleetStops, NetworkSite, SiteTraffic, TrafficLine } from '@haulwatt/portal';
import { builder } from '../builder.js';
import { SITE_STATUSES } from './site.js';
import { SiteChargingType } from './terms.js';

const SiteStatusEnum = builder.enumType('SiteStatus', {
  description: 'What a network says of a site.',
  values: SITE_STATUSES,
});

const SiteTrafficType = builder.objectRef<SiteTraffic>('SiteTraffic').implement({
  description: 'One fleet at a site.',
  fields: (t) => ({
    fleetId: t.exposeID('fleetId', { description: 'The fleet.' }),
    visits: t.exposeInt('visits', { description: 'Its stops and passes.' }),
    truckCount: t.exposeInt('truckCount', { description: 'The trucks that make them.' }),
    isDepot: t.exposeBoolean('isDepot', { description: 'Whether it has chargers of its own there.' }),
  }),
});

export const NetworkSiteType = builder.objectRef<NetworkSite>('NetworkSite').implement({
  description: 'A site as one network has it.',
  fields: (t) => ({
    siteId: t.exposeID('id', { description: 'The site.' }),
    name: t.exposeString('name', { description: 'As listed, or after the nearest town.' }),
    lat: t.exposeFloat('lat', { description: 'WGS 84 degrees.' }),
    lon: t.exposeFloat('lon', { description: 'WGS 84 degrees.' }),
    status: t.expose('status', { type: SiteStatusEnum, description: 'Whether a plan may build there.' }),
    costEur: t.exposeFloat('costEur', { nullable: true, description: 'As listed. Administrators only.' }),
    charging: t.expose('charging', {
      type: SiteChargingType,
      nullable: true,
      description: 'As listed. Administrators only.',
    }),
    fleets: t.expose('fleets', { type: [SiteTrafficType], description: "The caller's own fleets that visit it." }),
  }),
});

export const FleetStopsType = builder.objectRef<FleetStops>('FleetStops').implement({
  description: 'Where a fleet stops: the busiest 5,000 places at most.',
  fields: (t) => ({
    fleetId: t.exposeID('fleetId', { description: 'The fleet.' }),
    points: t.exposeFloatList('points', {
      description: 'Longitude, latitude and number of stops of one place after another.',
    }),
  }),
});

export const TrafficLineType = builder.objectRef<TrafficLine>('TrafficLine').implement({
  description: "A piece of road, as one fleet's tracks draw it.",
  fields: (t) => ({
    fleetId: t.exposeID('fleetId', { description: 'The fleet.' }),
    path: t.exposeFloatList('path', { description: 'Longitude and latitude of one point after another.' }),
    passes: t.exposeInt('passes', { description: 'How often its trucks drive it.' }),
    electricPasses: t.exposeIntList('electricPasses', {
      description:
        "Those made by electric trucks, for each of the plan's `phases`. By tours an estimate, from the rostered share of the km between the two nearest sites. Empty outside a plan.",
    }),
  }),
});
