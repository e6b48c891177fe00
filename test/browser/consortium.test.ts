// One consortium's story, in order: each step builds on those before it. Nobody reloads a page to learn of news.
import { sampleLogs } from '@haulwatt/sample';
import type { Browser, Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect, it } from 'vitest';
import { type LaneTruck, NORTH, onLane, placeOn, plainCsv, RANGE_KM, SOUTH } from '../portal/lanes.js';
import { act, asItIs, buildNetwork, createPlan, importFiles, read } from '../portal/steps.js';
import {
  authenticator,
  clientOf,
  type Data,
  type IdentityProvider,
  identityProvider,
  type Mailbox,
  sql,
  startPortalWithMail,
  type TestPortal,
} from '../support/index.js';
import { startImport, succeeds, uploadFile } from '../support/planning.js';
import { launchChromium } from './chromium.js';
import { describeInBrowser } from './in-browser.js';
import { expectSound } from './sound.js';
import {
  button,
  fillDialog,
  goTo,
  openVisitor,
  region,
  SIGNED_OUT,
  seriousFindings,
  settled,
  submit,
} from './visitor.js';

const PASSWORD = 'kettle orbit lantern';
const NEXT_PASSWORD = 'harbour pencil thunder';
const PATIENTLY = { timeout: 60_000 };

const status = (code: number) => `a status of ${code} `;

/** All three share lane 0, and each has its other lanes to itself. */
const WEST: readonly LaneTruck[] = [
  { id: 'W-one', lane: 0, days: 8 },
  { id: 'W-two', lane: 6, days: 6 },
  { id: 'W-three', lane: 7, days: 4 },
];

