import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { sql, type TestPortal } from '../support/index.js';
import { jobsEnded } from '../support/planning.js';
import { borrowPortal } from '../support/shared-portal.js';
import { fixesOf, type LaneTruck, placeOn } from './lanes.js';
import { act, addCompany, attempt, type Company, endOf, importFiles, read, succeeds, upload } from './steps.js';

let portal: TestPortal;
beforeAll(async () => {
  portal = await borrowPortal();
});
afterAll(() => portal?.stop());

type Fix = ReturnType<typeof fixesOf>[number];

const HOUR_MS = 3_600_000;
const STOCKHOLM = { timeZone: 'Europe/Stockholm' };
/** 240 km a day, on the same road at the same times every day. */
const bus = (firstDay: number, days: number, more: Partial<LaneTruck> = {}): Fix[] =>
  fixesOf([{ id: 'A', lane: 0, firstDay, days, returns: true, ...more }]);
const later = (fixes: Fix[], ms: number): Fix[] => fixes.map((fix) => ({ ...fix, at: new Date(+fix.at + ms) }));
const wall = (at: Date): string => at.toISOString().slice(0, 19).replace('T', ' ');
const csv = (fixes: Fix[], time = wall, decimals = 6): string =>
  [
    'vehicle,time,lat,lon',
    ...fixes.map(({ id, at, lat, lon }) => [id, time(at), lat.toFixed(decimals), lon.toFixed(decimals)].join()),
  ].join('\n');
/** 20 km out and back in every hour. */
const hourly = (firstHour: number, hours: number): Fix[] =>
  Array.from({ length: hours * 30 }, (_, step) => ({
    id: 'A',
    at: new Date(Date.UTC(2025, 2, 3, firstHour, step * 2)),
    ...placeOn(0, Math.min(step % 30, 30 - (step % 30)) * (20 / 15)),
  }));

let companies = 0;
async function companyWith(content: string, options?: object): Promise<Company & { firstId: string }> {
  const company = await addCompany(portal, `Again ${++companies}`);
  return { ...company, firstId: (await importFiles(company, { 'first.csv': content }, options)).id };
}
const kmOf = async ({ manager, fleetId }: Company) => Math.round((await read(manager, 'fleet', fleetId, 'km')).km);

async function check({ manager, fleetId }: Company, content: string, options?: object) {
  const input = { fleetId, uploadIds: [await upload(manager, 'second.csv', content)], options };
  const { importCheck } = await manager.query(
    `query ($fleetId: ID!, $uploadIds: [ID!]!, $options: ReadOptionsInput) {
      importCheck(fleetId: $fleetId, uploadIds: $uploadIds, options: $options) { warnings problem
        repeatedImports { importId rowCount otherRowCount countsTwice canReplace description replacement } } }`,
    input,
  );
  expect(importCheck.problem).toBeNull();
  return { ...importCheck, input };
}

/** Checks that the earlier import is recognised, and replaces it. */
async function replace(company: Company & { firstId: string }, content: string, options?: object) {
  const { repeatedImports, warnings, input } = await check(company, content, options);
  expect(repeatedImports).toMatchObject([{ importId: company.firstId, countsTwice: true, canReplace: true }]);
  expect(warnings.join()).toMatch(/twice/);
  const replaceImportIds = [company.firstId];
  const { id, job } = await act(company.manager, 'startImport', { ...input, replaceImportIds }, 'id job { id }');
  await succeeds(company.manager, job);
  const { report } = await read(company.manager, 'import', id, 'report { warnings }');
  expect(report.warnings.join()).not.toMatch(/twice/);
  return repeatedImports[0];
}

async function trucksOf({ manager }: Company) {
  return (await manager.query('{ trucks { nodes { name km fixCount firstFixAt } } }')).trucks.nodes;
}

/** The fleet must be exactly as if only the corrected file had ever been imported. */
async function expectCorrected(first: [string, object?], second: [string, object?]): Promise<void> {
  const [company, clean] = [await companyWith(...first), await companyWith(...second)];
  expect(await replace(company, ...second)).toMatchObject({ otherRowCount: 0 });
  expect(await trucksOf(company)).toEqual(await trucksOf(clean));
  expect((await company.manager.query('{ imports { totalCount } }')).imports.totalCount).toBe(1);
}

