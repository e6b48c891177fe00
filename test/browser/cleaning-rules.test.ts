import { CLEANING_RULES } from '@haulwatt/telematics';
import { expect, it, onTestFinished } from 'vitest';
import { fixture } from '../cli/haulwatt.js';
import { addCompany } from '../portal/steps.js';
import { borrowPortal } from '../support/shared-portal.js';
import { launchChromium } from './chromium.js';
import { describeInBrowser } from './in-browser.js';
import { button, openVisitor, seriousFindings, settled } from './visitor.js';

describeInBrowser('cleaning rules in the import form', () => {
  it('a rule can be turned off by the name that warnings give it', async () => {
    const [portal, browser] = await Promise.all([borrowPortal(), launchChromium()]);
    onTestFinished(async () => void (await Promise.all([browser.close(), portal.stop()])));
    const { manager } = await addCompany(portal, 'North');
    const { page, faults } = await openVisitor(browser, portal.url, manager);
    await page.goto('/imports/');
    await settled(page);
    await page.getByLabel('Log files').setInputFiles(fixture('misreads/ferry.csv'));
    await page.getByText('Cleaning rules').click();
    for (const label of Object.values(CLEANING_RULES)) expect(await page.getByLabel(label).isChecked()).toBe(true);
    await page.getByLabel('Ferries and trains').uncheck();
    await page.getByText('Cleaning rules (1 off)').waitFor();
    expect(await seriousFindings(page)).toEqual([]);
    await button(page, 'Import 1 file').click();
    await page.getByText('Rows kept').waitFor();
    const { trucks } = await manager.query('{ trucks { nodes { km } } }');
    expect(trucks.nodes).toEqual([{ km: expect.closeTo(130, 0) }]);
    expect(faults).toEqual([]);
  });
});
