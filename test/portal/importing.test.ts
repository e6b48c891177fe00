import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { type Member, sql, type TestPortal } from '../support/index.js';
import { borrowPortal } from '../support/shared-portal.js';
import { fixesOf, type LaneTruck, plainCsv } from './lanes.js';
import { act, addCompany, attempt, importFiles, succeeds, upload } from './steps.js';

let portal: TestPortal;
let admin: Member;
beforeAll(async () => {
  portal = await borrowPortal();
  admin = await portal.admin();
});
afterAll(() => portal?.stop());

describe("a fleet's imports", () => {
  /** On Helsinki's clock, month first, in Windows-1250, and with a trailer where the truck is expected. */
  function vendorCsv(firstDay: number, more = '') {
    const rows = fixesOf([{ id: '£ód\x9f 1', lane: 0, firstDay, days: 1 }]).map(({ id, at, lat, lon }) => {
      const [, month, day, clock] = new Date(+at + 7_200_000).toISOString().split(/[-T.]/);
      return `Trailer 9,${id},${month}/${day}/2025 ${clock},${lat},${lon}${more && ',x'}`;
    });
    return Buffer.from([`Vehicle,Rig,time,lat,lon${more}`, ...rows].join('\n'), 'latin1');
  }
  const options = {
    columns: { vehicle: 'Rig' },
    timeZone: 'Europe/Helsinki',
    dateOrder: 'MONTH_FIRST',
    encoding: 'cp1250',
  };
  const lastFixes = async ({ manager }) =>
    (await manager.query('{ trucks { nodes { name lastFixAt } } }')).trucks.nodes;
  async function preview(client, fleetId, content, given?) {
    const { upload: found } = await client.query(
      `query ($id: ID!, $fleetId: ID, $given: ReadOptionsInput) { upload(id: $id) { preview(fleetId: $fleetId, options: $given) {
        isRemembered settings { columns { vehicle } timeZone dateOrder encoding } } } }`,
      { id: await upload(client, 'next.csv', content), fleetId, given },
    );
    return found.preview;
  }

  it('remember how its files are read, for such files only and for nobody else', async () => {
    const company = await addCompany(portal, 'Memory');
    const { manager, fleetId } = company;
    await importFiles(company, { 'a.csv': vendorCsv(0) }, options);
    expect(await preview(manager, fleetId, vendorCsv(1))).toEqual({ isRemembered: true, settings: options });

    await importFiles(company, { 'other-vendor.csv': plainCsv([{ id: 'B', lane: 1, days: 1 }]) });
    await importFiles(company, { 'notes.txt': 'No log.', 'b.csv': vendorCsv(1, ',added') });
    expect(await lastFixes(company)).toEqual([
      { name: 'B', lastFixAt: '2025-03-03T10:30:00.000Z' },
      { name: 'Łódź 1', lastFixAt: '2025-03-04T10:30:00.000Z' },
    ]);

    const nothing = { columns: { vehicle: null }, timeZone: null, dateOrder: null, encoding: null };
    const setAside = { ...nothing, columns: null };
    expect(await preview(manager, fleetId, vendorCsv(1), setAside)).toEqual({ isRemembered: false, settings: nothing });
    const rival = await addCompany(portal, 'Forgetful');
    expect(await preview(rival.manager, fleetId, vendorCsv(1))).toEqual({ isRemembered: false, settings: nothing });

    await importFiles(company, { 'c.csv': vendorCsv(2) }, { columns: {} });
    expect((await preview(manager, fleetId, vendorCsv(3))).settings).toEqual({
      ...options,
      columns: { vehicle: null },
    });
  });

  it('refuse an encoding that is none', async () => {
    const { manager, fleetId } = await addCompany(portal, 'Klingon');
    const uploadIds = [await upload(manager, 'a.csv', vendorCsv(0))];
    expect(await attempt(manager, 'startImport', { fleetId, uploadIds, options: { encoding: 'hex' } })).toMatchObject({
      field: 'options.encoding',
    });
  });
});

