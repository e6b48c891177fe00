import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { plainCsv, swedishCsv } from '../portal/lanes.js';
import { addCompany, type Company, importFiles, read } from '../portal/steps.js';
import type { TestPortal } from '../support/index.js';
import { borrowPortal } from '../support/shared-portal.js';
import { launchChromium } from './chromium.js';
import { describeInBrowser } from './in-browser.js';
import { button, fillDialog, openVisitor, region, rowsOf, seriousFindings, settled, submit } from './visitor.js';

const file = (buffer) => ({ name: 'log.csv', mimeType: 'text/csv', buffer: Buffer.from(buffer) });
const run = (id, lane, firstDay, days) => ({ id, lane, firstDay, days });

describeInBrowser('logs in the portal', () => {
  let portal: TestPortal;
  let browser: Browser;
  let north: Company;
  const SOUTH_LOG = plainCsv([run('S-secret', 4, 70, 3)]);

  beforeAll(async () => {
    [portal, browser] = await Promise.all([borrowPortal(), launchChromium()]);
    north = await addCompany(portal, 'North');
    const many = Array.from({ length: 45 }, (_, number) => run(`N${number + 10}`, 1, 0, 1));
    const log = swedishCsv([run('007', 0, 0, 2), run('007', 0, 4, 1), ...many]);
    await importFiles(north, { 'north.csv': log }, { timeZone: 'Europe/Stockholm', encoding: 'windows-1257' });
    await importFiles(await addCompany(portal, 'South'), { 'south.csv': SOUTH_LOG });
  });
  afterAll(() => Promise.all([browser?.close(), portal?.stop()]));

  async function visit(member, path) {
    const { page, faults } = await openVisitor(browser, portal.url, member, { timezoneId: 'America/New_York' });
    onTestFinished(async () => {
      await page.context().close();
      expect(faults).toEqual([]);
    });
    await page.goto(path);
    await settled(page);
    return page;
  }

  it('the calendar shows a manager its own trucks, day by day', async () => {
    const page = await visit(north.manager, '/calendar/');
    const trucks = region(page, 'Trucks');
    const strip = trucks.getByRole('img', { name: /^007, 3 Mar 2025 to 7 Mar 2025: 3\sdays driven, 2\sdays parked$/ });
    await strip.hover();
    await trucks.getByText('007, 5 Mar 2025: parked').waitFor();
    expect(await page.locator('main').innerText()).not.toMatch(/South|secret/);
    expect(await seriousFindings(page)).toEqual([]);

    await trucks.getByLabel('Order').selectOption('Least logged first');
    await button(trucks, 'Next').click();
    await trucks.getByText('41 to 46 of 46').waitFor();
    expect(await trucks.getByRole('link').last().innerText()).toBe('007');
    await trucks.getByLabel('Find a truck').fill('n54');
    await trucks.getByRole('img', { name: /^N54.*1\sday driven, 4\sdays not logged$/ }).waitFor();
  });

  it('the calendar shows an administrator that the fleets cover different weeks', async () => {
    const page = await visit(await portal.admin(), '/calendar/');
    const fleets = region(page, 'Fleets');
    expect(await fleets.innerText()).toMatch(/North.*5 of 73\sdays.*South.*3 of 73\sdays/s);
    await fleets.getByLabel('Month').check();
    await fleets.getByText(/^0 of 35\sdays/).waitFor();
    await page.getByLabel('Fleet', { exact: true }).selectOption({ label: 'South' });
    await page.getByRole('link', { name: 'S-secret' }).waitFor();
  });

  it('an administrator is warned before putting one operator’s logs into another’s fleet', async () => {
    const page = await visit(await portal.admin(), '/imports/');
    await page.getByLabel('Log files').setInputFiles(file(SOUTH_LOG));
    await page.getByLabel('Fleet', { exact: true }).selectOption({ label: 'North' });
    await button(page, 'Import 1 file').click();
    await page.getByText(/South, already holds at least 75 of these rows/).waitFor();
    await page.getByLabel('Fleet', { exact: true }).selectOption({ label: 'South' });
    await button(page, 'Import 1 file').click();
    await page.getByText('Rows kept').waitFor();
  });

  it('the form starts from what the fleet remembers, and warns of a truck under a new id', async () => {
    const page = await visit(north.manager, '/imports/');
    await page.getByLabel('Log files').setInputFiles(file(swedishCsv([run('7', 0, 5, 1)])));
    await page.getByText("The settings start from this fleet's earlier imports.").waitFor();
    expect(await page.getByLabel('Time zone').inputValue()).toBe('Europe/Stockholm');
    expect(await page.getByLabel('Encoding').inputValue()).toBe('windows-1257');
    await page.getByLabel('Encoding').selectOption('windows-1251');
    await page.getByRole('cell', { name: 'Fцrare' }).first().waitFor();
    await button(page, 'Import 1 file').click();
    await page.getByText('"7" looks like "007"').waitFor();
    expect(await seriousFindings(page)).toEqual([]);
    await button(page, 'Import 1 file all the same').click();
    await page.getByText('Rows kept').waitFor();
    const { trucks } = await north.manager.query('{ trucks { nodes { name firstFixAt } } }');
    expect(trucks.nodes).toContainEqual({ name: '7', firstFixAt: '2025-03-08T07:00:00.000Z' });
  });

  it('a file that is imported again in another time zone replaces the earlier import', async () => {
    const west = await addCompany(portal, 'West');
    await importFiles(west, { 'first.csv': swedishCsv([run('W1', 2, 0, 3)]) }, { timeZone: 'Europe/London' });
    const page = await visit(west.manager, '/imports/');
    await page.getByLabel('Log files').setInputFiles(file(swedishCsv([run('W1', 2, 1, 3)])));
    await page.getByText("Times are read in Europe/London, which is the fleet's time zone.").waitFor();
    await page.getByLabel('Time zone').selectOption('Europe/Stockholm');
    await page.getByText(/as you chose\. The first time, 2025-03-04 08:00:00, is 4 March 2025.* 07:00 UTC/).waitFor();
    await button(page, 'Import 1 file').click();
    await page.getByText(/first\.csv has 86 rows .* their km count twice/).waitFor();
    await page.getByText(/also has 43 rows that the new files lack/).waitFor();
    expect(await seriousFindings(page)).toEqual([]);
    await button(page, 'Import 1 file and replace').click();
    await page.getByText(/This import replaced 86 rows/).waitFor();
    expect(await read(west.manager, 'fleet', west.fleetId, 'km timeZone')).toEqual({
      km: expect.closeTo(480, 0),
      timeZone: 'Europe/Stockholm',
    });
  });

  it('columns that are not recognised are chosen from lists with sample values', async () => {
    const east = await addCompany(portal, 'East');
    // Coordinates in microdegrees, under headers that say nothing.
    const rows = plainCsv([run('E1', 3, 0, 1)])
      .trim()
      .split('\n')
      .slice(1)
      .map((row) => `${row},0.5,0.25`);
    const page = await visit(east.manager, '/imports/');
    await page
      .getByLabel('Log files')
      .setInputFiles(
        file(
          ['f1,f2,f3,f4,f5,f6', ...rows]
            .join('\n')
            .replaceAll(/,(5\d|14)\.\d+/g, (cell) => `,${Math.round(Number(cell.slice(1)) * 1e6)}`),
        ),
      );
    await page.getByLabel('Latitude').waitFor();
    await page.getByText(/Some columns were not recognised/).waitFor();
    await page.getByLabel('Truck', { exact: true }).selectOption({ label: 'f1 (E1)' });
    await page.getByLabel('Time', { exact: true }).selectOption('f2');
    await page.getByLabel('Latitude').selectOption({ label: 'f3 (57000000 | 57044966 | 57089932)' });
    await page.getByLabel('Longitude').selectOption({ label: 'f4 (14000000)' });
    await page.getByText('The times in this file state their own offset').waitFor();
    await button(page, 'Import 1 file').click();
    await page.getByText('Rows kept').waitFor();
    expect((await read(east.manager, 'fleet', east.fleetId, 'km')).km).toBeCloseTo(120, 0);
  });

  it("the fleet's screen shows and changes its time zone, and checks a typed range", async () => {
    const page = await visit(north.manager, '/fleets/');
    expect(await rowsOf(region(page, 'North'))).toMatchObject([{ 'Time zone': 'Europe/Stockholm' }]);
    await button(page, 'Edit the fleet North').click();
    const dialog = await fillDialog(page, {
      'How the range is given': 'As usable range',
      'Usable range (km)': '30000',
    });
    await dialog.getByText('Enter a range from 5 to 4,999 km.').waitFor();
    await button(dialog, 'Cancel').click();
    const fields = {
      'How the range is given': 'As usable range',
      'Usable range (km)': '3000',
      'Time zone': 'Europe/Helsinki',
    };
    await submit(button(page, 'Edit the fleet North'), fields);
    await page.getByText('North: The range is 3,000 km, outside the usual 50 to 1,000.').waitFor();
    expect(await rowsOf(region(page, 'North'))).toMatchObject([{ 'Time zone': 'Europe/Helsinki' }]);
  });
});
