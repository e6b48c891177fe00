// Three operators on the same roads. South and East stop 3.3 km beyond every mark of a lane, and North on the marks,
// so a distance that rests on a rival's place can be told from North's own by its last digits.
import type { Data, TestPortal } from '../support/index.js';
import { type LaneTruck, placeOn, plainCsv, RANGE_KM } from './lanes.js';
import { act, addCompany, asItIs, buildNetwork, createPlan, importFiles } from './steps.js';

export const ASIDE_KM = 3.3;

const NORTH: readonly LaneTruck[] = [
  { id: 'N-passes', lane: 0, days: 5, stopsKm: [0, 120], returns: true },
  { id: 'N-far', lane: 1, days: 2, stopsKm: [0, 180] },
  { id: 'N-stops', lane: 3, days: 3 },
];
export const SOUTH: readonly LaneTruck[] = [
  { id: 'S-one', lane: 0, days: 7, stopsKm: [0, 30, 60, 115] },
  { id: 'S-short', lane: 1, days: 1, stopsKm: [140, 150] },
  { id: 'S-two', lane: 2, days: 4 },
];
const EAST: readonly LaneTruck[] = [
  { id: 'E-one', lane: 2, days: 2, stopsKm: [0, 60, 110] },
  { id: 'E-two', lane: 4, days: 7 },
];

/** South's customer, which North only passes. */
export const CUSTOMER = placeOn(0, 60 + ASIDE_KM);
/** Where South and East both stop. */
export const COMMON = placeOn(2, 60 + ASIDE_KM);
/** East's, beside a stop of North's. */
export const DEPOT = placeOn(3, 60.05);
/** On no route at all. */
export const LISTED = placeOn(9, 0);

export function kmApart(a: Data, b: Data): number {
  return 111.195 * Math.hypot(a.lat - b.lat, (a.lon - b.lon) * Math.cos((a.lat * Math.PI) / 180));
}

export function siteAt(sites: readonly Data[], position: Data): Data {
  return sites.find((site) => kmApart(site, position) < 0.01);
}

export async function setUpNeighbours(portal: TestPortal): Promise<Data> {
  const admin = await portal.admin();
  const companies = [];
  for (const [name, trucks, asideKm] of [
    ['North', NORTH, 0],
    ['South', SOUTH, ASIDE_KM],
    ['East', EAST, ASIDE_KM],
  ] as const) {
    const company = await addCompany(portal, name);
    await importFiles(company, { 'logs.csv': plainCsv(trucks.map((truck) => ({ ...truck, asideKm }))) });
    await act(company.manager, 'updateFleet', { id: company.fleetId, range: { kind: 'KM', rangeKm: RANGE_KM } });
    companies.push(company);
  }
  const [north, south, east] = companies;
  const depot = { ...DEPOT, name: 'Secret yard', kind: 'DEPOT', fleetId: east.fleetId };
  await act(east.manager, 'addListedSite', { input: depot });
  await act(admin, 'addListedSite', { input: { ...LISTED, name: 'Harbour', kind: 'CANDIDATE' } });
  return { admin, north, south, east, network: await buildNetwork(admin) };
}

/** A plan whose first phase must build on these places. */
export async function planOn(
  admin: Data,
  network: Data,
  places: Data[],
  thresholds: number[],
  more = {},
): Promise<Data> {
  const plan = await createPlan(admin, network.id, thresholds, more);
  const [phaseId] = plan.phaseIds;
  for (const place of places) {
    const { expectedVersion } = await asItIs(admin, phaseId);
    const { siteId } = siteAt(network.sites, place);
    await act(admin, 'setSiteRule', { phaseId, expectedVersion, siteId, rule: 'REQUIRED' });
  }
  return plan;
}
