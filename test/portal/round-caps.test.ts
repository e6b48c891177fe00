import { afterAll, beforeAll, expect, it } from 'vitest';
import type { Data, TestPortal } from '../support/index.js';
import { borrowPortal } from '../support/shared-portal.js';
import { onLane } from './lanes.js';
import { createSavingsPlan, decisionOf } from './paying-yards.js';
import { act, advance, attempt, createPlan, endOf, read, setUpLanes, solve, succeeds } from './steps.js';
import { daily, inShort } from './yards.js';

// North has four trucks of 100 km a day at one yard, and two of 90 km at another. The four draw 44 kW, so 30 kW can charge two.
const YARDS = {
  north: [...['a', 'b', 'c', 'd'].map((id) => daily(`N-${id}`, 0, 50)), daily('N-e', 1, 45), daily('N-f', 1, 45)],
  south: [daily('S-one', 2, 50)],
};
const BY_TOURS = { settings: { model: 'TOURS' } };

let portal: TestPortal;
let admin: Data;
let network: Data;

beforeAll(async () => {
  portal = await borrowPortal();
  ({ admin, network } = await setUpLanes(portal, YARDS));
});
afterAll(() => portal?.stop());

const faultsIn = async (phaseId) =>
  (await decisionOf(portal, admin, phaseId, 'sizes { capFaults { gridCapKw } }')).sizes.capFaults;

/** Solves the plan, and then caps the first yard. Gives the id of its phase. */
async function capped({ id: planId, phaseIds: [phaseId] }: Data): Promise<string> {
  await solve(admin, planId);
  const { siteId } = network.sites.find((site) => onLane(site) === '0/0');
  await act(admin, 'setSiteCharging', { planId, siteId, charging: { gridCapKw: 30 } });
  expect(await faultsIn(phaseId)).toEqual([{ gridCapKw: 30 }]);
  return phaseId;
}

it('by tours, a depot keeps as many electric trucks as its cap can charge', async () => {
  const phaseId = await capped(await createPlan(admin, network.id, [0.64], BY_TOURS));
  const { id, job } = await act(admin, 'solveRoundCaps', { phaseId }, 'id job { id }');
  await succeeds(admin, job);
  expect((await inShort(admin, phaseId)).trucks).toEqual(['0/0: 2 (2)', '1/0: 2 (2)', '2/0: 1 (1)']);
  expect(await faultsIn(phaseId)).toEqual([]);
  expect((await read(admin, 'solve', id, 'warnings')).warnings.join()).toContain('has at most 2 electric trucks');
});

it('says so where the thresholds need more trucks than the cap can charge, and leaves a proposal alone', async () => {
  const phaseId = await capped(await createPlan(admin, network.id, [1], BY_TOURS));
  const { job } = await act(admin, 'solveRoundCaps', { phaseId }, 'job { id }');
  expect(await endOf(admin, job)).toMatchObject({ status: 'FAILED', error: expect.stringContaining('grid cap') });
  await advance(admin, phaseId, 'proposePhase');
  expect(await attempt(admin, 'solveRoundCaps', { phaseId })).toMatchObject({
    code: 'CONFLICT',
    message: expect.stringContaining('only drafts are solved again'),
  });
});

it('for savings, the search keeps to the cap and bans nothing', async () => {
  const phaseId = await capped(await createSavingsPlan(admin, network.id));
  await succeeds(admin, (await act(admin, 'solveRoundCaps', { phaseId }, 'job { id }')).job);
  expect((await inShort(admin, phaseId)).trucks).toEqual(['0/0: 2 (2)', '1/0: 2 (2)', '2/0: 1 (1)']);
  expect(await faultsIn(phaseId)).toEqual([]);
  expect(await read(admin, 'phase', phaseId, 'bannedSites { id }')).toEqual({ bannedSites: [] });
});
