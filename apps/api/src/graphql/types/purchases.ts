import type { FleetPurchases, Place, PurchaseList } from '@haulwatt/db';
import { type PublicCharging, type PurchaseLine, purchaseLabel } from '@haulwatt/domain';
import { findFleets } from '@haulwatt/portal';
import { builder } from '../builder.js';
import { FleetType, SiteType } from '../refs.js';

const PurchaseItemEnum = builder.enumType('PurchaseItem', {
  description: 'What a line of a purchase list buys.',
  values: {
    ELECTRIC_TRUCKS: { value: 'electricTrucks', description: 'Electric trucks of one type.' },
    SPARE_DIESELS: { value: 'spareDiesels', description: 'Diesels beyond those that are left at the depot.' },
    CIVIL_WORKS: { value: 'civilWorks', description: 'The site of a new station.' },
    FAST_CHARGERS: { value: 'fastChargers', description: 'Chargers for trucks on a tour.' },
    OVERNIGHT_CHARGERS: { value: 'overnightChargers', description: 'Chargers for trucks at rest.' },
    GRID_CONNECTION: { value: 'gridConnection', description: 'The power that the site draws from the grid.' },
  } as const,
});

const GridConnectionEnum = builder.enumType('GridConnection', {
  description: 'The connection through which a site draws its power.',
  values: {
    PRESENT: { value: 'present', description: 'The one that the site has.' },
    NEW: { value: 'new', description: 'A new one.' },
    LARGER: { value: 'larger', description: 'The larger one that the site has on offer.' },
  } as const,
});

const PurchaseLineType = builder.objectRef<PurchaseLine<Place>>('PurchaseLine').implement({
  description: 'One kind of thing at one depot or station.',
  fields: (t) => ({
    site: t.expose('site', { type: SiteType, nullable: true, description: 'Null for trucks that have no depot.' }),
    item: t.expose('item', { type: PurchaseItemEnum, description: 'What it buys.' }),
    label: t.string({ description: 'Fit to show, such as "Electric trucks, 350 km".', resolve: purchaseLabel }),
    truckType: t.exposeString('truckType', { nullable: true, description: "Of electric trucks: their type's name." }),
    rangeKm: t.exposeFloat('rangeKm', { nullable: true, description: 'Of electric trucks: their usable range.' }),
    powerKw: t.exposeFloat('powerKw', { nullable: true, description: 'Of each charger, or of a grid connection.' }),
    connection: t.expose('connection', {
      type: GridConnectionEnum,
      nullable: true,
      description: 'For GRID_CONNECTION.',
    }),
    priceEur: t.exposeFloat('priceEur', { nullable: true, description: 'The price of one truck.' }),
    count: t.exposeInt('count', { description: 'How many are needed by the end of this phase.' }),
    newCount: t.exposeInt('newCount', {
      description: 'How many this phase adds. It is below 0 where fewer spare diesels are needed than before.',
    }),
    investmentEur: t.exposeFloat('investmentEur', { description: 'Of all phases so far.' }),
    newInvestmentEur: t.exposeFloat('newInvestmentEur', { description: 'What this phase adds.' }),
  }),
});

const PublicChargingType = builder.objectRef<PublicCharging<Place>>('PublicCharging').implement({
  description: 'What a fleet draws and pays at one public charger. At an approximate station it has two digits.',
  fields: (t) => ({
    site: t.expose('site', { type: SiteType, description: 'The public charger.' }),
    kwhAYear: t.exposeFloat('kwhAYear', { description: 'As metered.' }),
    eurPerKwh: t.exposeFloat('eurPerKwh', { description: "Its own price, or else the price list's." }),
    costEurAYear: t.exposeFloat('costEurAYear', { description: 'Of that energy.' }),
  }),
});

const FleetPurchasesType = builder.objectRef<FleetPurchases>('FleetPurchases').implement({
  description: "One fleet's part of a purchase list. Private.",
  fields: (t) => ({
    fleet: t.field({
      type: FleetType,
      description: 'The fleet.',
      resolve: ({ fleetId }, _args, { get }) => get(findFleets, fleetId),
    }),
    lines: t.expose('lines', {
      type: [PurchaseLineType],
      description: 'Its trucks, chargers and grid connections, depot by depot.',
    }),
    publicChargers: t.expose('publicChargers', { type: [PublicChargingType], description: 'Those that it uses.' }),
    stationShareEur: t.exposeFloat('stationShareEur', { description: 'Its share of the investment in the stations.' }),
    investmentEur: t.exposeFloat('investmentEur', { description: 'Its lines and its share of the stations.' }),
    newInvestmentEur: t.exposeFloat('newInvestmentEur', { description: 'What this phase adds to that.' }),
  }),
});

export const PurchaseListType = builder.objectRef<PurchaseList>('PurchaseList').implement({
  description: "What to buy by the end of a phase, at the plan's shared prices.",
  fields: (t) => ({
    fleets: t.expose('fleets', {
      type: [FleetPurchasesType],
      description: 'An operator gets its own fleets, and an administrator all.',
    }),
    stations: t.expose('stations', {
      type: [PurchaseLineType],
      description: 'For the stations that the operators pay for, station by station. Empty if the plan needs none.',
    }),
    investmentEur: t.exposeFloat('investmentEur', {
      nullable: true,
      description: 'Of all operators. Administrators only.',
    }),
    newInvestmentEur: t.exposeFloat('newInvestmentEur', {
      nullable: true,
      description: 'What this phase adds to that. Administrators only.',
    }),
  }),
});
