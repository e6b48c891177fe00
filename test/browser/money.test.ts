// The money on the screens, for a plan of each model. North and South share lane 0 in phase 1, and each adds a lane of
// its own in phase 2.
import type { Locator, Page } from 'playwright-core';
import { beforeAll, describe, expect, it } from 'vitest';
import { euros, exactEuros } from '../../apps/dashboard/src/text/format.js';
import { onLane } from '../portal/lanes.js';
import { act, advance, analyse, createPlan, read, setUpLanes, solve } from '../portal/steps.js';
import type { Data } from '../support/index.js';
import { businessOf } from './business.js';
import { describeInBrowser } from './in-browser.js';
import { withPortal } from './solved-portal.js';
import { expectSound } from './sound.js';
import { button, fillDialog, goTo, region, rowsOf, settled, submit } from './visitor.js';

const MODELS = { trucks: {}, tours: { model: 'TOURS', extraMinutes: 90, timeLimitSeconds: 2 } };
const NOT_DRIVABLE = /cannot be driven as promised\. A grid cap/i;

function stat(within: Locator, label: string): Locator {
  return within.locator(`dt:text-is("${label}") + dd`);
}

function stationsEur({ lines }: Data): number {
  return lines.filter(({ name }) => name.startsWith('station')).reduce((sum, line) => sum + line.investmentEur, 0);
}