describe('a corrected file replaces the earlier import', () => {
  const fixes = bus(0, 3);
  const slashed = (at: Date): string => wall(at).replace(/^(\d+)-(\d+)-(\d+)/, '$3/$2/$1');

  it('with another time zone', () => expectCorrected([csv(fixes)], [csv(fixes), STOCKHOLM]));

  it('across a change of the clocks', () => {
    const content = csv(hourly(26 * 24, 48));
    return expectCorrected([content, { timeZone: 'America/Chicago' }], [content, STOCKHOLM]);
  });

  it('with another date order and time zone', () => {
    const content = csv(bus(1, 3), slashed);
    return expectCorrected(
      [content, { dateOrder: 'MONTH_FIRST' }],
      [content, { dateOrder: 'DAY_FIRST', ...STOCKHOLM }],
    );
  });

  it('saved again without seconds, with fewer decimals, and in another order', () => {
    const exact = later(fixes, 37_000);
    return expectCorrected([csv(exact)], [csv(exact.toReversed(), (at) => wall(at).slice(0, 16), 4), STOCKHOLM]);
  });

  it('exported again with other offsets', () =>
    expectCorrected([csv(fixes, (at) => `${wall(at)}Z`)], [csv(fixes, (at) => `${wall(at)}-06:00`)]));

  it('with another column for the truck or the time', async () => {
    const rows = [...fixes, ...bus(0, 3, { id: 'B', lane: 2 })].map(({ id, at, lat, lon }, row) =>
      [`Unit ${id}`, id, wall(at), wall(new Date(+at + HOUR_MS + (row % 7) * 20_000)), lat, lon].join(),
    );
    const content = ['device,plate,gps time,received,lat,lon', ...rows].join('\n');
    const right = { columns: { vehicle: 'plate', time: 'gps time' }, ...STOCKHOLM };
    await expectCorrected([content, { columns: { vehicle: 'device', time: 'gps time' } }], [content, right]);
    await expectCorrected([content, { columns: { vehicle: 'plate', time: 'received' } }], [content, right]);
  });

  it('with latitude and longitude the right way round', () =>
    expectCorrected(
      [csv(fixes), { columns: { lat: 'lon', lon: 'lat' } }],
      [csv(fixes), { columns: { lat: 'lat', lon: 'lon' } }],
    ));

  it('as a logbook', () => {
    const trips = [3, 4, 5].flatMap((day) => [
      `A,2025-03-0${day} 07:00,2025-03-0${day} 09:00,57,12.5,58,12.5,120`,
      `A,2025-03-0${day} 13:00,2025-03-0${day} 15:00,58,12.5,57,12.5,120`,
    ]);
    const content = ['vehicle,start time,end time,start lat,start lon,end lat,end lon,km', ...trips].join('\n');
    return expectCorrected([content], [content, { timeZone: 'Europe/Helsinki' }]);
  });

  it('that release 0.2.0 imported', async () => {
    const company = await companyWith(csv(hourly(6, 3)), { timeZone: 'UTC' });
    await sql(portal.databaseUrl, "update imports set report = (report::jsonb - 'reading')::json");
    expect(await replace(company, csv(hourly(6, 3)), STOCKHOLM)).toMatchObject({ rowCount: 90, otherRowCount: 0 });
  });

  it("and hands a truck's settings on to its corrected id", async () => {
    const company = await companyWith(csv(fixes));
    const truckIds = (await company.manager.query('{ trucks { nodes { id } } }')).trucks.nodes.map(({ id }) => id);
    await act(company.manager, 'setTruckRanges', { truckIds, range: { kind: 'KM', rangeKm: 420 } });
    await replace(company, csv(bus(0, 3, { id: 'ABC 123' })));
    const { trucks } = await company.manager.query('{ trucks { nodes { name rangeKm } } }');
    expect(trucks.nodes).toEqual([{ name: 'ABC 123', rangeKm: 420 }]);
  });

  it('in part, and keeps the rows that the new file lacks', async () => {
    const company = await companyWith(csv([...bus(0, 4), ...bus(0, 1, { id: 'B', lane: 2 })]));
    const repeat = await replace(company, csv(bus(2, 4)), STOCKHOLM);
    expect(repeat).toMatchObject({ rowCount: bus(2, 2).length, otherRowCount: bus(0, 3).length });
    expect(repeat.replacement).toMatch(/237 rows .*A and B, 3 March 2025 to 4 March 2025.* stay/);
    expect(await kmOf(company)).toBe(7 * 240);
    const { report } = await read(company.manager, 'import', company.firstId, 'report { warnings }');
    expect(report.warnings[0]).toMatch(/second\.csv replaced 158 rows/);
  });
});

