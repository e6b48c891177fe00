import { expect, it } from 'vitest';
import { euros, number, percent } from '../../apps/dashboard/src/text/format.js';
import { createSavingsPlan } from '../portal/paying-yards.js';
import { advance, read, setUpLanes, solve } from '../portal/steps.js';
import { LUCKY_YARDS } from '../portal/yards.js';
import { sql } from '../support/databases.js';
import { checksEnded } from '../support/planning.js';
import { businessOf } from './business.js';
import { describeInBrowser } from './in-browser.js';
import { withPortal } from './solved-portal.js';
import { DARK_PHONE, expectSound } from './sound.js';
import { button, region, rowsOf } from './visitor.js';

const shareRange = ([low, high]: number[]): string => `${number(100 * low, 1)} to ${percent(high)}`;

describeInBrowser('the figures to expect on other weeks', () => {
  const scene = withPortal(async (portal) => {
    const { admin, north, network } = await setUpLanes(portal, LUCKY_YARDS);
    const plan = await createSavingsPlan(admin, network.id, [0.6]);
    const [phaseId] = plan.phaseIds;
    await solve(admin, plan.id);
    await advance(admin, phaseId, 'proposePhase');
    await checksEnded(portal);
    const { fleets } = await read(
      admin,
      'phase',
      phaseId,
      'fleets { electrifiedShare expectedShare expectedShareRange }',
    );
    return { admin, manager: north.manager, phaseId, stated: fleets[0], databaseUrl: portal.databaseUrl };
  });

  it('lead a proposal, and tell a manager that its share is expected under the threshold', async () => {
    const { manager, phaseId, stated } = scene;
    const page = await scene.visit(manager, '/phases/', DARK_PHONE);
    await region(page, 'Phase 1').getByText('Expected under the threshold').waitFor();
    await expectSound(page);
    await button(region(page, 'Phase 1'), 'Accept').click();
    const summary = region(page, 'Phase 1 in brief');
    const [{ expectedSavingEurAYear }] = (await businessOf(manager, phaseId)).accounts;
    await summary.getByText(`North ${euros(Math.abs(expectedSavingEurAYear))} per year`).waitFor();
    await summary
      .getByText(`${percent(stated.expectedShare)} in Phase 1, which is under its threshold of 60%.`)
      .waitFor();
    expect(await rowsOf(summary.locator('div:has(> table[aria-label^="Share of km"])'))).toMatchObject([
      {
        Expected: percent(stated.expectedShare),
        Range: shareRange(stated.expectedShareRange),
        'On the planned weeks': percent(stated.electrifiedShare),
      },
    ]);
  });

  it('open the report', async () => {
    const { expectedShare, expectedShareRange } = scene.stated;
    const page = await scene.visit(scene.manager, '/report/');
    await page
      .getByText(`an expected ${percent(expectedShare)} (range ${shareRange(expectedShareRange)}) for North`)
      .waitFor();
    await expectSound(page);
  });

  it('are said to be missing in a phase of an earlier release, until the administrator asks for them', async () => {
    await sql(
      scene.databaseUrl,
      `update phase_fleets set detail = detail::jsonb - 'estimate',
         summary = summary::jsonb - 'expectedShare' - 'expectedShareRange'`,
    );
    const page = await scene.visit(scene.admin, '/business-case/');
    await page.getByText('Phase 1 has no estimate for other weeks yet').waitFor();
    await button(page, 'Estimate other weeks').click();
    await page.getByText(`North is expected to reach ${percent(scene.stated.expectedShare)}`).waitFor();
  });
});
