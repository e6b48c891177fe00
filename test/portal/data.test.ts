import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { type Member, sql, type TestPortal } from '../support/index.js';
import { borrowPortal } from '../support/shared-portal.js';
import { fixesOf, onLane, placeOn, plainCsv } from './lanes.js';
import { act, addCompany, attempt, buildNetwork, endOf, importFiles, read, succeeds, upload } from './steps.js';

let portal: TestPortal;
let admin: Member;
beforeAll(async () => {
  portal = await borrowPortal();
  admin = await portal.admin();
});
afterAll(() => portal?.stop());

const days = (firstDay, count, id = 'T1') => [{ id, lane: 0, firstDay, days: count }];
const trucksOf = async ({ manager }, fields = 'name km fixCount stopCount dailyDistances { date km }') =>
  (await manager.query(`{ trucks { nodes { ${fields} } } }`)).trucks.nodes;

describe('imports', () => {
  it('count nothing twice, and can each be removed', async () => {
    const company = await addCompany(portal, 'Overlap');
    const remove = async ({ id }) =>
      succeeds(company.manager, await act(company.manager, 'removeImport', { id }, 'id'));
    const first = await importFiles(company, { 'a.csv': plainCsv(days(0, 4)) });
    const once = await trucksOf(company);
    const network = await buildNetwork(admin, { fleetIds: [company.fleetId] });
    const again = await importFiles(company, { 'a.csv': plainCsv(days(0, 4)) });
    expect(again.report).toMatchObject({ rowsKept: first.report.rowsKept, rowsNew: 0 });
    expect(await trucksOf(company)).toEqual(once);
    expect(await read(admin, 'network', network.id, 'isOutdated')).toEqual({ isOutdated: false });

    const overlapping = await importFiles(company, { 'b.csv': plainCsv(days(2, 4)) });
    expect(overlapping.report.rowsNew).toBe(fixesOf(days(4, 2)).length);
    expect(await trucksOf(company, 'km')).toEqual([{ km: expect.closeTo(720, 1) }]);
    const period = await buildNetwork(admin, { fleetIds: [company.fleetId], from: '2025-03-04', to: '2025-03-05' });
    expect(await read(admin, 'network', period.id, 'from to fleets { km }')).toEqual({
      from: '2025-03-04',
      to: '2025-03-05',
      fleets: [{ km: expect.closeTo(240, 1) }],
    });

    await remove(first);
    await remove(overlapping);
    expect(await trucksOf(company)).toEqual(once);
    await remove(again);
    expect(await trucksOf(company)).toEqual([]);
    expect(await sql(portal.databaseUrl, 'select from track_blocks union all select from upload_chunks')).toEqual([]);
    expect(await read(admin, 'network', network.id, 'isOutdated fleets { km }')).toEqual({
      isOutdated: true,
      fleets: [{ km: expect.closeTo(480, 1) }],
    });
  });

  it('account for every row, and report gaps and skipped files', async () => {
    const company = await addCompany(portal, 'Untidy');
    const lines = plainCsv(days(0, 1)).trim().split('\n');
    // Fifty minutes of driving go missing.
    lines.splice(8, 10);
    const { report } = await importFiles(company, {
      'logs.csv': [...lines, lines[1], 'T1,never,57.0,12.5', 'T1,2025-03-03T07:01:00Z,0,0'].join('\n'),
      'notes.txt': 'Nothing of use.',
    });
    expect(report).toMatchObject({
      rowsRead: lines.length + 2,
      rowsKept: lines.length - 1,
      skippedFiles: [{ name: 'notes.txt' }],
    });
    expect(report.dropped.map(({ count }) => count)).toEqual([1, 1, 1]);
    expect(report.dropped.flatMap(({ examples }) => examples).join()).toContain(`logs.csv, line ${lines.length + 2}`);
    expect(report.trucks).toMatchObject([{ name: 'T1', gapCount: 1, gapKm: expect.closeTo(55, 1) }]);
  });

  it('that fail change nothing, and can be tried again without a new upload', async () => {
    const company = await addCompany(portal, 'Retry');
    const { manager, fleetId } = company;
    const uploadIds = [await upload(manager, 'logs.csv', plainCsv(days(0, 2)))];
    const start = (options) => attempt(manager, 'startImport', { fleetId, uploadIds, options }, 'job { id }');
    expect(await start({ timeZone: 'Mars/Olympus' })).toMatchObject({ code: 'BAD_INPUT', field: 'options.timeZone' });
    expect(await endOf(manager, (await start({ columns: { lat: 'Breadth' } })).job)).toMatchObject({
      status: 'FAILED',
      error: expect.stringContaining('Breadth'),
    });
    expect(await trucksOf(company)).toEqual([]);
    await succeeds(manager, (await start({})).job);
    expect(await start({})).toMatchObject({ code: 'NOT_FOUND', field: 'uploadIds' });

    const picture = await upload(manager, 'photo.png', Buffer.from('89504e470d0a1a0a0000000d', 'hex'));
    expect(await read(manager, 'upload', picture, 'preview { kind problem }')).toEqual({
      preview: { kind: 'UNKNOWN', problem: expect.stringContaining('photo.png') },
    });
    await act(manager, 'discardUpload', { id: picture });
    expect(await read(manager, 'upload', picture, 'id')).toBeNull();
    expect((await manager.upload({ name: 'empty.csv' }, '')).status).toBe(400);
  });
});