describe('a replacement', () => {
  it('changes nothing if the file cannot be read or shares no row', async () => {
    const company = await companyWith(csv(bus(0, 2)));
    const { manager, fleetId, firstId } = company;
    for (const [content, error] of [
      ['No log.', /holds no telematics/],
      [csv(bus(5, 2)), /none of the rows of first\.csv/],
    ] as const) {
      const input = { fleetId, uploadIds: [await upload(manager, 'b.csv', content)], replaceImportIds: [firstId] };
      const { job } = await act(manager, 'startImport', input, 'job { id }');
      expect(await endOf(manager, job)).toMatchObject({ status: 'FAILED', error: expect.stringMatching(error) });
      expect(await kmOf(company)).toBe(480);
    }
  });

  it("is offered within one fleet only, and a rival's import is never compared", async () => {
    const [company, rival] = [await companyWith(csv(bus(0, 2))), await addCompany(portal, 'Again rival')];
    const { id: fleetId } = await act(company.manager, 'createFleet', { operatorId: company.id, name: 'Other' }, 'id');
    const other = await check({ ...company, fleetId }, csv(bus(0, 2)), STOCKHOLM);
    expect(other.repeatedImports).toMatchObject([{ countsTwice: true, canReplace: false }]);
    const rivals = await check(rival, csv(bus(0, 2)), STOCKHOLM);
    expect(rivals).toMatchObject({ repeatedImports: [], warnings: [] });
    for (const [{ manager }, { input }] of [
      [company, other],
      [rival, rivals],
    ]) {
      expect(await attempt(manager, 'startImport', { ...input, replaceImportIds: [company.firstId] })).toMatchObject({
        code: 'NOT_FOUND',
        field: 'replaceImportIds',
      });
    }
  });
});

it('an import that does not replace says first of all that its km count twice', async () => {
  const company = await companyWith(csv(bus(0, 3)));
  const { report } = await importFiles(company, { 'again.csv': csv(bus(0, 3)) }, { timeZone: 'America/Chicago' });
  expect(report.warnings[0]).toMatch(/first\.csv.* 237 .*UTC.*America\/Chicago.*km now count twice/);
  expect(await kmOf(company)).toBe(2 * 720);
});

it.each([
  ['the next days of a daily route', bus(0, 3), bus(3, 3), undefined],
  ['the next days, in a corrected time zone', bus(0, 3), bus(3, 3), STOCKHOLM],
  ['overlapping days', bus(0, 3), bus(1, 4), undefined],
  ['4 March and 3 April', bus(1, 1), bus(31, 1), undefined],
  ['the next hour of an hourly route', hourly(8, 1), hourly(9, 1), undefined],
  ['the next day of an hourly route', hourly(0, 24), hourly(24, 24), undefined],
  ['overlapping hours', hourly(0, 24), hourly(23, 24), undefined],
  ['hours that were missing', [...hourly(0, 8), ...hourly(11, 8)], hourly(8, 3), undefined],
  ['another bus an hour behind', bus(0, 3), later(bus(0, 3, { id: 'B' }), HOUR_MS), undefined],
])('a route that repeats is no duplicate: %s', async (_name, first, second, options) => {
  const { repeatedImports, warnings } = await check(await companyWith(csv(first)), csv(second), options);
  expect(repeatedImports.filter(({ countsTwice }) => countsTwice)).toEqual([]);
  expect(warnings).toEqual([]);
});

