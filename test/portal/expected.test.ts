import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { sql } from '../support/databases.js';
import type { Data, TestPortal } from '../support/index.js';
import { checksEnded } from '../support/planning.js';
import { borrowPortal } from '../support/shared-portal.js';
import { createSavingsPlan, decisionOf, TOLL_PRICES } from './paying-yards.js';
import { act, advance, analyse, attempt, createPlan, read, setUpLanes, solve, succeeds } from './steps.js';
import { LUCKY_YARDS } from './yards.js';

const BY_TOURS = { settings: { model: 'TOURS' } };
const SHARES = 'fleets { electrifiedShare expectedShare expectedShareRange isEstimated cautions }';
const SAVING = 'savingEurAYear expectedSavingEurAYear expectedSavingRangeEurAYear';

let portal: TestPortal;
let admin: Data;
let north: Data;
let south: Data;
let network: Data;

beforeAll(async () => {
  portal = await borrowPortal();
  ({ admin, north, south, network } = await setUpLanes(portal, LUCKY_YARDS));
});
afterAll(() => portal?.stop());

const sharesIn = async (client, phaseId) => (await read(client, 'phase', phaseId, SHARES)).fleets;

async function download(client: Data, phaseId: string, name: string): Promise<string> {
  const { downloads } = await read(client, 'phase', phaseId, 'downloads { url }');
  return (await client.fetch(downloads.find(({ url }) => url.endsWith(name)).url)).text();
}

describe('the expected share', () => {
  let phaseId: string;
  let stated: Data[];

  beforeAll(async () => {
    const plan = await createPlan(admin, network.id, [0.6], BY_TOURS);
    [phaseId] = plan.phaseIds;
    await solve(admin, plan.id);
    stated = await sharesIn(admin, phaseId);
    await advance(admin, phaseId, 'proposePhase');
  });

  it('comes with the solve, and is lower where the trucks were lucky', () => {
    const [lucky, steady] = stated;
    expect(lucky.expectedShare).toBeLessThan(0.9 * lucky.electrifiedShare);
    expect(lucky.expectedShareRange[0]).toBeLessThan(lucky.expectedShare);
    expect(lucky.expectedShareRange[1]).toBeGreaterThan(lucky.expectedShare);
    expect(steady.expectedShare).toBeGreaterThan(0.9 * steady.electrifiedShare);
  });

  it('is rounded for a rival, which gets none of the cautions', async () => {
    const [own] = await sharesIn(north.manager, phaseId);
    expect(own).toEqual(stated[0]);
    expect(own.cautions.join(' ')).toContain('North');
    const rounded = (share) => Math.round(share * 1000) / 1000;
    expect((await sharesIn(south.manager, phaseId))[0]).toMatchObject({
      expectedShare: rounded(own.expectedShare),
      expectedShareRange: own.expectedShareRange.map(rounded),
      cautions: [],
    });
  });

  it('is in the notice of the proposal, which says that it is under the threshold', async () => {
    const detailFor = async ({ manager }) =>
      (await manager.query('{ notices { nodes { kind detail } } }')).notices.nodes.find(
        ({ kind }) => kind === 'phase.propose',
      ).detail;
    const detail = await detailFor(north);
    expect(detail).toContain(`North can expect ${(100 * stated[0].expectedShare).toFixed(1)}% of its km`);
    expect(detail).toContain('That is under its threshold of 60%.');
    expect(await detailFor(south)).not.toContain('North');
  });

  it('is in the downloads', async () => {
    const { expectedShare, expectedShareRange, cautions } = stated[0];
    const { phases } = JSON.parse(await download(admin, phaseId, 'plan.json'));
    expect(phases[0].fleets[0]).toMatchObject({ expectedShare, expectedShareRange, cautions });
    const [header, row] = (await download(north.manager, phaseId, 'shares.csv')).split(/\r?\n/);
    expect(header).toMatch(/,expected_share,expected_share_low,expected_share_high$/);
    expect(row.split(',').slice(-3).map(Number)).toEqual(
      [expectedShare, ...expectedShareRange].map((share) => expect.closeTo(share, 3)),
    );
  });

  it('comes with the next business case where an earlier release stored none', async () => {
    await checksEnded(portal);
    await sql(
      portal.databaseUrl,
      `update phase_fleets set detail = detail::jsonb - 'estimate',
         summary = summary::jsonb - 'expectedShare' - 'expectedShareRange' where phase_id = '${phaseId}'`,
    );
    expect((await sharesIn(north.manager, phaseId))[0]).toMatchObject({ expectedShare: null, isEstimated: false });
    await analyse(admin, { kind: 'BUSINESS', phaseId });
    expect((await sharesIn(north.manager, phaseId))[0]).toMatchObject({
      expectedShare: expect.closeTo(stated[0].expectedShare, 3),
      isEstimated: true,
    });
  });

  it('comes by itself after a solve that was stopped', async () => {
    const plan = await createPlan(admin, network.id, [0.6], BY_TOURS);
    const { id, job } = await act(admin, 'startSolve', { planId: plan.id }, 'id job { id }');
    await attempt(admin, 'cancelSolve', { id, keepBest: true });
    await succeeds(admin, job);
    await checksEnded(portal);
    expect((await sharesIn(admin, plan.phaseIds[0]))[0].expectedShare).toBeCloseTo(stated[0].expectedShare, 3);
  });

  it("still allows for the luck of a committed phase's trucks when the next phase is solved alone", async () => {
    const plan = await createPlan(admin, network.id, [0.6], BY_TOURS);
    await solve(admin, plan.id);
    await advance(admin, plan.phaseIds[0], 'proposePhase', 'commitPhase');
    await act(admin, 'addPhase', { planId: plan.id });
    await solve(admin, plan.id);
    const { phases } = await read(admin, 'plan', plan.id, `phases { ${SHARES} }`);
    expect(phases[1].fleets[0].expectedShare).toBeCloseTo(phases[0].fleets[0].expectedShare, 3);
  });
});

