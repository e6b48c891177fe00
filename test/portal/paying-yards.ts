// Yards whose plan for savings can be found by hand. At the toll prices an electric km saves EUR 0.45, so 100 km a day
// save about EUR 16,600 a year. A Short truck costs about 5,000 a year more than a diesel, and a Long one about 12,000.
// So every truck pays, as the cheapest type that can do its tours, except S-tiny with its 20 km a day.
import type { Client, Data, TestPortal } from '../support/index.js';
import { checksEnded } from '../support/planning.js';
import { onLane, placeOn } from './lanes.js';
import { act, createPlan, read, setUpLanes } from './steps.js';
import { daily } from './yards.js';

export const PAYING_YARDS = {
  /** N-far drives 360 km a day, and so needs the public charger at its far end. */
  north: [daily('N-short', 0, 50), daily('N-long', 0, 120), daily('N-far', 5, 180)],
  south: [daily('S-short', 2, 50), daily('S-long', 4, 100), daily('S-tiny', 6, 10)],
};

export const TOLL_PRICES = [
  { name: 'dieselEurPerLitre', value: 1.45 },
  { name: 'tolledShare', value: 0.6 },
  { name: 'tollFreeUntilYear', value: 2100 },
];

export const TRUCK_TYPES = [
  { name: 'Short', rangeKm: 130, priceEur: 130_000 },
  { name: '=Long', rangeKm: 260, priceEur: 170_000, consumptionKwhPerKm: 1.1 },
];

export const FOR_SAVINGS = { settings: { objective: 'SAVINGS' }, prices: TOLL_PRICES, truckTypes: TRUCK_TYPES };

/** The yards, with one public charger where N-far turns and one on no route. */
export async function setUpPayingYards(portal: TestPortal): Promise<Data> {
  const admin = await portal.admin();
  for (const [name, lane, km] of [
    ['Turning point', 5, 180],
    ['Far away', 9, 0],
  ] as const) {
    const charging = { chargerKw: 350, priceEurPerKwh: 0.45 };
    await act(admin, 'addListedSite', { input: { ...placeOn(lane, km), name, kind: 'EXISTING', charging } });
  }
  const lanes = await setUpLanes(portal, PAYING_YARDS);
  const siteId = (place: string): string => lanes.network.sites.find((site) => onLane(site) === place).siteId;
  return { ...lanes, siteId };
}

export function createSavingsPlan(admin: Client, networkId: string, thresholds = [0], more: Data = {}): Promise<Data> {
  return createPlan(admin, networkId, thresholds, { ...FOR_SAVINGS, ...more });
}

/** The stations of a phase, and each depot with electric trucks as `place: its types`. */
export async function boughtIn(client: Client, phaseId: string): Promise<Data> {
  const fields = 'stations { lat lon } depots { site { lat lon } truckTypes { count type { name } } }';
  const { stations, depots } = await read(client, 'phase', phaseId, fields);
  const typesOf = ({ truckTypes }) => truckTypes.map(({ count, type }) => `${count} ${type.name}`).join(', ');
  return {
    stations: stations.map(onLane).sort(),
    trucks: depots
      .filter(({ truckTypes }) => truckTypes.length > 0)
      .map((depot) => `${onLane(depot.site)}: ${typesOf(depot)}`)
      .sort(),
  };
}

/** Waits for the checks that run by themselves. */
export async function decisionOf(portal: TestPortal, client: Client, phaseId: string, fields: string): Promise<Data> {
  await checksEnded(portal);
  return (await read(client, 'phase', phaseId, `decision { ${fields} }`)).decision;
}