describe('the check before an import', () => {
  const truck = (id: string, lane: number, firstDay = 40, days = 2): LaneTruck => ({ id, lane, firstDay, days });
  async function check(client, fleetId, content) {
    const { importCheck } = await client.query(
      `query ($fleetId: ID!, $id: ID!) { importCheck(fleetId: $fleetId, uploadIds: [$id]) { warnings newTruckNames problem
        lookAlikes { name knownName knownFleetName hasSameRows } heldByOthers { fleetName truckNames rowCount } } }`,
      { fleetId, id: await upload(client, 'next.csv', content) },
    );
    return importCheck;
  }

  it('finds known trucks under other ids, in any fleet of the operator, and stores nothing', async () => {
    const company = await addCompany(portal, 'Twins');
    const { manager, fleetId } = company;
    const second = await act(manager, 'createFleet', { operatorId: company.id, name: 'Twins South' }, 'id');
    await importFiles(company, { 'a.csv': plainCsv([truck('007', 0), truck('ABC123', 1), truck('A001', 2)]) });
    await importFiles({ manager, fleetId: second.id }, { 'b.csv': plainCsv([truck('XYZ789', 3)]) });
    const later = ['7', 'abc 123 Volvo', 'A001', 'A002', 'XYZ789'].map((id, lane) => truck(id, lane, 50));
    const found = await check(manager, fleetId, plainCsv([...later, truck('Device 55', 2, 41, 30)]));

    const like = (name, knownName, hasSameRows = false, knownFleetName = 'Twins') => ({
      name,
      knownName,
      knownFleetName,
      hasSameRows,
    });
    expect(found.newTruckNames).toEqual(['7', 'A002', 'Device 55', 'XYZ789', 'abc 123 Volvo']);
    expect(found.lookAlikes).toEqual([
      like('7', '007'),
      like('Device 55', 'A001', true),
      like('XYZ789', 'XYZ789', false, 'Twins South'),
      like('abc 123 Volvo', 'ABC123'),
    ]);
    expect(found.warnings).toEqual([
      expect.stringMatching(/^1 new truck would count km twice: "Device 55" has rows of "A001"/),
      expect.stringMatching(/^3 new trucks may be known already: "7" looks like "007", .* of Twins South/),
    ]);
    expect((await manager.query('{ trucks { totalCount } }')).trucks.totalCount).toBe(4);
    expect((await check(manager, fleetId, plainCsv([truck('007', 0, 40, 5)]))).warnings).toEqual([]);
    expect((await check(manager, fleetId, 'No log.')).problem).toMatch(/holds no telematics/);
  });

  it('tells an administrator of rows that a rival holds, and a manager nothing', async () => {
    const [own, rival] = [await addCompany(portal, 'Own'), await addCompany(portal, 'Rival')];
    const content = plainCsv([truck('R-100', 6, 100, 60), truck('Mine', 7, 100)]);
    const before = await check(own.manager, own.fleetId, content);
    expect(await check(admin, own.fleetId, content)).toEqual(before);
    // Only one day of the sixty, and exported with a decimal less.
    await importFiles(rival, { 'r.csv': plainCsv([truck('R 100', 6, 131, 1)]).replace(/(\.\d{5})\d/g, '$1') });

    expect(await check(own.manager, own.fleetId, content)).toEqual(before);
    expect(await check(own.manager, rival.fleetId, content)).toBeNull();
    const { heldByOthers, warnings } = await check(admin, own.fleetId, content);
    expect(heldByOthers).toEqual([{ fleetName: 'Rival', truckNames: ['R-100'], rowCount: 25 }]);
    expect(warnings).toEqual([expect.stringMatching(/Rival, already holds at least 25 of these rows, those of R-100/)]);
  });
});

describe('the calendar', () => {
  const calendarOf = async (client, id) =>
    (
      await client.query(
        `query ($id: ID!) { fleet(id: $id) { logCalendar { from drivenCounts parkedCounts silentCounts trucks { name from days } } } }`,
        { id },
      )
    ).fleet.logCalendar;
  const run = (id, lane, firstDay, days) => ({ id, lane, firstDay, days });

  it('tells days parked from days not logged, to their operator alone', async () => {
    const [company, rival] = [await addCompany(portal, 'Days'), await addCompany(portal, 'Nosy')];
    const { manager, fleetId } = company;
    expect(await calendarOf(manager, fleetId)).toBeNull();
    // One rests for two days where it stopped. The other turns up far away after eight.
    await importFiles(company, {
      'a.csv': plainCsv([run('Rests', 0, 1, 2), run('Rests', 0, 5, 1), run('Lost', 1, 0, 2), run('Lost', 5, 10, 1)]),
    });
    const calendar = {
      from: '2025-03-03',
      drivenCounts: [1, 2, 1, 0, 0, 1, 0, 0, 0, 0, 1],
      parkedCounts: [0, 0, 0, 1, 1, 0, 0, 0, 0, 0, 0],
      silentCounts: Array(11).fill(0),
      trucks: [
        { name: 'Lost', from: '2025-03-03', days: 'DD--------D' },
        { name: 'Rests', from: '2025-03-04', days: 'DDPPD' },
      ],
    };
    const { id } = await importFiles(company, { 'b.csv': plainCsv([run('Rests', 0, 6, 1)]) });
    expect((await calendarOf(manager, fleetId)).trucks[1].days).toBe('DDPPDD');
    await succeeds(manager, await act(manager, 'removeImport', { id }, 'id'));
    expect(await calendarOf(manager, fleetId)).toEqual(calendar);
    expect(await calendarOf(admin, fleetId)).toEqual(calendar);
    expect(await calendarOf(rival.manager, fleetId)).toBeNull();

    // As release 0.1.0 left them.
    await sql(portal.databaseUrl, 'update trucks set logged_days = null');
    expect((await calendarOf(manager, fleetId)).trucks.map(({ days }) => days)).toEqual(['DD????????D', 'DD??D']);
  });
});