describe("a fleet's time zone", () => {
  async function previewOf({ manager, fleetId }: Company, content: string, options?: object, fields = '') {
    const { upload: found } = await manager.query(
      `query ($id: ID!, $fleetId: ID, $options: ReadOptionsInput) { upload(id: $id) {
        preview(fleetId: $fleetId, options: $options) { ${fields || 'timeZone timeZoneSource firstTime { text instant }'} } } }`,
      { id: await upload(manager, 'log.csv', content), fleetId, options },
    );
    return found.preview;
  }
  const zoneOf = async ({ manager }: Company, id: string) => (await read(manager, 'fleet', id, 'timeZone')).timeZone;

  it('is a private setting, and the preview says which zone it used and why', async () => {
    const [company, rival] = [await addCompany(portal, 'Zones'), await addCompany(portal, 'Zone rival')];
    const { manager, fleetId: id } = company;
    const used = (timeZone, timeZoneSource, hour, text = '2025-03-03 07:00:00') => ({
      timeZone,
      timeZoneSource,
      firstTime: { text, instant: `2025-03-03T${hour}:00:00.000Z` },
    });
    const content = csv(bus(0, 1));
    expect(await previewOf(company, content)).toEqual(used('UTC', 'ASSUMED', '07'));
    expect(await attempt(manager, 'updateFleet', { id, timeZone: 'Sweden' })).toMatchObject({ field: 'timeZone' });
    await act(manager, 'updateFleet', { id, timeZone: 'europe/stockholm' });
    expect([await zoneOf(company, id), await zoneOf(rival, id)]).toEqual(['Europe/Stockholm', null]);

    expect(await previewOf(company, content)).toEqual(used('Europe/Stockholm', 'FLEET', '06'));
    expect(await previewOf(company, content, { timeZone: 'Asia/Dubai' })).toEqual(used('Asia/Dubai', 'CHOICE', '03'));
    expect(await previewOf(company, content.replace('time', 'time (UTC)'))).toEqual(used('UTC', 'HEADER', '07'));
    const withOffsets = csv(bus(0, 1), (at) => `${wall(at)}+02:00`);
    expect(await previewOf(company, withOffsets)).toEqual(used(null, 'OFFSETS', '05', '2025-03-03 07:00:00+02:00'));

    const input = { fleetId: id, uploadIds: [await upload(manager, 'a.csv', content)], keepFleetTimeZone: true };
    const { job } = await act(manager, 'startImport', { ...input, options: { timeZone: 'Asia/Dubai' } }, 'job { id }');
    await succeeds(manager, job);
    expect(await zoneOf(company, id)).toBe('Europe/Stockholm');
    expect((await trucksOf(company))[0].firstFixAt).toBe('2025-03-03T03:00:00.000Z');
  });

  it('recounts the days when it changes, and moves no earlier row', async () => {
    const company = await companyWith(csv(bus(0, 1)), STOCKHOLM);
    const { manager, fleetId: id } = company;
    const before = await trucksOf(company);
    await act(manager, 'updateFleet', { id, timeZone: 'Pacific/Honolulu' });
    await jobsEnded(portal);
    expect(await trucksOf(company)).toEqual(before);
    expect((await read(manager, 'fleet', id, 'logCalendar { from }')).logCalendar.from).toBe('2025-03-02');
  });

  it('the preview lists the columns with sample values, also for a file that it cannot read yet', async () => {
    const company = await addCompany(portal, 'Columns');
    const rows = bus(0, 1).map(({ at, lat, lon }, row) => [row > 20 ? 'late' : '', wall(at), lat, lon, 'A'].join());
    const content = ['note,2,note,1,rig', ...rows].join('\n');
    const fields = 'problemField choices { value header samples }';
    const { choices, problemField } = await previewOf(company, content, { columns: { time: 'gone' } }, fields);
    expect(problemField).toBe('columns');
    expect(choices.map(({ value }) => value)).toEqual(['note', '2', '3', '4', 'rig']);
    expect(choices[0].samples).toEqual(['late']);
    expect(choices[3]).toEqual({ value: '4', header: '1', samples: ['12.5'] });
    const columns = { time: '2', lat: '3', lon: '4', vehicle: 'rig' };
    expect(await previewOf(company, content, { columns }, 'kind problem')).toEqual({ kind: 'FIXES', problem: null });
  });
});
