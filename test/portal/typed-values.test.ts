import { afterAll, beforeAll, expect, it } from 'vitest';
import { type Member, sql, type TestPortal } from '../support/index.js';
import { borrowPortal } from '../support/shared-portal.js';
import { NORTH, placeOn, plainCsv } from './lanes.js';
import { act, addCompany, attempt, type Company, importFiles, read, upload } from './steps.js';

let portal: TestPortal;
let admin: Member;
let north: Company;
let ids: string[];
beforeAll(async () => {
  portal = await borrowPortal();
  admin = await portal.admin();
  north = await addCompany(portal, 'North');
  await importFiles(north, { 'north.csv': plainCsv(NORTH) });
  ids = (await north.manager.query('{ trucks { nodes { id } } }')).trucks.nodes.map(({ id }) => id);
});
afterAll(() => portal?.stop());

const refused = (message: RegExp) => ({ code: 'BAD_INPUT', message: expect.stringMatching(message) });
const importList = async (text: string, fields?: string) => {
  const uploadId = await upload(north.manager, 'list.csv', text);
  return attempt(north.manager, 'importTruckList', { fleetId: north.fleetId, uploadId }, fields);
};

it.each([
  [{ kind: 'KM', rangeKm: 30_000 }, 'range km\nN-one,30000', /^Enter a range from 5 to 4,999 km/],
  [{ kind: 'KM', rangeKm: 0.3 }, 'range km\nN-one,0.3', /^Enter a range from 5/],
  [{ kind: 'BATTERY', batteryKwh: 54_000 }, 'battery kWh\nN-one,54000', /^Enter a battery from 5 to 4,999 kWh/],
  [
    { kind: 'BATTERY', batteryKwh: 540, consumptionKwhPerKm: 95 },
    'battery kWh,consumption kWh/km\nN-one,540,95',
    /^Enter a consumption from 0.1 to 10 kWh\/km/,
  ],
])('%j is refused wherever it is typed, as it is in a list', async (range, list, message) => {
  const { manager, fleetId, id: operatorId } = north;
  expect(await importList(`truck,${list}`)).toMatchObject({ code: 'BAD_INPUT' });
  expect(await attempt(manager, 'updateFleet', { id: fleetId, range })).toMatchObject(refused(message));
  expect(await attempt(manager, 'createFleet', { operatorId, name: 'New', range })).toMatchObject(refused(message));
  expect(await attempt(manager, 'setTruckRanges', { truckIds: ids, range })).toMatchObject(refused(message));
});

it('an unusual range is accepted with a warning, and an ordinary one without', async () => {
  const { manager, fleetId: id } = north;
  for (const [range, warnings] of [
    [{ kind: 'KM', rangeKm: 3000 }, [expect.stringMatching(/3,000 km, outside the usual 50 to 1,000/)]],
    [{ kind: 'BATTERY', batteryKwh: 540, consumptionKwhPerKm: 1.1, reserve: 0.1 }, []],
  ]) {
    expect(await act(manager, 'updateFleet', { id, range }, 'warnings')).toEqual({ warnings });
    expect(await act(manager, 'setTruckRanges', { truckIds: ids, range }, 'warnings')).toEqual({ warnings });
  }
});

it('a fleet with an impossible stored range still opens, with a warning', async () => {
  await sql(portal.databaseUrl, `update fleets set range = '{"kind":"km","rangeKm":30000}'`);
  expect(await read(north.manager, 'fleet', north.fleetId, 'range { rangeKm } warnings')).toEqual({
    range: { rangeKm: 30_000 },
    warnings: [expect.stringMatching(/30,000 km/)],
  });
  expect(await read((await addCompany(portal, 'Rival')).manager, 'fleet', north.fleetId, 'warnings')).toEqual({
    warnings: [],
  });
});

const setPool = (truckIds: string[], pool: string) =>
  act(north.manager, 'setTruckPools', { truckIds, pool }, 'trucks { pool } warnings');
const pools = async () => (await north.manager.query('{ trucks { nodes { pool } } }')).trucks.nodes.map((t) => t.pool);

it("a pool's name keeps the fleet's spelling, whether it is typed or listed", async () => {
  await setPool([ids[0]], 'Kyl släp');
  await setPool([ids[1]], ' kyl\u00a0 SLA\u0308P\u200b');
  await importList('truck,pool\nN-three,KYL SLÄP\nN-two,Tankers');
  expect(await pools()).toEqual(['Kyl släp', 'Kyl släp', 'Kyl släp', 'Tankers']);
  await setPool([ids[3]], 'TANKERS');
  expect((await pools())[3]).toBe('TANKERS');
});

it('pools that are stored under two spellings stay apart until the user joins them', async () => {
  await sql(portal.databaseUrl, "update trucks set pool = case name when 'N-far' then 'Tankers' else 'tankers' end");
  expect((await setPool([ids[1]], 'tankers')).warnings).toEqual([expect.stringMatching(/"Tankers" and "tankers"/)]);
  expect(await pools()).toEqual(['Tankers', 'tankers', 'tankers', 'tankers']);
  expect((await setPool(ids, 'Tankers')).warnings).toEqual([]);
});

it("a fleet's name is not taken twice in another Unicode form or spacing", async () => {
  const create = (name: string) => attempt(north.manager, 'createFleet', { operatorId: north.id, name });
  await create('Åkeri Väst');
  expect(await create('A\u030akeri  Va\u0308st')).toMatchObject(refused(/has that name already/));
});

it('a swapped or empty position is refused, and one far from the logs is questioned', async () => {
  const { manager, fleetId } = north;
  const { lat, lon } = placeOn(0, 0);
  const send = async (position: object) => [
    await attempt(manager, 'addListedSite', { input: { kind: 'DEPOT', fleetId, ...position } }, 'warnings'),
    await attempt(
      manager,
      'setTruckBases',
      { truckIds: [ids[1]], base: { kind: 'POSITION', ...position } },
      'warnings',
    ),
  ];
  const both = (expected: object) => [expected, expected];
  expect(await send({ lat: lon, lon: lat })).toMatchObject(both(refused(/look swapped/)));
  expect(await send({ lat: 0, lon: 0 })).toMatchObject(both(refused(/0, 0/)));
  expect(await send({ lat: 40.4, lon: -3.7 })).toEqual(both({ warnings: [expect.stringMatching(/2,1\d\d km from/)] }));
  expect(await send({ lat, lon })).toEqual(both({ warnings: [] }));
});

it("a site's cost has the limits of a list", async () => {
  const add = (costEur: number) =>
    attempt(admin, 'addListedSite', { input: { kind: 'CANDIDATE', ...placeOn(0, 60), costEur } }, 'warnings');
  expect(await add(5e10)).toMatchObject(refused(/^Enter a cost from 0 to 1,000,000,000 euros/));
  expect(await add(180)).toEqual({ warnings: [expect.stringMatching(/180 euros, outside the usual/)] });
  expect(await add(180_000)).toEqual({ warnings: [] });
});
