import { parseNetwork, parsePlan } from '@haulwatt/domain';
import Papa from 'papaparse';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { type Data, sql, type TestPortal } from '../support/index.js';
import { borrowPortal } from '../support/shared-portal.js';
import { analyse, asItIs, attempt, createPlan, read, solve } from './steps.js';
import { about, INVESTMENTS, km, NORTH_KM, setUpYards, TRUCK_EUR } from './yards.js';

let portal: TestPortal;
let admin: Data;
let north: Data;
let network: Data;
let plan: Data;
let solved: Data;

beforeAll(async () => {
  portal = await borrowPortal();
  ({ admin, north, network, plan, solved } = await setUpYards(portal));
});
afterAll(() => portal?.stop());

const table = async (client, path) =>
  Papa.parse(await (await client.fetch(`/downloads/${path}`)).text(), {
    header: true,
    skipEmptyLines: true,
    dynamicTyping: true,
  }).data;

describe('downloads', () => {
  it("give an operator its own pools and every tour of the phase's", async () => {
    const pools = await table(north.manager, `plans/${plan.id}/pools.csv`);
    expect(
      pools.filter((row) => row.electric_trucks > 0).map((row) => [row.phase, row.fleet, row.new_electric_trucks]),
    ).toEqual([
      [1, 'North', 1],
      [2, 'North', 0],
      [3, 'North', 1],
    ]);
    const tours = await table(north.manager, `phases/${plan.phaseIds[1]}/rosters.csv`);
    expect(tours.reduce((sum, row) => sum + row.km, 0)).toEqual(km(NORTH_KM));
    expect(tours.filter((row) => row.electric_truck === 1)).toEqual(
      Array(14).fill(
        expect.objectContaining({
          logged_by: 'N-long',
          diesel_because: null,
          charging_stops: expect.stringMatching(/: 144 kWh$/),
        }),
      ),
    );
    expect(new Set(tours.map((row) => row.diesel_because))).toEqual(
      new Set([null, 'runs flat', 'electric trucks busy']),
    );
    expect((await table(north.manager, `plans/${plan.id}/shares.csv`)).at(-1).investment_eur).toBe(INVESTMENTS[2]);
    expect(Object.keys((await table(north.manager, `plans/${plan.id}/trucks.csv`))[0])).not.toContain(
      'first_electric_phase',
    );
  });

  it('give the command line a plan that its own replay accepts, under either model', async () => {
    const byTrucks = await createPlan(admin, network.id, [0.2]);
    const json = async (path) => (await admin.fetch(`/downloads/${path}`)).json();
    expect((await admin.fetch(`/downloads/plans/${byTrucks.id}/plan.json`)).status).toBe(409);
    await solve(admin, byTrucks.id);
    const routes = parseNetwork(await json(`networks/${network.id}/network.json`));
    const { phases } = parsePlan(await json(`plans/${plan.id}/plan.json`), routes);
    expect(phases.map(({ investmentEur }) => investmentEur)).toEqual(INVESTMENTS);
    expect(phases.map(({ fleets }) => fleets[0].electricKm)).toEqual([km(1400), km(3360), km(4760)]);
    expect(parsePlan(await json(`plans/${byTrucks.id}/plan.json`), routes).request.model).toBeUndefined();
    expect((await admin.fetch(`/downloads/plans/${byTrucks.id}/rosters.csv`)).status).toBe(404);
    expect(await (await admin.fetch(`/downloads/solves/${solved.id}/model.mps`)).text()).toMatch(/ENDATA/);
  });
});

describe('analyses', () => {
  // The proofs end long before this, but on a busy machine not within a curve's usual limit.
  const study = (input, fields) =>
    analyse(admin, { phaseId: plan.phaseIds[2], timeLimitSeconds: 60, ...input }, fields);

  it('size from the rosters', async () => {
    const { sizing } = await study(
      { kind: 'SIZING' },
      'sizing { days phases { fleets { stationKwhPerDay baseKwhPerDay } } }',
    );
    const drawn = sizing.phases.map(({ fleets: [own] }) =>
      [own.stationKwhPerDay, own.baseKwhPerDay].map((kwh) => kwh * sizing.days),
    );
    expect(drawn.map(([station, base]) => station + base)).toEqual(
      [1400, 3360, 4760].map((driven) => km(1.2 * driven)),
    );
    expect(drawn[0][0]).toBe(0);
  });

  it('keep the same trucks on other weeks and in winter, and tell only the administrator what that plan costs', async () => {
    const fields =
      'holdOut { phases { investmentEur } winterPhases { fleets { promisedTruckCount strictShare spareDieselCount } } }';
    const { id, holdOut } = await study({ kind: 'HOLD_OUT', winterConsumptionKwhPerKm: 1.5 }, fields);
    // 104 km of range still do for the short tours, and the long ones no longer reach the station.
    expect(holdOut.winterPhases[2].fleets[0]).toEqual({
      promisedTruckCount: 2,
      strictShare: about(1400 / NORTH_KM, 2),
      spareDieselCount: 1,
    });
    expect(holdOut.phases[0].investmentEur).toBeGreaterThan(0);
    expect((await read(north.manager, 'analysis', id, fields)).holdOut.phases[0].investmentEur).toBeNull();
  });

  it('split a cost that includes the trucks', async () => {
    const { costSplit } = await study(
      { kind: 'COST_SPLIT' },
      'costSplit { includesTrucks phases { costEur parts { shapleyEur trucksCostEur } } }',
    );
    // Each has two trucks with their depot charging, and a station of its own with a 100 kW charger.
    const part = (depotsEur) => ({ shapleyEur: 365_000 + 550_000 + depotsEur, trucksCostEur: 550_000 + depotsEur });
    expect(costSplit.includesTrucks).toBe(true);
    expect(costSplit.phases[2]).toEqual({ costEur: 1_872_000, parts: [part(20_500), part(21_500)] });
  });

  it('weigh alternatives by investment', async () => {
    const { budget } = await study(
      { kind: 'BUDGET', budgetEur: 600_000 },
      'budget { investmentEur stations { id } fleets { electricTruckCount } }',
    );
    expect(budget).toEqual({
      investmentEur: 2 * TRUCK_EUR,
      stations: [],
      fleets: Array(2).fill({ electricTruckCount: 1 }),
    });
    const { strategies } = await study(
      { kind: 'STRATEGIES' },
      'strategies { stepwise { investmentEur } foresight { investmentEur } }',
    );
    expect(strategies.stepwise.map(({ investmentEur }) => investmentEur)).toEqual(INVESTMENTS);
    expect(strategies.foresight[2].investmentEur).toBe(INVESTMENTS[2]);
    const { curve } = await study({ kind: 'CURVE' }, 'curve { maxStations attainment attainmentUpperBound }');
    expect(curve.map((point) => point.attainmentUpperBound)).toEqual(curve.map((point) => point.attainment));
    expect(curve.map(({ maxStations, attainment }) => [maxStations, attainment >= 1])).toEqual([
      [0, false],
      [1, false],
      [2, true],
    ]);
  });
});