describeInBrowser('the money on the screens', () => {
  const scene = withPortal(async (portal) => {
    const lanes = await setUpLanes(portal);
    const plans: Data = {};
    for (const [name, settings] of Object.entries(MODELS)) {
      plans[name] = await createPlan(lanes.admin, lanes.network.id, [0.3, 0.6], { name, settings });
      await solve(lanes.admin, plans[name].id);
      for (const id of plans[name].phaseIds) await advance(lanes.admin, id, 'proposePhase');
    }
    return { ...lanes, plans };
  });
  const { visit } = scene;
  const members = (): Data[] => [scene.admin, scene.north.manager];

  async function open(page: Page, path: string): Promise<Locator> {
    await page.goto(path);
    await settled(page);
    return page.locator('main');
  }

  it.each(Object.keys(MODELS))("by %s, every screen and the report show the API's investment", async (model) => {
    const { id, phaseIds } = scene.plans[model];
    for (const member of members()) {
      const { whole, accounts } = await businessOf(member, phaseIds[1]);
      const { investmentEur, savingEurAYear } = whole ?? accounts[0];
      const page = await visit(member, `/phases/?plan=${id}`);
      await region(page, 'Phase 2')
        .getByText(`Investment: ${euros(investmentEur)} for`)
        .waitFor();
      await (await open(page, `/?plan=${id}`)).getByText(`Investment: ${euros(investmentEur)} for`).waitFor();
      for (const [path, media] of [
        ['/business-case/', 'screen'],
        ['/report/', 'print'],
      ] as const) {
        await page.emulateMedia({ media });
        await page.goto(`${path}?plan=${id}`);
        const summary = region(page, 'Phase 2 in brief');
        expect(await stat(summary, 'Investment').innerText()).toBe(euros(investmentEur));
        expect(await stat(summary, 'Yearly saving').innerText()).toBe(euros(savingEurAYear));
        expect((await rowsOf(region(page, 'Business case by phase')))[1]).toMatchObject({
          Investment: exactEuros(investmentEur),
          'Yearly saving on the planned weeks': exactEuros(savingEurAYear),
        });
      }
    }
  });

  it.each(Object.keys(MODELS))('by %s, who pays always shows the split in force', async (model) => {
    const { admin, plans } = scene;
    const { id, phaseIds } = plans[model];
    const pages = await Promise.all(
      members().map((member) => visit(member, `/business-case/?question=who-pays&plan=${id}`)),
    );
    async function expectInForce(split: string, alternatives: RegExp): Promise<void> {
      for (const [index, page] of pages.entries()) {
        const { whole, accounts } = await businessOf(members()[index], phaseIds[1]);
        await region(page, 'Investment under the alternatives').getByText(alternatives).first().waitFor();
        const card = region(page, 'Who pays what up to Phase 2');
        await card.getByText(`The split in force is ${split}.`).waitFor();
        expect(await rowsOf(card)).toMatchObject(
          [...accounts, ...(whole ? [whole] : [])].map((account) => ({
            Operator: account.operator?.name ?? 'All operators',
            Stations: exactEuros(stationsEur(account)),
            Investment: exactEuros(account.investmentEur),
          })),
        );
      }
    }

    await analyse(admin, { phaseId: phaseIds[0], kind: 'COST_SPLIT' });
    await expectInForce('by energy', /have not been worked out for Phase 2/);

    await submit(button(pages[0], 'Work it out'));
    await expectInForce('by energy', /^about €/);
    const { accounts } = await businessOf(scene.north.manager, phaseIds[1]);
    expect(await rowsOf(region(pages[1], 'Investment under the alternatives'))).toMatchObject([
      {
        Operator: 'North',
        'By energy (in force)': exactEuros(accounts[0].investmentEur),
        'By contribution': expect.stringMatching(/^about €/),
        'Going alone': expect.stringMatching(/^about €/),
      },
    ]);
    await expectSound(pages[1]);

    await act(admin, 'setTerms', { planId: id, split: 'SHAPLEY' });
    await expectInForce('by contribution', /have changed since|have not been worked out/);
    await act(admin, 'setTerms', { planId: id, split: 'ENERGY' });
  });

  it('a plan that pays says that its last phase lowers the net present value', async () => {
    const { admin, north, plans } = scene;
    const { id, phaseIds } = plans.trucks;
    const { whole } = await businessOf(admin, phaseIds[1]);
    const prices = [{ name: 'dieselEurPerLitre', value: 1.01 * whole.breakEvenDieselEurPerLitre }];
    await act(admin, 'setTerms', { planId: id, prices });
    for (const member of [admin, north.manager]) {
      const [first, second] = (await Promise.all(phaseIds.map((phaseId) => businessOf(member, phaseId)))).map(
        (business: Data) => business.whole ?? business.accounts[0],
      );
      expect(second.pays).toBe(true);
      expect(second.addedNpvEur).toBeLessThan(0);
      expect(second.addedNpvEur).not.toBeCloseTo(second.npvEur - first.npvEur, -2);
      for (const path of ['/business-case/', '/report/']) {
        const page = await visit(member, `${path}?plan=${id}`);
        const summary = await region(page, 'Phase 2 in brief').innerText();
        expect(summary).toContain('Up to Phase 2, the plan pays for');
        expect(summary).toContain(`Phase 2 itself lowers the net present value by ${euros(-second.addedNpvEur)}.`);
        expect(summary).toContain(`This phase adds ${euros(second.addedNpvEur)}.`);
        expect(summary).toContain('also lengthens the period counted');
        expect(await rowsOf(region(page, 'Business case by phase'))).toMatchObject(
          [first, second].map(({ npvEur, addedNpvEur }) => ({
            'Net present value': exactEuros(npvEur),
            'Of which this phase adds': exactEuros(addedNpvEur),
          })),
        );
      }
    }
  });

  describe('of a phase that would pay, but cannot be driven under a grid cap', () => {
    let id: string;
    let siteName: string;
    const tabs = (...slugs: string[]): string[] => slugs.map((slug) => `/business-case/?question=${slug}&`);
    const shared = ['/?', '/phases/?', '/report/?', ...tabs('does-it-pay', 'chargers', 'who-pays')];

    beforeAll(async () => {
      const { admin, north, network, plans } = scene;
      const { siteId, name } = network.sites.find((site) => onLane(site) === '2/60');
      const phaseId = plans.trucks.phaseIds[1];
      [id, siteName] = [plans.trucks.id, name];
      await act(admin, 'setTerms', { planId: id, prices: [{ name: 'dieselEurPerLitre', value: 20 }] });
      await act(admin, 'setSiteCharging', { planId: id, siteId, charging: { gridCapKw: 20 } });
      // The cap holds up only South's truck, so North is told of no fault.
      const seen = await businessOf(north.manager, phaseId);
      expect(seen).toMatchObject({ capFaults: [], accounts: [{ isDrivable: false }] });
      expect(seen.accounts[0].npvEur).toBeGreaterThan(0);
      for (const input of [{ kind: 'STRATEGIES' }, { kind: 'CURVE' }, { kind: 'BUDGET', maxStations: 3 }]) {
        await analyse(admin, { phaseId, ...input });
      }
    });

    async function expectReason(member: Data, paths: readonly string[]): Promise<void> {
      const page = await visit(member, '/members/');
      for (const path of paths) {
        const main = await open(page, `${path}plan=${id}`);
        expect(await main.getByText(NOT_DRIVABLE).first().innerText(), path).not.toContain(siteName);
        expect(await main.innerText(), path).not.toMatch(/plan pays|payback period|Foresight saves/);
        // Phase 1 can be driven, and keeps its badges where it is listed too.
        const green = main.locator('.text-good:not(tr:has-text("Phase 1") *, [aria-label="Phase 1"] *)');
        expect(await green.allInnerTexts(), path).toEqual([]);
      }
    }

    it("gets no favourable verdict, and the administrator's views say why", () => expectReason(scene.admin, shared));

    it('gets none in a comparison or an alternative plan', () =>
      expectReason(scene.admin, [
        `/plans/compare/?a=${id}&b=${scene.plans.tours.id}&`,
        ...tabs('foresight', 'curve', 'budget'),
      ]));

    it('gets none for an operator that cannot see the cap', () => expectReason(scene.north.manager, shared));

    it('is explained before accepting, and leaves the earlier phase its verdict', async () => {
      const page = await visit(scene.north.manager, `/business-case/?plan=${id}&phase=1`);
      const first = await region(page, 'Phase 1 in brief').innerText();
      expect(first).toContain('the plan pays for North');
      expect(first).not.toContain('cannot be driven');
      await goTo(page, 'Phases');
      await button(region(page, 'Phase 2'), 'Accept').click();
      await region(page, 'Phase 2 in brief').getByText(NOT_DRIVABLE).waitFor();
    });
  });

  it('prices are set before a solve, stay given at their default, and keep an earlier cost setting', async () => {
    const { admin, network } = scene;
    const settings = { ...MODELS.tours, siteCostEur: 123_000 };
    const { id } = await createPlan(admin, network.id, [0.3], { name: 'Priced', settings });
    async function given(): Promise<Data[]> {
      const { terms } = await read(admin, 'plan', id, 'terms { assumptions { name value source isGiven } }');
      return terms.assumptions.filter(({ isGiven }) => isGiven).map(({ name, value, source }) => [name, value, source]);
    }
    const expected = [
      ['dieselEurPerLitre', 1.25, 'Given'],
      ['tollFreeUntilYear', 2030.25, 'Given'],
      ['interest', 0.045, 'Given'],
      ['siteEur', 123_000, "From the plan's settings"],
    ];
    const page = await visit(admin, `/phases/?plan=${id}`);
    await submit(button(page, 'Prices'), {
      'Diesel (EUR/litre)': '1.25',
      'Electric trucks pay no toll until': '2030-04-01',
      'Interest (% per year)': '4.5',
    });
    expect(await given()).toEqual(expected);
    await submit(button(page, 'Prices'));
    await submit(button(page, 'Settings'));
    expect(await given()).toEqual(expected);

    await solve(admin, id);
    await submit(button(page, 'Prices'), { 'Electric truck (EUR)': '200000' });
    const advice = page.getByText('solving again may find a cheaper plan');
    await advice.waitFor();
    await solve(admin, id);
    await advice.waitFor({ state: 'detached' });
    await button(page, 'Prices').click();
    await expectSound(page);
    const dialog = await fillDialog(page, { 'Interest (% per year)': '60' });
    await dialog.getByRole('alert').getByText('Interest must be 0, or from 0.5% per year to 40% per year.').waitFor();
  });
});
