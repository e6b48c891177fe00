import { afterAll, beforeAll, expect, it } from 'vitest';
import { type Member, sql, type TestPortal } from '../support/index.js';
import { borrowPortal } from '../support/shared-portal.js';
import { onLane, placeOn, plainCsv, RANGE_KM } from './lanes.js';
import { act, addCompany, attempt, buildNetwork, type Company, importFiles, read, upload } from './steps.js';

// In 8 days a truck rests 4 times at the north end of its lane, and 3 times at the south end. In 4 days it has no base.
const TRUCKS = [
  { id: 'A', lane: 0, days: 8 },
  { id: 'B', lane: 0, days: 8 },
  { id: 'C', lane: 1, days: 8 },
  { id: 'D', lane: 2, days: 4 },
];
const FOUND = { '0/120': ['A B'], '1/120': ['C'] };

let portal: TestPortal;
let admin: Member;
let company: Company;
let ids: Record<string, string>;
beforeAll(async () => {
  portal = await borrowPortal();
  admin = await portal.admin();
  company = await addCompany(portal, 'North');
  await importFiles(company, { 'logs.csv': plainCsv(TRUCKS) });
  await act(company.manager, 'updateFleet', { id: company.fleetId, range: { kind: 'KM', rangeKm: RANGE_KM } });
  const { trucks } = await company.manager.query('{ trucks { nodes { id name } } }');
  ids = Object.fromEntries(trucks.nodes.map(({ id, name }) => [name, id]));
});
afterAll(() => portal?.stop());

/** The trucks of each pool at each base, as the manager sees them. */
async function shown() {
  const fields = 'bases { lat lon canHaveChargers pools { trucks { name } } }';
  const { bases } = await read(company.manager, 'fleet', company.fleetId, fields);
  return Object.fromEntries(
    bases.map((base) => [
      `${onLane(base)}${base.canHaveChargers ? '' : ' without chargers'}`,
      base.pools.map(({ trucks }) => trucks.map(({ name }) => name).join(' ')),
    ]),
  );
}

/** Each truck's base and pool in a network of just one found site. */
async function built() {
  const { id } = await buildNetwork(admin, { siteCount: 1 });
  const { sites, fleets } = await (await admin.fetch(`/downloads/networks/${id}/network.json`)).json();
  const homes = fleets[0].trucks.map(({ base, pool = '' }) =>
    `${base === null ? '-' : onLane(sites[base])} ${pool}`.trim(),
  );
  return { id, homes };
}

it('bases show as soon as the logs are in, also those that release 0.1.0 imported', async () => {
  expect(await shown()).toEqual(FOUND);
  const base = () => read(company.manager, 'truck', ids.A, 'base { kind name restCount restPlaces { restCount } }');
  const before = await base();
  expect(before.base).toMatchObject({ kind: 'AUTO', restCount: 4, restPlaces: [{ restCount: 4 }, { restCount: 3 }] });
  expect(before.base.name).toMatch(/^\p{Lu}/u);
  await sql(portal.databaseUrl, 'update trucks set rest_places = null');
  expect(await base()).toEqual(before);
});

it('each correction is audited, outdates the network and reaches the next', async () => {
  const { manager, fleetId } = company;
  let network = await built();
  expect(network.homes).toEqual(['0/120', '0/120', '1/120', '-']);
  expect(await read(manager, 'network', network.id, 'isOutdated fleets { basedTruckCount }')).toEqual({
    isOutdated: false,
    fleets: [{ basedTruckCount: 3 }],
  });
  const chargers = (canHaveChargers) => ({ fleetId, ...placeOn(1, 120.5), canHaveChargers });
  const at = (lane, km) => ({ kind: 'POSITION', ...placeOn(lane, km) });
  const steps = [
    ['setTruckPools', { truckIds: [ids.B], pool: 'Tankers' }, /pool of 1 truck of North to Tankers/],
    ['setBaseChargers', chargers(false), /base of North at .+ cannot have chargers/],
    ['setTruckBases', { truckIds: [ids.D], base: at(2, 0.3) }, /base of 1 truck of North to 57.0027°, 13.5000°/],
  ];
  for (const [name, input, summary] of steps) {
    await act(manager, name, input);
    expect((await read(manager, 'network', network.id, 'isOutdated')).isOutdated).toBe(true);
    expect((await manager.query('{ auditLog(first: 1) { nodes { summary } } }')).auditLog.nodes[0].summary).toMatch(
      summary,
    );
    network = await built();
  }
  expect(await shown()).toEqual({ '0/120': ['A', 'B'], '1/120 without chargers': ['C'], '2/0': ['D'] });
  expect(network.homes).toEqual(['0/120', '0/120 Tankers', '-', '2/0']);

  await act(manager, 'setBaseChargers', chargers(true));
  await act(manager, 'setTruckPools', { truckIds: [ids.B] });
  await act(manager, 'setTruckBases', { truckIds: [ids.D], base: { kind: 'AUTO' } });
  expect(await shown()).toEqual(FOUND);
});

it('bad corrections are refused', async () => {
  const { manager, fleetId } = company;
  for (const [name, input, code] of [
    ['setTruckBases', { truckIds: [ids.A], base: { kind: 'POSITION', lat: 57 } }, 'BAD_INPUT'],
    ['setTruckBases', { truckIds: [ids.A], base: { kind: 'POSITION', lat: 97, lon: 0 } }, 'BAD_INPUT'],
    ['setTruckPools', { truckIds: [ids.A], pool: 'a\nb' }, 'BAD_INPUT'],
    ['setBaseChargers', { fleetId, ...placeOn(0, 60), canHaveChargers: false }, 'NOT_FOUND'],
  ]) {
    expect(await attempt(manager, name, input)).toMatchObject({ code });
  }
  expect(await shown()).toEqual(FOUND);
});

it("a list sets bases and pools with no range, and knows no site but the manager's own", async () => {
  const { manager, fleetId } = company;
  await act(manager, 'addListedSite', { input: { ...placeOn(1, 0), name: 'Our yard', kind: 'DEPOT', fleetId } });
  await act(admin, 'addListedSite', { input: { ...placeOn(0, 0), name: 'Theirs', kind: 'CANDIDATE' } });
  const { lat, lon } = placeOn(3, 0);
  const list = `truck,base,pool\nA,Theirs,Box\nB,none,\nC,our yard,\nD,"${lat.toFixed(4)}, ${lon.toFixed(4)}",\n`;
  const uploadId = await upload(manager, 'trucks.csv', list);
  const { warnings } = await act(manager, 'importTruckList', { fleetId, uploadId }, 'warnings');
  expect(warnings).toEqual([expect.stringContaining('"Theirs"'), expect.stringMatching(/^D never rests at the base/)]);
  expect((await read(manager, 'truck', ids.A, 'rangeKm')).rangeKm).toBe(RANGE_KM);
  const { id, homes } = await built();
  expect(homes).toEqual(['0/120 Box', '-', '1/0', '3/0']);
  expect((await read(admin, 'network', id, 'warnings')).warnings).toEqual([
    expect.stringContaining('D of "North" never rests'),
  ]);

  const before = await shown();
  const taken = await (await manager.fetch(`/downloads/operators/${company.id}/bases.csv`)).text();
  await act(manager, 'setTruckBases', { truckIds: Object.values(ids), base: { kind: 'AUTO' } });
  await act(manager, 'importTruckList', { fleetId, uploadId: await upload(manager, 'bases.csv', taken) });
  expect(await shown()).toEqual(before);
});
