import { afterAll, beforeAll, expect, it } from 'vitest';
import type { Data } from '../support/index.js';
import { borrowPortal } from '../support/shared-portal.js';
import { placeOn, plainCsv } from './lanes.js';
import { ASIDE_KM, COMMON, CUSTOMER, DEPOT, kmApart, planOn, SOUTH, setUpNeighbours, siteAt } from './neighbours.js';
import {
  act,
  addCompany,
  advance,
  asItIs,
  attempt,
  buildNetwork,
  importFiles,
  read,
  solve,
  succeeds,
} from './steps.js';

const portal = await borrowPortal();
afterAll(() => portal.stop());

let admin: Data;
let north: Data;
let south: Data;
let east: Data;
let network: Data;
let plan: Data;
let phaseId: Data;

beforeAll(async () => {
  ({ admin, north, south, east, network } = await setUpNeighbours(portal));
  plan = await planOn(admin, network, [CUSTOMER, COMMON, DEPOT], [0.1]);
  [phaseId] = plan.phaseIds;
  await solve(admin, plan.id);
}, 120_000);

const stationsOf = async (client, id = phaseId) =>
  (await read(client, 'phase', id, 'stations { siteId name lat lon isApproximate }')).stations;
const placesOf = async ({ manager }) =>
  (await manager.query('{ ownPlaces { site { id lat lon } kind choice wantedBy { id } } }')).ownPlaces.map(
    ({ site, ...place }) => ({ ...site, ...place }),
  );
const choose = async (company, position, choice) =>
  act(company.manager, 'chooseOwnPlaces', { siteIds: [siteAt(await placesOf(company), position).id], choice });

it('an operator has its bases, its depots and the sites where no other stops, and is told of no draft', async () => {
  const [ofNorth, ofSouth, ofEast] = [await placesOf(north), await placesOf(south), await placesOf(east)];
  expect(siteAt(ofNorth, placeOn(0, 0)).kind).toBe('BASE');
  expect(siteAt(ofSouth, CUSTOMER)).toMatchObject({ kind: 'STOP', choice: null, wantedBy: [] });
  expect(siteAt(ofEast, DEPOT).kind).toBe('DEPOT');
  expect([siteAt(ofNorth, CUSTOMER), siteAt(ofNorth, DEPOT), siteAt(ofSouth, COMMON)]).toEqual(
    Array(3).fill(undefined),
  );

  const refusal = (id) => attempt(north.manager, 'chooseOwnPlaces', { siteIds: [id], choice: 'RELEASED' });
  expect(await refusal(siteAt(ofSouth, CUSTOMER).id)).toEqual(await refusal('0123456789abcdef'));
  expect(await refusal('0123456789abcdef')).toMatchObject({ code: 'NOT_FOUND' });
});

it('the administrator sees beforehand just what each operator then gets, and the owners are asked', async () => {
  const FLEETS = 'fleets { fleet { name isOwn } threshold electrifiedShare electricTruckCount stationsUsedCount }';
  const { previews } = await read(
    admin,
    'phase',
    phaseId,
    `previews { stations { id name lat lon isApproximate } ${FLEETS} }`,
  );
  await advance(admin, phaseId, 'proposePhase');
  const shown = [];
  const asked = [];
  for (const { manager } of [north, south, east]) {
    shown.push(await read(manager, 'phase', phaseId, `stations { id: siteId name lat lon isApproximate } ${FLEETS}`));
    const { notices } = await manager.query('{ notices { nodes { kind } } }');
    asked.push(notices.nodes.some(({ kind }) => kind === 'place.ask'));
  }
  expect(previews).toEqual(shown);
  expect(shown.map(({ stations }) => stations.filter(({ isApproximate }) => isApproximate).length)).toEqual([2, 1, 1]);
  expect(asked).toEqual([false, true, true]);
  expect((await placesOf(south))[0]).toMatchObject({ ...CUSTOMER, wantedBy: [{ id: phaseId }] });
});

it('a release shows the station to all, and can be taken back', async () => {
  const before = await stationsOf(north.manager);
  await choose(south, CUSTOMER, 'RELEASED');
  expect(siteAt(await stationsOf(north.manager), CUSTOMER)).toEqual(siteAt(await stationsOf(admin), CUSTOMER));
  expect(
    siteAt((await read(north.manager, 'network', network.id, 'sites { lat lon }')).sites, CUSTOMER),
  ).toBeUndefined();
  await choose(south, CUSTOMER, null);
  expect(await stationsOf(north.manager)).toEqual(before);
  expect((await read(admin, 'phase', phaseId, 'isStale')).isStale).toBe(false);
});