describe('fleets', () => {
  it('have ranges by fleet, by truck and from a list, and a network takes just those', async () => {
    const company = await addCompany(portal, 'Ranges');
    const { manager, fleetId } = company;
    await importFiles(company, { 'logs.csv': plainCsv(['007', 'B', 'C'].flatMap((id) => days(0, 2, id))) });
    const [, { id }] = await trucksOf(company, 'id');
    expect(await attempt(manager, 'setTruckRanges', { truckIds: [id], range: { kind: 'KM' } })).toMatchObject({
      code: 'BAD_INPUT',
      field: 'range.rangeKm',
    });
    await act(manager, 'setTruckRanges', { truckIds: [id], range: { kind: 'BATTERY', batteryKwh: 540 } });
    const uploadId = await upload(manager, 'trucks.csv', 'truck,Räckvidd mil,colour\n007,25,red\nZ,10,\n');
    expect(await act(manager, 'importTruckList', { fleetId, uploadId }, 'unknownNames warnings')).toEqual({
      unknownNames: ['Z'],
      warnings: ['In trucks.csv, the column "colour" was not used.'],
    });

    const ranges = [250, (540 / 1.2) * 0.85, 200];
    expect((await trucksOf(company, 'rangeKm')).map(({ rangeKm }) => rangeKm)).toEqual(ranges);
    const network = await buildNetwork(admin, { fleetIds: [fleetId] });
    const file = await (await admin.fetch(`/downloads/networks/${network.id}/network.json`)).json();
    expect(file.fleets[0].trucks.map(({ rangeKm }) => rangeKm)).toEqual(ranges);
  });

  it('have names of their own, and go only when empty', async () => {
    const { id: operatorId, manager } = await addCompany(portal, 'Names');
    expect(await attempt(manager, 'createFleet', { operatorId, name: 'NAMES' })).toMatchObject({
      code: 'BAD_INPUT',
      field: 'name',
    });
    const { id, ...totals } = await act(manager, 'createFleet', { operatorId, name: 'Second' }, 'id truckCount km');
    expect(totals).toEqual({ truckCount: 0, km: 0 });
    await act(manager, 'deleteFleet', { id });
    const { fleets } = await admin.query('{ fleets { nodes { id name truckCount } } }');
    expect(fleets.nodes.map(({ name }) => name)).not.toContain('Second');
    expect(
      await attempt(admin, 'deleteFleet', { id: fleets.nodes.find(({ truckCount }) => truckCount > 0).id }),
    ).toMatchObject({ code: 'CONFLICT' });
  });
});

it('a refusal about a member blames an argument that the mutation has', async () => {
  const { me } = await admin.query('{ me { id } }');
  const { id: operatorId } = await act(admin, 'createOperator', { name: 'Blamed' }, 'id');
  expect([
    await attempt(admin, 'resetPassword', { memberId: 'nobody' }),
    await attempt(admin, 'setMemberRole', { id: 'nobody', role: 'ADMIN' }),
    await attempt(admin, 'setMemberRole', { id: me.id, role: 'VIEWER', operatorId }),
  ]).toMatchObject([
    { code: 'NOT_FOUND', field: 'memberId' },
    { code: 'NOT_FOUND', field: 'id' },
    { code: 'CONFLICT', field: 'id' },
  ]);
});