describe('the expected saving', () => {
  let plan: Data;
  let phaseId: string;
  const business = async (client) =>
    (await decisionOf(portal, client, phaseId, `business { whole { ${SAVING} } accounts { ${SAVING} } }`)).business;
  const lossOf = ({ savingEurAYear, expectedSavingEurAYear }) => savingEurAYear - expectedSavingEurAYear;

  beforeAll(async () => {
    plan = await createSavingsPlan(admin, network.id);
    [phaseId] = plan.phaseIds;
    await solve(admin, plan.id);
    await advance(admin, phaseId, 'proposePhase');
  });

  it('is the same in the solve, the business case and plan.json', async () => {
    const { whole, accounts } = await business(admin);
    const { solution } = await read(admin, 'phase', phaseId, `solution { ${SAVING} }`);
    expect(lossOf(accounts[0])).toBeGreaterThan(1000);
    expect(lossOf(whole)).toBeCloseTo(lossOf(accounts[0]) + lossOf(accounts[1]));
    const same = {
      savingEurAYear: expect.closeTo(whole.savingEurAYear),
      expectedSavingEurAYear: expect.closeTo(whole.expectedSavingEurAYear),
      expectedSavingRangeEurAYear: whole.expectedSavingRangeEurAYear.map((eur) => expect.closeTo(eur)),
    };
    expect(solution).toEqual(same);
    expect(JSON.parse(await download(admin, phaseId, 'plan.json')).phases[0]).toMatchObject(same);
  });

  it('reaches an operator for its own account alone', async () => {
    expect(await business(south.manager)).toEqual({ whole: null, accounts: [(await business(admin)).accounts[1]] });
    const totals = `solution { ${SAVING} } decision { otherWeeks { ${SAVING} } }`;
    const none = { savingEurAYear: null, expectedSavingEurAYear: null, expectedSavingRangeEurAYear: null };
    expect(await read(south.manager, 'phase', phaseId, totals)).toEqual({
      solution: none,
      decision: { otherWeeks: none },
    });
    expect((await read(admin, 'phase', phaseId, totals)).decision.otherWeeks.expectedSavingRangeEurAYear).toHaveLength(
      2,
    );
  });

  it("follows an operator's own prices as it follows the plan's, and loses more where a km saves more", async () => {
    const [before] = (await business(north.manager)).accounts;
    const prices = [{ name: 'dieselEurPerLitre', value: 2.45 }];
    await act(north.manager, 'setOwnPrices', { prices });
    const [own] = (await business(north.manager)).accounts;
    const [{ electrifiedShare, expectedShare }] = await sharesIn(north.manager, phaseId);
    // Dearer diesel adds to the saving only through the electric km, of which other weeks keep a part.
    const keptPart =
      (own.expectedSavingEurAYear - before.expectedSavingEurAYear) / (own.savingEurAYear - before.savingEurAYear);
    expect(keptPart).toBeCloseTo(expectedShare / electrifiedShare, 5);
    expect((await business(admin)).accounts[0]).toEqual(before);

    await act(admin, 'setTerms', { planId: plan.id, prices: [...TOLL_PRICES.slice(1), ...prices] });
    const [shared] = (await business(admin)).accounts;
    expect(shared.expectedSavingEurAYear).toBeCloseTo(own.expectedSavingEurAYear);
    expect(shared.expectedSavingRangeEurAYear).toEqual(
      own.expectedSavingRangeEurAYear.map((eur) => expect.closeTo(eur)),
    );
  });
});