it('a place kept private is barred though it be required, and its own chargers go on serving', async () => {
  await choose(south, placeOn(0, 30 + ASIDE_KM), 'PRIVATE');
  expect((await read(admin, 'phase', phaseId, 'isStale')).isStale).toBe(false);
  await choose(east, DEPOT, 'PRIVATE');
  expect(await attempt(admin, 'commitPhase', await asItIs(admin, phaseId))).toMatchObject({ code: 'CONFLICT' });
  await solve(admin, plan.id);
  expect(siteAt(await stationsOf(admin), DEPOT)).toBeUndefined();
  const { expectedVersion } = await asItIs(admin, phaseId);
  const rule = { phaseId, expectedVersion, siteId: siteAt(network.sites, DEPOT).siteId, rule: 'REQUIRED' };
  expect((await attempt(admin, 'setSiteRule', rule)).message).toContain('kept private');

  await choose(north, placeOn(0, 0), 'PRIVATE');
  const byTours = await planOn(admin, network, [CUSTOMER], [0.1], { settings: { model: 'TOURS', extraMinutes: 90 } });
  await solve(admin, byTours.id);
  const { fleets } = await read(
    admin,
    'phase',
    byTours.phaseIds[0],
    'fleets { pools { base { lat lon } electricTourCount } }',
  );
  expect(fleets[0].pools).toContainEqual({ base: placeOn(0, 0), electricTourCount: 5 });
});

it('a station is committed unreleased, and stays when its place is kept private afterwards', async () => {
  await advance(admin, phaseId, 'proposePhase', 'commitPhase');
  await choose(south, CUSTOMER, 'PRIVATE');
  const next = await act(admin, 'addPhase', { planId: plan.id }, 'id');
  await solve(admin, plan.id);
  expect(siteAt(await stationsOf(admin, next.id), CUSTOMER)).toBeDefined();
  expect(siteAt(await stationsOf(north.manager), CUSTOMER)).toBeUndefined();
});

it('a release and a bar outlive a network that moves their sites', async () => {
  const [released, barred] = [placeOn(0, 115 + ASIDE_KM), placeOn(0, 30 + ASIDE_KM)];
  await choose(south, released, 'RELEASED');
  const later = { ...SOUTH[0], firstDay: 10, days: 9, asideKm: ASIDE_KM + 0.15 };
  await importFiles(south, { 'later.csv': plainCsv([later]) });
  const rebuilt = await buildNetwork(admin);
  const [moved, movedBarred] = [released, barred].map((place) =>
    rebuilt.sites.find((site) => kmApart(site, place) < 0.3),
  );
  expect([kmApart(moved, released), kmApart(movedBarred, barred)]).toEqual(Array(2).fill(expect.closeTo(0.15, 2)));
  const places = await placesOf(south);
  expect([siteAt(places, moved).choice, siteAt(places, movedBarred).choice]).toEqual(['RELEASED', 'PRIVATE']);
  expect(siteAt(places, barred)).toBeUndefined();

  const other = await planOn(admin, rebuilt, [moved], [0.01]);
  const { id } = await solve(admin, other.id);
  expect(
    siteAt((await read(admin, 'solve', id, 'phases { bannedSites { lat lon } }')).phases[0].bannedSites, movedBarred),
  ).toBeDefined();
  await advance(admin, other.phaseIds[0], 'proposePhase', 'commitPhase');
  expect(siteAt(await stationsOf(north.manager, other.phaseIds[0]), moved).isApproximate).toBe(false);

  const exported = await (await south.manager.fetch(`/downloads/operators/${south.id}/own-places.csv`)).text();
  expect(exported).toContain(`${moved.lat},${moved.lon},stop,released`);
  await succeeds(admin, await act(admin, 'eraseOperator', { id: south.id, confirmName: 'South' }, 'id'));
  expect(siteAt(await stationsOf(north.manager, other.phaseIds[0]), moved).isApproximate).toBe(false);
  expect(siteAt(await stationsOf(north.manager), CUSTOMER)).toBeUndefined();
});

it('before any network has a fleet, it sees its stops and can keep a depot private', async () => {
  const west = await addCompany(portal, 'West');
  await importFiles(west, { 'logs.csv': plainCsv([{ id: 'W-one', lane: 6, days: 1 }]) });
  const { ownStops } = await west.manager.query('{ ownStops { points } }');
  expect(ownStops).toEqual([
    { points: [0, 60, 120].flatMap((km) => [15.5, expect.closeTo(placeOn(6, km).lat, 4), 1]) },
  ]);
  await act(west.manager, 'addListedSite', { input: { ...placeOn(6, 0), kind: 'DEPOT', fleetId: west.fleetId } });
  await choose(west, placeOn(6, 0), 'PRIVATE');
  await buildNetwork(admin);
  expect(siteAt(await placesOf(west), placeOn(6, 0))).toMatchObject({ kind: 'DEPOT', choice: 'PRIVATE' });
});