describe('settings', () => {
  const change = async (id, settings) =>
    attempt(admin, 'updatePlan', { ...(await asItIs(admin, id, 'plan')), settings });
  const state = (id) =>
    read(
      admin,
      'plan',
      id,
      'analyses { id } phases { isStale solution { investmentEur } fleets { electrifiedShare } }',
    );

  it('of the other model make nothing stale, and a change of model leaves no result behind', async () => {
    const { id, phaseIds } = await createPlan(admin, network.id, [0.2]);
    await solve(admin, id);
    await analyse(admin, { phaseId: phaseIds[0], kind: 'SIZING' });
    const before = await state(id);
    await change(id, { model: 'TRUCKS', truckCostEur: 100_000 });
    expect(await state(id)).toEqual(before);

    await change(id, { model: 'TOURS' });
    expect(await state(id)).toEqual({
      analyses: [],
      phases: [{ isStale: false, solution: null, fleets: Array(2).fill({ electrifiedShare: null }) }],
    });
    await solve(admin, id);
    await change(id, { charging: 'TIMED', objective: 'COST' });
    expect((await state(id)).phases).toMatchObject([{ isStale: false, solution: { investmentEur: 200_000 } }]);
    await change(id, { baseKw: 50 });
    expect((await state(id)).phases[0].isStale).toBe(true);
  });

  it("have their model's usual time limit, unless one is given", async () => {
    const limitOf = async (id) =>
      (await read(admin, 'plan', id, 'settings { timeLimitSeconds }')).settings.timeLimitSeconds;
    const { id } = await createPlan(admin, network.id, [0.2], { settings: { model: 'TOURS' } });
    expect(await limitOf(id)).toBe(10);
    await change(id, { model: 'TRUCKS' });
    expect(await limitOf(id)).toBe(60);
    await change(id, { timeLimitSeconds: 25 });
    await change(id, { model: 'TOURS' });
    expect(await limitOf(id)).toBe(25);
  });

  it('stop early until a time limit is given, for the plan or for one solve', async () => {
    const limits = 'settings { timeLimitSeconds stopsEarly }';
    const { id } = await createPlan(admin, network.id, [0.2], { settings: { model: 'TOURS' } });
    const ofPlan = async () => (await read(admin, 'plan', id, limits)).settings;
    const usual = { timeLimitSeconds: 10, stopsEarly: true };
    const given = { timeLimitSeconds: 10, stopsEarly: false };
    await solve(admin, id);
    await solve(admin, id, { timeLimitSeconds: 10 });
    const { solves } = await read(admin, 'plan', id, `solves { nodes { ${limits} } }`);
    expect(solves.nodes.map(({ settings }) => settings)).toEqual([given, usual]);
    await change(id, { timeLimitSeconds: 10 });
    expect(await ofPlan()).toEqual(given);
    await change(id, { timeLimitSeconds: 25 });
    await change(id, { stopsEarly: true });
    expect(await ofPlan()).toEqual(usual);
    expect((await state(id)).phases[0].isStale).toBe(false);
  });

  it('that were stored before there were models mean trucks, and saving them again changes nothing', async () => {
    const { id } = await createPlan(admin, network.id, [0.2]);
    const newer = '{model,extraMinutes,baseKw,chargerCostEur,truckCostEur}';
    await sql(
      portal.databaseUrl,
      `update plans set settings = settings::jsonb - '${newer}'::text[] where id = '${id}'`,
    );
    await solve(admin, id);
    const fields = `version settings ${newer} phases { isStale solution { stationCount } }`;
    const before = await read(admin, 'plan', id, fields);
    expect(before.settings).toMatchObject({ model: 'TRUCKS', truckCostEur: TRUCK_EUR });
    await change(id, before.settings);
    expect(await read(admin, 'plan', id, fields)).toEqual(before);
  });

  it('refuse another model once a phase is shown, and values that mean nothing', async () => {
    expect(await change(plan.id, { model: 'TRUCKS' })).toMatchObject({
      code: 'CONFLICT',
      message: expect.stringContaining('Phase 1 is proposed'),
    });
    for (const [name, value] of Object.entries({
      extraMinutes: 1441,
      baseKw: 0,
      truckCostEur: -1,
      chargerCostEur: 1e10,
    })) {
      expect(await change(plan.id, { [name]: value })).toMatchObject({ code: 'BAD_INPUT', field: `settings.${name}` });
    }
  });
});
