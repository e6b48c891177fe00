import { afterAll, beforeAll, expect, it } from 'vitest';
import { type Data, sql, type TestPortal } from '../support/index.js';
import { borrowPortal } from '../support/shared-portal.js';
import { onLane, placeOn } from './lanes.js';
import { act, advance, attempt, buildNetwork, read, setUpLanes, solve } from './steps.js';
import { BUSES, createToursPlan } from './yards.js';

let portal: TestPortal;
let scene: Data;
beforeAll(async () => {
  portal = await borrowPortal();
  const { admin, north, south, network } = await setUpLanes(portal, BUSES);
  const plan = await createToursPlan(admin, network.id, [0.8]);
  await solve(admin, plan.id);
  await advance(admin, plan.phaseIds[0], 'proposePhase');
  scene = { admin, north, south, network, plan };
});
afterAll(() => portal?.stop());

const FIELDS = 'bases { name lat lon isDoubtful gradeReason pools { trucks { id } } }';
const depotsOf = async ({ manager, fleetId }) => (await read(manager, 'fleet', fleetId, FIELDS)).bases;
const doubtsFor = async (client) => {
  const fields = 'fleets { doubtfulDepotCount electricTrucksAtDoubtfulDepots warnings }';
  return (await read(client, 'phase', scene.plan.phaseIds[0], fields)).fleets;
};
const trucksIn = async (networkId) =>
  (await (await scene.admin.fetch(`/downloads/networks/${networkId}/network.json`)).json()).fleets[0].trucks;

it('grades depots, also from the rest places that release 0.2.0 stored', async () => {
  const depots = await depotsOf(scene.north);
  expect(depots).toMatchObject(
    Array(2).fill({ isDoubtful: true, gradeReason: expect.stringContaining('fall silent') }),
  );
  expect(await depotsOf(scene.south)).toMatchObject([{ isDoubtful: false }]);
  await sql(
    portal.databaseUrl,
    `update trucks set rest_places = (select json_agg(place - 'hours' - 'silentStops' - 'unplacedStops')
     from jsonb_array_elements(rest_places::jsonb) place)`,
  );
  expect(await depotsOf(scene.north)).toEqual(depots);
  const doubts = (await trucksIn(scene.network.id)).map(({ baseDoubt }) => baseDoubt);
  expect(doubts).toEqual([undefined, 'resumesElsewhere', 'resumesElsewhere']);
});

it('tells the operator the places, the administrator the counts, and a rival nothing', async () => {
  const { admin, north, south, plan } = scene;
  const names = (await depotsOf(north)).map(({ name }) => name);
  const counts = { doubtfulDepotCount: 2, electricTrucksAtDoubtfulDepots: 2 };
  const [own] = await doubtsFor(north.manager);
  expect(own).toMatchObject(counts);
  for (const name of names) expect(own.warnings[0]).toContain(name);
  expect(await doubtsFor(admin)).toMatchObject([counts, { doubtfulDepotCount: 0, warnings: [] }]);
  const [rivals] = await doubtsFor(south.manager);
  expect(rivals).toEqual({ doubtfulDepotCount: null, electricTrucksAtDoubtfulDepots: null, warnings: [] });

  const warnings = 'solution { warnings } fleets { warnings }';
  const shared = JSON.stringify([
    await read(admin, 'phase', plan.phaseIds[0], warnings),
    await read(south.manager, 'phase', plan.phaseIds[0], warnings),
  ]);
  expect(shared).toContain('2 doubtful depots');
  for (const secret of [...names, placeOn(0, 15).lat.toFixed(3).slice(0, -1)]) expect(shared).not.toContain(secret);
  const foreign = { fleetId: north.fleetId, ...placeOn(0, 0) };
  expect(await attempt(south.manager, 'nameFleetBase', foreign)).toMatchObject({ code: 'NOT_FOUND' });
});

it('takes a confirmed depot off the proposal, with no new solve', async () => {
  const { admin, north } = scene;
  const { lat, lon, pools } = (await depotsOf(north)).find((depot) => onLane(depot) === '1/15');
  const truckIds = pools[0].trucks.map(({ id }) => id);
  await act(north.manager, 'setTruckBases', { truckIds, base: { kind: 'POSITION', lat, lon } });
  expect((await depotsOf(north)).map(({ isDoubtful }) => isDoubtful).sort()).toEqual([false, true]);
  expect((await doubtsFor(admin))[0].doubtfulDepotCount).toBe(1);
});

it('gives a named depot to every truck without a sure one, and counts their nights there', async () => {
  const { admin, north } = scene;
  const { manager, fleetId } = north;
  const { trucks } = await act(
    manager,
    'nameFleetBase',
    { fleetId, ...placeOn(0, -5) },
    'trucks { name base { restsInSilences } }',
  );
  expect(trucks).toEqual(['N-new', 'N-one'].map((name) => ({ name, base: { restsInSilences: true } })));
  expect((await depotsOf(north)).map((depot) => [onLane(depot), depot.isDoubtful])).toEqual([
    ['0/-5', false],
    ['1/15', false],
  ]);
  // The proposal still rests on the place that was replaced.
  expect((await doubtsFor(admin))[0].doubtfulDepotCount).toBe(1);

  const [, one] = await trucksIn((await buildNetwork(admin)).id);
  expect(one.baseDoubt).toBeUndefined();
  // 8 days of 15 km, and 7 nights of 20 km there and 5 km back.
  expect(one.legKm.reduce((sum, km) => sum + km)).toBeCloseTo(8 * 15 + 7 * 25, 0);
  expect(await attempt(manager, 'nameFleetBase', { fleetId, ...placeOn(3, 0) })).toMatchObject({ code: 'BAD_INPUT' });
});
