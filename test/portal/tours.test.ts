import Papa from 'papaparse';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import type { Data, TestPortal } from '../support/index.js';
import { borrowPortal } from '../support/shared-portal.js';
import { onLane } from './lanes.js';
import { act, createPlan, endOf, read, solve } from './steps.js';
import {
  about,
  createToursPlan,
  INVESTMENTS,
  inShort,
  km,
  NORTH_KM,
  STATION_EUR,
  setUpYards,
  TRUCK_EUR,
} from './yards.js';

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

const ofNorth = async (position, fields) =>
  (await read(north.manager, 'phase', plan.phaseIds[position - 1], `fleets { ${fields} }`)).fleets[0];
const poolAt = async (position, place, fields) =>
  (await ofNorth(position, `pools { base { lat lon } ${fields} }`)).pools.find(
    ({ base }) => base && onLane(base) === place,
  );
const siteAt = (place) => network.sites.find((site) => onLane(site) === place).siteId;
const table = async (client, path) =>
  Papa.parse(await (await client.fetch(`/downloads/${path}`)).text(), {
    header: true,
    skipEmptyLines: true,
    dynamicTyping: true,
  }).data;

describe('a solve', () => {
  it('buys what a hand would, and proves it', async () => {
    expect(await Promise.all(plan.phaseIds.map((id) => inShort(admin, id)))).toEqual([
      { eur: INVESTMENTS[0], stations: [], trucks: ['0/0: 1 (1)', '2/0: 1 (1)'] },
      { eur: INVESTMENTS[1], stations: ['0/120', '4/100'], trucks: ['0/0: 1 (0)', '2/0: 1 (0)', '4/0: 1 (1)'] },
      { eur: INVESTMENTS[2], stations: ['0/120', '4/100'], trucks: ['0/0: 2 (1)', '2/0: 1 (0)', '4/0: 1 (0)'] },
    ]);
    const proven = INVESTMENTS.map((eur) => ({ investmentEur: eur, investmentLowerBoundEur: eur }));
    const fields = 'investmentEur investmentLowerBoundEur';
    const { phases } = await read(north.manager, 'plan', plan.id, `phases { solution { ${fields} } }`);
    expect(phases.map(({ solution }) => solution)).toEqual(proven);
    expect(await read(admin, 'solve', solved.id, `phases { ${fields} } progress { ${fields} }`)).toEqual({
      phases: proven,
      progress: proven[2],
    });
  });

  it('gives shares, a ceiling and counts by tours, and names no truck as the electric one', async () => {
    expect(await ofNorth(2, 'electrifiedShare ceiling electricTruckCount electricTrucks { name } warnings')).toEqual({
      electrifiedShare: about(3360 / NORTH_KM, 2),
      ceiling: about(5000 / NORTH_KM, 2),
      electricTruckCount: 1,
      electricTrucks: [],
      warnings: [],
    });
  });

  it('says why a threshold is out of reach', async () => {
    const hopeless = await createToursPlan(admin, network.id, [0.8]);
    const { id, job } = await act(admin, 'startSolve', { planId: hopeless.id }, 'id job { id }');
    expect((await endOf(admin, job)).error).toMatch(/"North" cannot reach 80% in phase 1.*4 tours.*would run flat/s);
    expect((await read(admin, 'solve', id, 'shortfalls { ceiling blockedTrucks { name } }')).shortfalls).toEqual([
      { ceiling: about(5000 / NORTH_KM, 2), blockedTrucks: [{ name: 'N-far' }] },
    ]);
  });

  it('warns a fleet whose share rests on a truck with no base', async () => {
    const { id, phaseIds } = await createToursPlan(admin, network.id, [0.77]);
    await solve(admin, id);
    const { fleets } = await read(admin, 'phase', phaseIds[0], 'fleets { warnings }');
    expect(fleets.map(({ warnings }) => warnings)).toEqual([
      [expect.stringMatching(/^1 of this fleet's 4 trucks has no depot, and 5% of its electric km .* may not hold/)],
      [],
    ]);
  });
});

it.each([{ robust: true }, { rangeMargin: 0.07 }, { strategy: 'FORESIGHT' }])(
  'with %o, the pools and the rosters add up to the share',
  async (settings) => {
    const { id, phaseIds } = await createPlan(admin, network.id, [0.2, 0.5], {
      settings: { model: 'TOURS', ...settings },
    });
    await solve(admin, id);
    const { solution, stations, fleets } = await read(
      admin,
      'phase',
      phaseIds[1],
      'solution { investmentEur } stations { name } fleets { electrifiedShare electricKm pools { electricKm electricTruckCount } }',
    );
    const total = (rows, name) => rows.reduce((sum, row) => sum + row[name], 0);
    const pools = fleets.flatMap((fleet) => fleet.pools);
    const rostered = (await table(admin, `plans/${id}/rosters.csv`)).filter((row) => row.electric_truck !== null);
    expect(fleets.every(({ electrifiedShare }) => electrifiedShare >= 0.5)).toBe(true);
    expect([total(pools, 'electricKm'), total(rostered, 'km')]).toEqual(Array(2).fill(km(total(fleets, 'electricKm'))));
    expect(rostered.every((row) => row.added_minutes !== null && row.added_minutes <= row.allowed_minutes)).toBe(true);
    expect(solution.investmentEur).toBe(stations.length * STATION_EUR + total(pools, 'electricTruckCount') * TRUCK_EUR);
  },
);

describe('a pool', () => {
  it('says why its other tours stay diesel', async () => {
    const fields = 'truckCount spareDieselCount tourCount electricTourCount electricKm diesel { reason tourCount km }';
    expect(await poolAt(1, '0/0', fields)).toMatchObject({
      truckCount: 2,
      spareDieselCount: 0,
      tourCount: 28,
      electricTourCount: 14,
      electricKm: km(1400),
      diesel: [{ reason: 'RUNS_FLAT', tourCount: 14, km: km(3360) }],
    });
    expect((await poolAt(2, '0/0', fields)).diesel).toEqual([
      { reason: 'ELECTRIC_TRUCKS_BUSY', tourCount: 14, km: km(1400) },
    ]);
  });

  it('has a week of rosters, with the charging on the road and at the base', async () => {
    const { id, weeks } = await poolAt(2, '0/0', 'id weeks');
    expect(weeks).toEqual(['2025-03-03', '2025-03-10']);
    const { week } = await read(
      north.manager,
      'pool',
      id,
      `week(of: "2025-03-16") { monday startsAt endsAt dieselTours { truckName dieselReason electricTruck }
        rosters { electricTruck tours { truckName km startsAt endsAt readyAt baseKwh addedMinutes allowedMinutes
          farthestSite { id } stops { site { id } kind kwh minutes addedMinutes } } } }`,
    );
    expect(week).toMatchObject({
      monday: '2025-03-10',
      startsAt: '2025-03-10T00:00:00.000Z',
      endsAt: '2025-03-17T00:00:00.000Z',
    });
    expect(week.dieselTours).toEqual(
      Array(7).fill({ truckName: 'N-short', dieselReason: 'ELECTRIC_TRUCKS_BUSY', electricTruck: null }),
    );
    expect(week.rosters.map(({ electricTruck, tours }) => [electricTruck, tours.length])).toEqual([[1, 7]]);
    // 120 km at 1.2 kWh a km, at 85% of 350 kW. The base then puts back the range at 85% of 100 kW.
    const [tour] = week.rosters[0].tours;
    expect(tour).toMatchObject({
      truckName: 'N-long',
      km: km(240),
      startsAt: '2025-03-10T07:30:00.000Z',
      endsAt: '2025-03-10T12:00:00.000Z',
      farthestSite: { id: siteAt('0/120') },
      stops: [{ site: { id: siteAt('0/120') }, kind: 'STATION', kwh: km(144), minutes: km(29.04), addedMinutes: 0 }],
      addedMinutes: 0,
      allowedMinutes: 30,
      baseKwh: km(144),
    });
    expect((Date.parse(tour.readyAt) - Date.parse(tour.endsAt)) / 3.6e6).toBeCloseTo(156 / 85, 2);
  });

  it('has an empty week outside its logs, and refuses a day that is none', async () => {
    const { id } = await poolAt(2, '0/0', 'id');
    const { week } = await read(
      north.manager,
      'pool',
      id,
      'week(of: "2030-01-01") { rosters { tours { km } } dieselTours { km } }',
    );
    expect(week).toEqual({ rosters: [{ tours: [] }], dieselTours: [] });
    const { errors } = await north.manager.request(`{ pool(id: "${id}") { week(of: "next week") { monday } } }`);
    expect(errors[0].extensions).toMatchObject({ code: 'BAD_INPUT', field: 'of' });
  });
});

describe("a truck's page", () => {
  const truck = async (name, fields) =>
    (await north.manager.query(`{ trucks { nodes { name ${fields} } } }`)).trucks.nodes.find(
      (each) => each.name === name,
    );

  it('tells what becomes of its tours in each phase, and nothing of the other model', async () => {
    const { outlook } = await truck(
      'N-short',
      `outlook(planId: "${plan.id}") { firstElectricPhase { id } blocker { kind }
        byTours { phase { position } pool { electricTruckCount } tourCount electricTourCount } }`,
    );
    const inPhase = (position, electricTruckCount, electricTourCount) => ({
      phase: { position },
      pool: { electricTruckCount },
      tourCount: 14,
      electricTourCount,
    });
    expect(outlook).toEqual({
      firstElectricPhase: null,
      blocker: null,
      byTours: [inPhase(1, 1, 14), inPhase(2, 1, 0), inPhase(3, 2, 14)],
    });
  });

  it('starts each tour with a full battery', async () => {
    const route = async (name, position) =>
      (
        await truck(
          name,
          `route(phaseId: "${plan.phaseIds[position - 1]}") { completes visits { batteryOnArrivalKm }
        tours { dieselReason addedMinutes flatStretch { km } } }`,
        )
      ).route;
    const lowest = ({ visits }) => Math.min(...visits.map(({ batteryOnArrivalKm }) => batteryOnArrivalKm));
    const [short, stranded, long] = [await route('N-short', 1), await route('N-long', 1), await route('N-long', 2)];
    expect([short, stranded, long].map((each) => [each.completes, lowest(each)])).toEqual([
      [true, about(30)],
      [false, about(-110)],
      [true, about(10)],
    ]);
    expect(stranded.tours).toEqual(
      Array(14).fill({ dieselReason: 'RUNS_FLAT', addedMinutes: null, flatStretch: { km: km(190) } }),
    );
  });
});

it('an outage loses what the dispatcher cannot make up for', async () => {
  const fields = `outage(closedSiteIds: ["${siteAt('0/120')}"]) { shareBefore shareAfter toursLost electricTruckCountAfter spareDieselCountAfter trucksLost { id } }
    fleets { dependency { visits toursLost trucksLost shareLost } }`;
  const second = await read(admin, 'phase', plan.phaseIds[1], fields);
  const kept = { spareDieselCountAfter: 0, trucksLost: [] };
  expect(second.outage).toEqual([
    {
      ...kept,
      shareBefore: about(3360 / NORTH_KM, 2),
      shareAfter: about(1400 / NORTH_KM, 2),
      toursLost: 14,
      electricTruckCountAfter: 1,
    },
    { ...kept, shareBefore: about(1, 6), shareAfter: about(1, 6), toursLost: 0, electricTruckCountAfter: 2 },
  ]);
  expect(second.fleets[0].dependency).toEqual([
    { visits: 14, toursLost: 14, trucksLost: 0, shareLost: about(1960 / NORTH_KM, 2) },
  ]);
  // With both trucks electric, the long tours have no diesel left.
  const third = await read(north.manager, 'phase', plan.phaseIds[2], fields);
  expect(third.outage).toMatchObject([{ electricTruckCountAfter: 1, spareDieselCountAfter: 1 }]);
});

it('the map shows as electric only the roads that rostered tours take', async () => {
  const { traffic } = await read(north.manager, 'plan', plan.id, 'traffic { path passes electricPasses }');
  const middle = ({ path }) => onLane({ lon: path[0], lat: (path[1] + path.at(-1)) / 2 });
  const shares = traffic.map((line) => [middle(line), line.electricPasses.map((count) => count / line.passes)]);
  expect(Object.fromEntries(shares)).toEqual({
    '0/24': [0.5, 0.5, 1],
    '0/84': [0, 1, 1],
    '3/60': [0, 0, 0],
    '5/90': [0, 0, 0],
  });
});