describeInBrowser('a consortium of three rivals', () => {
  let browser: Browser;
  let provider: IdentityProvider;
  let portal: TestPortal & { mailbox: Mailbox };
  /** Each has a browser of their own. `api` is their script, which sets the scene. */
  const [admin, north, south, west]: Data[] = ['Planner', 'North', 'South', 'West'].map((name) => ({
    name,
    email: `${name.toLowerCase()}@example.com`,
  }));
  const operators = [north, south, west];
  let network: Data;
  let plan: Data;
  /** How the present step is rightly refused. A browser logs each as an error. */
  let refusals: string[] = [];

  beforeAll(async () => {
    provider = await identityProvider();
    [browser, portal] = await Promise.all([launchChromium(), startPortalWithMail({ env: provider.env })]);
    await provider.serve(portal.url);
    for (const person of [admin, ...operators]) Object.assign(person, await openVisitor(browser, portal.url));
  });
  afterEach(() => {
    const expected = [`another host: ${provider.url}/`, ...refusals];
    refusals = [];
    const faults = [admin, ...operators].flatMap((person) => person.faults.splice(0));
    expect(faults.filter((fault) => !expected.some((text) => fault.includes(text)))).toEqual([]);
  });
  afterAll(() => Promise.all([browser?.close(), portal?.stop(), provider?.stop()]));

  const isIn = (page: Page) => page.getByRole('link', { name: 'Your account' }).waitFor();
  const mailTo = ({ email }, subject: RegExp) => portal.mailbox.next(email, subject);
  const siteOn = (place: string) => network.sites.find((site) => onLane(site) === place);
  const stationsOf = async (person, phaseId: string) =>
    (await read(person.api, 'phase', phaseId, 'stations { name lat lon isApproximate }')).stations;
  const addLogs = ({ api, fleetId }, trucks: readonly LaneTruck[]) =>
    importFiles({ manager: api, fleetId } as Data, { 'logs.csv': plainCsv(trucks) });

  async function giveScript(person) {
    await isIn(person.page);
    const cookie = (await person.page.context().cookies()).map(({ name, value }) => `${name}=${value}`).join('; ');
    const { secret } = await act(clientOf(portal.url, { cookie }), 'createApiKey', { name: 'Script' }, 'secret');
    person.api = portal.client(secret);
  }

  async function choosePassword({ page }, action: string, password = PASSWORD) {
    await page.getByLabel('New password').fill(password);
    await button(page, action).click();
  }

  async function signOut({ page }) {
    await button(page, 'Sign out').click();
    await page.getByRole('heading', { name: 'Sign in' }).waitFor();
  }

  async function enterCode({ page }, code: string) {
    await page.getByLabel('Code', { exact: true }).fill(code);
    await button(page, 'Sign in').click();
  }

  async function enrol(person, { hasPassword = true, check = async (_page: Page) => {} } = {}) {
    const { page } = person;
    if (hasPassword) await page.getByLabel('Your password').fill(PASSWORD);
    await button(page, 'Begin').click();
    await page.getByRole('img', { name: 'QR code' }).waitFor();
    const key = await page.getByLabel('Key', { exact: true }).innerText();
    await check(page);
    await page.getByLabel('Code from the app').fill(authenticator(key).code());
    await button(page, 'Turn it on').click();
    const codes = page.getByRole('list', { name: 'Recovery codes' });
    person.recoveryCodes = (await codes.innerText()).split('\n');
    person.app = authenticator(key);
    await check(page);
    await button(page, 'I have kept them').click();
    await isIn(page);
  }

  async function openNotice({ page }, title: string) {
    await page.getByRole('link', { name: /^Inbox, \d+ unread$/ }).click();
    await page.getByRole('list', { name: 'Notices' }).getByRole('link', { name: title }).first().click();
    await page.getByRole('list', { name: 'Notices' }).waitFor({ state: 'detached' });
    await settled(page);
  }

  it('the administrator is refused a common password', async () => {
    refusals = [status(400)];
    const { page } = admin;
    await page.goto(portal.setupUrl);
    await page.getByLabel('Your name').fill(admin.name);
    await page.getByLabel('Email').fill(admin.email);
    await choosePassword(admin, 'Create account', 'password123');
    await page.getByText('This password is too common').waitFor();
    await choosePassword(admin, 'Create account');
    await giveScript(admin);
    for (const operator of operators) {
      const { id, fleets } = await act(admin.api, 'createOperator', { name: operator.name }, 'id fleets { id }');
      Object.assign(operator, { id, fleetId: fleets[0].id });
    }
  });

  it('invitations come by mail, and a fresh one works at once when pasted over a dead one', async () => {
    refusals = [status(404)];
    for (const { email, id } of operators)
      await act(admin.api, 'inviteMember', { email, role: 'MANAGER', operatorId: id });
    const dead = await mailTo(north, /invited/);
    await goTo(admin.page, 'Members');
    await button(admin.page, 'Invite someone').click();
    const dialog = await fillDialog(admin.page, { Email: north.email, Operator: 'North' });
    await dialog.getByText(`This link is being mailed to ${north.email}.`).waitFor();
    await button(dialog, 'Close').click();

    portal.mailbox.refusal = (address) => (address === 'nobody@example.com' ? 550 : undefined);
    await act(admin.api, 'inviteMember', { email: 'nobody@example.com', role: 'ADMIN' });
    await region(admin.page, 'Mail that has not been sent')
      .getByRole('row', { name: /nobody@.* Given up .*550/ })
      .waitFor();

    await north.page.goto(dead.link);
    await north.page.getByText('it has been used or withdrawn').waitFor();
    for (const manager of [north, west]) {
      await manager.page.goto((await mailTo(manager, /invited/)).link);
      await manager.page.getByText(`You are invited as a manager for ${manager.name}.`).waitFor();
      await manager.page.getByLabel('Your name').fill(`${manager.name} manager`);
      await choosePassword(manager, 'Create account');
      await giveScript(manager);
    }
  });

  it('single sign-on lets in an invited manager, and no stranger', async () => {
    const { page } = south;
    async function signOn(address: string) {
      await button(page, 'Continue with Freight ID').click();
      await page.getByLabel('Address').fill(address);
      await button(page, 'Continue').click();
    }
    await page.goto('/');
    await signOn('stranger@example.com');
    await page.getByText('That account is not a member here.').waitFor();
    expect(await seriousFindings(page)).toEqual([]);
    // The provider remembers the stranger, so it must be told to ask again.
    await signOn(south.email);
    await giveScript(south);
    expect((await south.api.query('{ me { role operator { name } } }')).me).toEqual({
      role: 'MANAGER',
      operator: { name: 'South' },
    });
  });

  it('the administrator sets up a second factor and requires it, and open screens ask for one', async () => {
    refusals = SIGNED_OUT;
    const { page } = admin;
    await page.getByRole('link', { name: 'Your account' }).click();
    await button(region(page, 'Second factor'), 'Set up').click();
    await enrol(admin);
    await region(page, 'Second factor').getByText('Recovery codes left').waitFor();
    await goTo(page, 'Members');
    await page.getByText('Members without one: 3.').waitFor();
    await submit(button(page, 'Require it'));

    await enrol(north, { check: expectSound });
    await enrol(south, { hasPassword: false });
    await enrol(west);
    await page.getByText('It is required of every member. Members without one: 0.').waitFor();
  });

  it('neither single sign-on nor a forgotten password gets round the code', async () => {
    refusals = [status(400), ...SIGNED_OUT];
    await signOut(south);
    await button(south.page, 'Continue with Freight ID').click();
    await enterCode(south, south.app.wrongCode());
    await south.page.getByText('The code is wrong.').waitFor();
    await enterCode(south, south.app.code());
    await isIn(south.page);

    const { page } = west;
    await signOut(west);
    await button(page, 'Forgot your password?').click();
    await page.getByLabel('Email').fill(west.email);
    await button(page, 'Mail me a link').click();
    await page.getByText('a link is on its way').waitFor();
    await page.goto((await mailTo(west, /new password/)).link);
    await choosePassword(west, 'Set password', NEXT_PASSWORD);
    await enterCode(west, west.recoveryCodes[0]);
    await isIn(page);
    expect((await west.api.query('{ me { signIn { recoveryCodesLeft } } }')).me.signIn.recoveryCodesLeft).toBe(9);
  });

  it("the map for a depot opens on the fleet's stops, and swapped coordinates are not taken", async () => {
    const logs = [NORTH, SOUTH, WEST];
    await Promise.all(
      operators.map(async (operator, index) => {
        await addLogs(operator, logs[index]);
        await act(operator.api, 'updateFleet', { id: operator.fleetId, range: { kind: 'KM', rangeKm: RANGE_KM } });
      }),
    );
    network = await buildNetwork(admin.api);

    const { page } = north;
    await goTo(page, 'Sites and depots');
    await page.locator('canvas').click();
    await button(page, 'Add a depot charger at the pin').click();
    const middle = async (label: string) => Number(await page.getByLabel(label).inputValue());
    expect(await middle('Latitude')).toBeCloseTo(placeOn(0, 90).lat, 0);
    expect(await middle('Longitude')).toBeCloseTo(placeOn(2.5, 0).lon, 0);
    const { lat, lon } = placeOn(5, 0);
    const dialog = await fillDialog(page, { Latitude: `${lon}`, Longitude: `${lat}` });
    await button(dialog, 'Swap them').click();
    await (await fillDialog(page)).waitFor({ state: 'hidden' });
    expect((await north.api.query('{ listedSites { lat lon } }')).listedSites).toEqual([{ lat, lon }]);
  });

  it('a solve takes thresholds that are typed but unsaved, and avoids a place that is kept private', async () => {
    await goTo(west.page, 'Sites and depots');
    await submit(button(west.page, `Keep ${siteOn('6/60').name} private`));
    await region(west.page, 'Your own places').getByText('Kept private').waitFor();

    plan = await createPlan(admin.api, network.id, [0.3, 0.3]);
    const { page } = admin;
    await goTo(page, 'Phases');
    for (const { name } of operators) await page.getByLabel(`Threshold of ${name} in Phase 2`).fill('60');
    await button(page, 'Solve').click();
    await region(page, 'Phase 2').getByText('4 stations, 3 new').waitFor();
    // West's busier lane 6 would otherwise have been chosen.
    expect((await stationsOf(admin, plan.phaseIds[1])).map(onLane).sort()).toEqual(['0/60', '1/60', '2/60', '7/60']);
  });

  it('the administrator sees what each will be shown, and a proposal reaches screens, inboxes and mail', async () => {
    await goTo(north.page, 'Phases');
    const { page } = admin;
    await submit(button(region(page, 'Phase 1'), 'Propose'));
    await button(region(page, 'Phase 2'), 'Propose').click();
    await page.getByLabel('What is shown to').selectOption({ label: 'North' });
    await page.getByText('North sees 2 of 4 stations only by town').waitFor();
    const preview = await page.getByRole('table', { name: 'Stations as North sees them' }).innerText();
    await (await fillDialog(page, { 'Answer by (optional)': '2099-01-15' })).waitFor({ state: 'hidden' });

    await region(north.page, 'Phase 2').getByText('Answer by 15 Jan 2099').waitFor();
    const rough = (await stationsOf(north, plan.phaseIds[1])).filter(({ isApproximate }) => isApproximate);
    expect(rough).toHaveLength(2);
    for (const { name, lat } of rough) {
      expect(preview).toContain(name);
      expect(preview).toContain(lat.toFixed(3));
      expect(Math.abs(lat - placeOn(0, 60).lat)).toBeGreaterThan(0.001);
    }
    await openNotice(west, 'Phase 2 of Rollout is proposed');
    await region(west.page, 'Phase 2').getByText('It builds on 1 place of your own').waitFor();
    await south.page.goto((await mailTo(south, /Phase 2 of Rollout is proposed/)).link);
    await region(south.page, 'Phase 2').waitFor();
  });

  it("a rival's own place is approximate until its operator releases it", async () => {
    const approximate = () => north.page.locator('main').getByText('Approximate', { exact: true }).count();
    await north.page.goto('/shares/?phase=2');
    await expect.poll(approximate, PATIENTLY).toBe(2);

    const { name, lat, lon } = siteOn('2/60');
    await region(south.page, 'Phase 2').getByRole('link', { name: 'See your places' }).click();
    await submit(button(region(south.page, 'Your own places'), `Release ${name}`));
    await expect.poll(approximate, PATIENTLY).toBe(1);
    expect(await stationsOf(north, plan.phaseIds[1])).toContainEqual({ name, lat, lon, isApproximate: false });
  });

  it('answers reach the administrator, the silent are reminded, and a commit is told to all', async () => {
    const { page } = admin;
    await goTo(north.page, 'Phases');
    for (const phase of ['Phase 1', 'Phase 2']) await submit(button(region(north.page, phase), 'Accept'));
    await submit(button(region(west.page, 'Phase 2'), 'Object'), { Reason: 'Our customer moves in June' });
    await region(page, 'Phase 2').getByText('Our customer moves in June').waitFor();
    await mailTo(admin, /West has answered Phase 2/);

    await submit(button(page, 'Remind operators to answer Phase 2'));
    await mailTo(south, /Reminder/);
    await submit(button(region(page, 'Phase 1'), 'Commit'));
    await region(west.page, 'Phase 1').getByText('Committed').waitFor();
    for (const operator of operators) await mailTo(operator, /Phase 1 of Rollout is committed/);
    expect(portal.mailbox.mails.filter(({ subject }) => /Reminder/.test(subject)).map(({ to }) => to)).toEqual([
      [south.email],
    ]);
  });

  it('newer logs are followed up, and the administrator hears of a fleet under its threshold', async () => {
    // In April North drives 240 km on the committed lane, and 1,440 on another.
    await addLogs(north, [
      { id: 'N-one', lane: 0, days: 2, firstDay: 30 },
      { id: 'N-three', lane: 3, days: 12, firstDay: 30 },
    ]);
    await openNotice(admin, 'under its threshold');
    const april = region(admin.page, 'North, month by month').getByRole('row', { name: /Apr/ });
    expect(await april.innerText()).toMatch(/38\.1%\s+14\.3%/);
    await goTo(south.page, 'Follow-up');
    await south.page.getByText('There are no newer logs yet').waitFor();
  });

  it('a scheduled solve is offered beside the proposal, and taking it warns and keeps the answers', async () => {
    const { page } = admin;
    await goTo(page, 'Phases');
    await button(page, 'Schedule a solve of Phase 2').click();
    await page.getByLabel('First rebuild the network').check();
    await (await fillDialog(page, { 'Solve at': '2099-01-01T06:00' })).waitFor({ state: 'hidden' });
    // Its time comes now.
    await sql(
      portal.databaseUrl,
      `with due as (update jobs set run_at = now() where kind = 'schedule' and status = 'queued' returning id)
       select graphile_worker.remove_job(id::text) from due`,
    );
    const offer = region(page, 'Result of a scheduled solve');
    await offer.getByText(siteOn('3/60').name).waitFor();
    await mailTo(admin, /scheduled solve of Rollout has ended/);
    expect(await read(admin.api, 'phase', plan.phaseIds[1], 'status isStale')).toEqual({
      status: 'PROPOSED',
      isStale: false,
    });
    await region(page, 'Phase 2').getByText('Accepted').waitFor();

    await button(offer, 'Take the result').click();
    const stakes = await page.getByRole('list', { name: 'Proposals at stake' }).innerText();
    for (const words of ['Phase 2 of Rollout', 'North has accepted', 'West objects']) expect(stakes).toContain(words);
    await fillDialog(page);
    await region(page, 'Earlier answers')
      .getByRole('row', { name: /North Acceptance Phase 2/ })
      .waitFor();
    await region(west.page, 'Phase 2').waitFor({ state: 'detached' });
    const history = await region(west.page, 'Earlier answers').innerText();
    expect(history).toContain('Our customer moves in June');
    expect(history).not.toContain('North');
  });

  it('a committed truck that newer logs put beyond any plan is released', async () => {
    await addLogs(south, [
      { id: 'S-one', lane: 0, days: 1, firstDay: 8, stopsKm: [0, 300] },
      { id: 'S-two', lane: 2, days: 8, firstDay: 6 },
    ]);
    const { id: networkId } = await buildNetwork(admin.api);
    await act(admin.api, 'updatePlan', { ...(await asItIs(admin.api, plan.id, 'plan')), networkId });
    const { page } = admin;
    await button(page, 'Solve').click();
    await page.getByRole('table', { name: 'Trucks that no plan can serve' }).getByText('S-one').waitFor();
    await submit(button(page, 'Release committed trucks'));
    await page.getByText('Truck "S-one" of South is no longer electric').first().waitFor();
    expect((await stationsOf(admin, plan.phaseIds[1])).map(onLane)).toEqual(expect.arrayContaining(['2/60', '4/60']));
  });

  it('a long solve is cancelled and changes nothing, and another is stopped and keeps its best', async () => {
    const fleetIds = await Promise.all(
      sampleLogs({ trucks: 60, days: 14 }).map(async (log, index) => {
        const { api, id: operatorId } = operators[index];
        const { id } = await act(api, 'createFleet', { operatorId, name: log.name }, 'id');
        await succeeds(api, await startImport(api, id, await uploadFile(api, log.open())));
        return id;
      }),
    );
    // The plain MILP needs minutes to prove anything of these fleets.
    const settings = { method: 'MILP', timeLimitSeconds: 3600 };
    const large = await buildNetwork(admin.api, { fleetIds });
    const { id, phaseIds } = await createPlan(admin.api, large.id, [0.5], { name: 'Long haul', settings });
    const { page } = admin;
    await page.goto(`/phases/?plan=${id}`);

    await button(page, 'Solve').click();
    await page.getByText('Best so far').waitFor();
    await button(page, 'Cancel').click();
    await page.getByText('The last solve was cancelled, and changed nothing.').waitFor();
    expect(await stationsOf(admin, phaseIds[0])).toEqual([]);

    await button(page, 'Solve').click();
    await button(page, 'Stop and keep the best').click();
    await button(region(page, 'Phase 1'), 'Propose').waitFor();
    const { solution, fleets } = await read(
      admin.api,
      'phase',
      phaseIds[0],
      'solution { stationCount lowerBound } fleets { electrifiedShare }',
    );
    expect(solution.lowerBound).toBeLessThan(solution.stationCount);
    expect(fleets.map(({ electrifiedShare }) => electrifiedShare >= 0.5)).toEqual([true, true]);
  });

  it('a member gets new recovery codes, and one who has lost everything is reset by the administrator', async () => {
    refusals = SIGNED_OUT;
    await west.page.getByRole('link', { name: 'Your account' }).click();
    await button(west.page, 'New recovery codes').click();
    await button(await fillDialog(west.page, { 'Your password': NEXT_PASSWORD }), 'I have kept them').click();
    await region(west.page, 'Second factor').getByText('10', { exact: true }).waitFor();

    await signOut(north);
    await goTo(admin.page, 'Members');
    await submit(button(admin.page, 'Reset the second factor of North manager'));
    await mailTo(north, /reset your second factor/);
    await north.page.getByLabel('Email').fill(north.email);
    await north.page.getByLabel('Password').fill(PASSWORD);
    await button(north.page, 'Sign in').click();
    await north.page.getByRole('heading', { name: 'Set up a second factor' }).waitFor();
  });

  it('no mail has named a place, a truck, a share or a comment', () => {
    const texts = portal.mailbox.mails
      .map(({ subject, text, link }) => `${subject} ${text.replace(link, '')}`)
      .join('\n');
    expect(texts).toContain('is proposed');
    const secrets = [...network.sites.map(({ name }) => name), ...[...NORTH, ...SOUTH, ...WEST].map(({ id }) => id)];
    expect([...secrets, '%', 'customer'].filter((secret) => texts.includes(secret))).toEqual([]);
  });
});