it('a list of sites is read whole or not at all, and names stay text in downloads', async () => {
  const company = await addCompany(portal, '@Sites');
  await importFiles(company, { 'logs.csv': plainCsv(days(0, 2, '=cmd|calc')) });
  const { lat, lon } = placeOn(0, 60);
  const list = `name,lat,lon,kind,fleet\n"=1+1, ""twice""",${lat},${lon},existing,\nWest,57,-3.5,candidate,\nYard,57,12.5,depot,@Sites\n`;
  const importAs = async (client, text) =>
    attempt(client, 'importSiteList', { uploadId: await upload(client, 'sites.csv', text) }, 'sites { kind }');
  await expect(importAs(company.manager, list)).rejects.toThrow('FORBIDDEN');
  const priced = { lat, lon, kind: 'DEPOT', fleetId: company.fleetId, costEur: 0 };
  await expect(act(company.manager, 'addListedSite', { input: priced })).rejects.toThrow('FORBIDDEN');
  expect(await importAs(admin, list.replace('@Sites', 'Nobody'))).toMatchObject({
    code: 'BAD_INPUT',
    field: 'uploadId',
  });
  expect(await admin.query('{ listedSites { id } }')).toEqual({ listedSites: [] });
  await importAs(admin, list);
  await importAs(admin, list);
  expect((await admin.query('{ listedSites { kind } }')).listedSites).toEqual([
    { kind: 'EXISTING' },
    { kind: 'CANDIDATE' },
    { kind: 'DEPOT' },
  ]);

  const network = await buildNetwork(admin, { fleetIds: [company.fleetId] });
  const download = async (path) => (await admin.fetch(`/downloads/${path}`)).text();
  const [, formula, west] = (await download(`networks/${network.id}/sites.csv`)).split('\r\n');
  expect(formula).toBe(`"'=1+1, ""twice""",${lat},${lon},existing,,2,"'@Sites"`);
  expect(west).toBe('West,57,-3.5,candidate,,0,');
  const { features } = JSON.parse(await download(`networks/${network.id}/sites.geojson`));
  expect(features[0]).toMatchObject({ geometry: { coordinates: [lon, lat] }, properties: { name: '=1+1, "twice"' } });
  expect(features.map(({ properties }) => onLane(properties))).toContain('0/120');
  for (const file of ['tracks', 'trucks', 'daily-distances']) {
    expect(await download(`operators/${company.id}/${file}.csv`)).toContain(`"'=cmd|calc"`);
  }
});

describe('requests', () => {
  const refusal = async (query) => (await admin.request(query)).errors?.[0];

  it('page through a list', async () => {
    const query =
      'query ($after: String) { operators(first: 2, after: $after) { nodes { id } pageInfo { hasNextPage endCursor } } }';
    const ids = [];
    for (let page = { hasNextPage: true, endCursor: null }; page.hasNextPage; ) {
      const { operators } = await admin.query(query, { after: page.endCursor });
      ids.push(...operators.nodes);
      page = operators.pageInfo;
    }
    expect(ids.length).toBeGreaterThan(2);
    expect((await admin.query('{ operators { totalCount nodes { id } } }')).operators).toEqual({
      totalCount: ids.length,
      nodes: ids,
    });
  });

  it.each([
    ['{ trucks(first: 2001) { totalCount } }', 'first'],
    ['{ trucks(first: -1) { totalCount } }', 'first'],
    ['{ trucks(after: "nonsense") { totalCount } }', 'after'],
  ])('are refused by name: %s', async (query, field) => {
    expect((await refusal(query)).extensions).toEqual({ code: 'BAD_INPUT', field });
  });

  const around = (levels, head, tail = '}') => `${head.repeat(levels)} id ${tail.repeat(levels)}`;
  it.each([
    ['deeper than', `{ fleets { nodes { ${around(7, 'operator { fleets { ', '} }')} } } }`],
    ['aliases', `{ ${Array.from({ length: 101 }, (_, index) => `a${index}: me { id }`).join(' ')} }`],
    ['costs more', `{ fleets { nodes { ${around(2, 'trucks(first: 2000) { nodes { fleet { ', '} } }')} } } }`],
  ])('are refused past a limit: %s', async (words, query) => {
    expect((await refusal(query)).message).toContain(words);
  });

  it('are cut short when their lists multiply', async () => {
    const company = await addCompany(portal, 'Many');
    await importFiles(company, {
      'logs.csv': plainCsv(Array.from({ length: 100 }, (_, id) => days(0, 1, `T${id}`)).flat()),
    });
    const { errors } = await company.manager.request(
      `{ trucks { nodes { ${around(3, 'fleet { trucks { nodes { ', '} } }')} } } }`,
    );
    expect(errors[0].message).toBe('The answer would hold more than 500,000 items. Ask for less.');
  });
});
