import { expect, it } from 'vitest';
import { placeOn } from '../portal/lanes.js';
import { read, setUpLanes, solve } from '../portal/steps.js';
import { BUSES, createToursPlan } from '../portal/yards.js';
import { describeInBrowser } from './in-browser.js';
import { withPortal } from './solved-portal.js';
import { expectSound } from './sound.js';
import { button, goTo, region, rowsOf, submit } from './visitor.js';

describeInBrowser('doubtful depots', () => {
  const scene = withPortal(async (portal) => {
    const { admin, north, network } = await setUpLanes(portal, BUSES);
    const plan = await createToursPlan(admin, network.id, [0.8]);
    await solve(admin, plan.id);
    return { admin, north, plan };
  });
  const phases = (member) => scene.visit(member, `/phases/?plan=${scene.plan.id}`);

  it('the administrator is asked before proposing and before committing', async () => {
    const page = await phases(scene.admin);
    const dialog = page.getByRole('dialog');
    await button(page, 'Propose').click();
    await dialog.getByText(/North: 2\selectric trucks at 2\sdoubtful depots/).waitFor();
    await button(dialog, 'Propose to the operators').click();
    expect((await read(scene.admin, 'phase', scene.plan.phaseIds[0], 'status')).status).toBe('DRAFT');
    await dialog.getByLabel('Propose despite the doubtful depots').check();
    await button(dialog, 'Propose to the operators').click();
    await button(page, /^Commit$/).click();
    await dialog.getByLabel('Commit despite the doubtful depots').waitFor();
  });

  it('a manager is warned on accepting, confirms one depot and names the real one for the rest', async () => {
    const page = await phases(scene.north.manager);
    await button(page, /^Accept$/).click();
    await page
      .getByRole('dialog')
      .getByText(/2 electric trucks at 2 doubtful depots.*fall silent/)
      .waitFor();
    await button(page, 'Cancel').click();

    await goTo(page, 'Depots and pools');
    await page.getByText(/2\sdoubtful depots.*only in service/).waitFor();
    await expectSound(page);
    await button(page, /^Confirm /)
      .last()
      .click();
    await page.getByText(/1\sdoubtful depot\./).waitFor();
    const { lat, lon } = placeOn(0, -5);
    await submit(button(page, 'Name the depot'), { Latitude: `${lat}`, Longitude: `${lon}` });
    await button(page, 'Name the depot').waitFor({ state: 'detached' });
    const rows = await rowsOf(region(page, /^Depots$/));
    expect(rows.map((row) => [row.Trucks, row.Grade])).toEqual([
      ['2', 'Sure'],
      ['1', 'Sure'],
    ]);
    expect(await page.locator('main').innerText()).not.toMatch(/never rests?/);
  });
});
