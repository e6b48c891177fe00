import {
  findNetworks,
  listDownloads,
  listNetworkSites,
  listNetworks,
  listStops,
  listTraffic,
  type NetworkFleet,
} from '@haulwatt/portal';
import { builder } from '../builder.js';
import { connectionOf, PAGE_ARGS } from '../connection.js';
import { FleetType, JobType, NetworkType } from '../refs.js';
import { DownloadType } from './download.js';
import { FleetStopsType, NetworkSiteType, TrafficLineType } from './network-map.js';

const NetworkFleetType = builder.objectRef<NetworkFleet>('NetworkFleet').implement({
  description: "A fleet's part in a network.",
  fields: (t) => ({
    fleet: t.expose('fleet', { type: FleetType, description: 'The fleet.' }),
    truckCount: t.exposeInt('truckCount', {
      nullable: true,
      description: 'Its trucks with logs in the period. Null for a rival.',
    }),
    basedTruckCount: t.exposeInt('basedTruckCount', {
      nullable: true,
      description: 'Its trucks with a base that can have chargers. Null for a rival, or if built by release 0.1.0.',
    }),
    km: t.exposeFloat('km', { nullable: true, description: 'What its trucks drive in it. Null for a rival.' }),
  }),
});

NetworkType.implement({
  description: 'The sites and routes drawn from a period of tracks. Newer data never changes it.',
  fields: (t) => ({
    id: t.exposeID('id', { description: 'Its id.' }),
    name: t.exposeString('name', { description: 'Its name.' }),
    createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When its build was started.' }),
    job: t.expose('job', { type: JobType, nullable: true, description: 'Its build. Administrators only.' }),
    isReady: t.exposeBoolean('isReady', { description: 'Whether it is built.' }),
    hasOlderRules: t.exposeBoolean('hasOlderRules', {
      description: 'An earlier release made its tracks. A new network applies the present rules to the same logs.',
    }),
    isOutdated: t.exposeBoolean('isOutdated', {
      description: "Whether the caller's fleets have other logs, ranges, bases, pools or listed sites by now.",
    }),
    synthetic: t.exposeBoolean('synthetic', { description: 'Whether it is drawn from generated logs.' }),
    from: t.expose('from', {
      type: 'Date',
      nullable: true,
      description: "The first day of the caller's fleets in it, in UTC.",
    }),
    to: t.expose('to', {
      type: 'Date',
      nullable: true,
      description: "The last day of the caller's fleets in it, in UTC.",
    }),
    timeZone: t.exposeString('timeZone', { description: 'In which its days and hours are counted.' }),
    accessKm: t.exposeFloat('accessKm', { description: 'How near a truck must come to visit a site.' }),
    warnings: t.exposeStringList('warnings', { description: 'From its build. Administrators only.' }),
    fleets: t.expose('fleets', { type: [NetworkFleetType], description: 'The fleets in it.' }),
    sites: t.field({
      type: [NetworkSiteType],
      description:
        'All for an administrator. For an operator, those at its own stops and those that the administrator listed.',
      args: {
        common: t.arg.boolean({ description: "Keeps the sites that several of the caller's fleets visit." }),
      },
      resolve: ({ id }, { common }, { read }) => read(listNetworkSites, { networkId: id, common }),
    }),
    stops: t.field({
      type: [FleetStopsType],
      description: "Of the caller's own fleets.",
      resolve: ({ id }, _args, { read }) => read(listStops, { networkId: id }),
    }),
    traffic: t.field({
      type: [TrafficLineType],
      description: "Of the caller's own fleets.",
      resolve: ({ id }, _args, { read }) => read(listTraffic, { networkId: id }),
    }),
    downloads: t.field({
      type: [DownloadType],
      description: 'Its files.',
      resolve: ({ id, isReady }, _args, { actor }) => (isReady ? listDownloads(actor, 'networks', id) : []),
    }),
  }),
});

const NetworkConnection = connectionOf(NetworkType);

builder.queryFields((t) => ({
  networks: t.field({
    type: NetworkConnection,
    description: 'Newest first. An operator sees the built ones that hold a fleet of its own.',
    args: PAGE_ARGS,
    resolve: (_root, page, { read }) => read(listNetworks, page),
  }),
  network: t.field({
    type: NetworkType,
    nullable: true,
    description: 'One network.',
    args: {
      id: t.arg.id({ required: true, description: 'The network.' }),
    },
    resolve: (_root, { id }, { find }) => find(findNetworks, id),
  }),
}));
