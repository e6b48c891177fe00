// Committed phases, replayed on newer logs. Day 30 of the lanes is 2 April 2025, and day 60 is 2 May.
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { type Data, type Member, sql, type TestPortal, until } from '../support/index.js';
import { borrowPortal } from '../support/shared-portal.js';
import { type LaneTruck, plainCsv } from './lanes.js';
import {
  act,
  addCompany,
  advance,
  buildNetwork,
  type Company,
  createPlan,
  importFiles,
  read,
  setUpLanes,
  solve,
  succeeds,
} from './steps.js';
import { createToursPlan, daily } from './yards.js';

let portal: TestPortal;
let admin: Member;
let north: Company;
let south: Company;
let network: Data;
beforeAll(async () => {
  portal = await borrowPortal();
  ({ admin, north, south, network } = await setUpLanes(portal));
});
afterAll(() => portal?.stop());

const replays = () => sql(portal.databaseUrl, "select status from jobs where kind = 'follow_up'");
/** A replay is queued with the change that calls for it, so none can be yet to come. */
const replayed = () =>
  until(async () => (await replays()).every(({ status }) => ['succeeded', 'cancelled'].includes(status)));
const alarms = async () =>
  (await admin.query('{ notices { nodes { kind detail } } }')).notices.nodes
    .filter(({ kind }) => kind === 'follow_up.under')
    .map(({ detail }) => detail);

async function log(company: Company, firstDay: number, trucks: LaneTruck[]) {
  const { id } = await importFiles(company, {
    [`from-${firstDay}.csv`]: plainCsv(trucks.map((truck) => ({ ...truck, firstDay }))),
  });
  await replayed();
  return id;
}

async function remove({ manager }: Company, id: string) {
  await succeeds(manager, await act(manager, 'removeImport', { id }, 'id'));
  await replayed();
}

/** For each fleet that the member sees, each month as [month, share, verdict]. */
async function months(member, phaseId) {
  const { followUps } = await read(
    member,
    'phase',
    phaseId,
    'followUps { fleet { name } months { month share hasFewLogs isUnderThreshold } }',
  );
  const verdict = (month) => (month.isUnderThreshold ? 'under' : month.hasFewLogs ? 'few' : 'met');
  return Object.fromEntries(
    followUps.map(({ fleet, months }) => [
      fleet.name,
      months.map((month) => [month.month, Number(month.share.toFixed(3)), verdict(month)]),
    ]),
  );
}

describe('by trucks', () => {
  const northDrives = (days: number[]) =>
    [
      ['N-one', 0],
      ['N-two', 1],
      ['N-new', 0],
    ].map(([id, lane], index) => ({ id, lane, days: days[index] }) as LaneTruck);
  const APRIL = ['2025-04', 0.333, 'met'];
  let phaseId: string;
  let imports: string[];

  it('nothing runs until a phase is committed, and then the logs that came before are replayed', async () => {
    // One station, on lane 0. It makes N-one electric, and would serve N-new too, but that truck was never bought.
    const plan = await createPlan(admin, network.id, [0.3]);
    [phaseId] = plan.phaseIds;
    await solve(admin, plan.id);
    await advance(admin, phaseId, 'proposePhase');
    imports = [await log(north, 30, northDrives([12, 12, 12]))];
    expect(await replays()).toEqual([]);

    await advance(admin, phaseId, 'commitPhase');
    await replayed();
    expect(await replays()).toHaveLength(1);
    expect(
      await read(
        north.manager,
        'phase',
        phaseId,
        'followUps { threshold promisedShare plannedUntil months { km drivenDays truckCount electricTruckCount } }',
      ),
    ).toEqual({
      followUps: [
        {
          threshold: 0.3,
          promisedShare: expect.closeTo(960 / 2520, 3),
          plannedUntil: '2025-03-10',
          months: [{ km: expect.closeTo(36 * 120, -1), drivenDays: 12, truckCount: 3, electricTruckCount: 1 }],
        },
      ],
    });
    expect(await months(admin, phaseId)).toEqual({ North: [APRIL] });
    expect(await alarms()).toEqual([]);
  });

  it('a month with few logs is marked, and a fall is told of once', async () => {
    imports.push(await log(north, 60, northDrives([2, 4, 4])));
    expect(await months(admin, phaseId)).toEqual({ North: [APRIL, ['2025-05', 0.2, 'few']] });
    expect(await alarms()).toEqual([]);

    imports.push(await log(north, 64, northDrives([2, 8, 8])), await log(north, 90, northDrives([6, 12, 12])));
    expect(await months(admin, phaseId)).toEqual({
      North: [APRIL, ['2025-05', 0.143, 'under'], ['2025-06', 0.2, 'under']],
    });
    expect(await alarms()).toEqual(['With Phase 1, North would have got 14.3% in May 2025, against 30%.']);
  });

  it('a truck keeps the battery that was planned, and one day beyond it costs the month', async () => {
    await act(south.manager, 'updateFleet', { id: south.fleetId, range: { kind: 'KM', rangeKm: 1000 } });
    await log(south, 30, [
      { id: 'S-one', lane: 0, days: 10 },
      { id: 'S-two', lane: 2, days: 10 },
    ]);
    expect((await months(admin, phaseId)).South).toEqual([['2025-04', 0.5, 'met']]);
    await log(south, 40, [{ id: 'S-one', lane: 0, days: 1, stopsKm: [0, 60, 200] }]);
    const { followUps } = await read(south.manager, 'phase', phaseId, 'followUps { months { share byDayShare } }');
    expect(followUps).toEqual([{ months: [{ share: 0, byDayShare: expect.closeTo(1200 / 2600, 3) }] }]);
    expect(await alarms()).toHaveLength(2);
  });

  it('an operator sees and exports its own alone', async () => {
    expect(Object.keys(await months(north.manager, phaseId))).toEqual(['North']);
    const exported = (member) => member.fetch(`/downloads/operators/${north.id}/follow-up.csv`);
    expect((await (await exported(admin)).text()).match(/North|South/g)).toEqual(['North', 'North', 'North']);
    expect((await exported(south.manager)).status).toBe(404);
  });

  it('nothing stays of a removed import or an erased operator', async () => {
    await remove(north, imports.pop());
    expect((await months(admin, phaseId)).North).toEqual([APRIL, ['2025-05', 0.143, 'under']]);
    await succeeds(admin, await act(admin, 'eraseOperator', { id: south.id, confirmName: 'South' }, 'id'));
    await remove(north, imports.pop());
    expect(await months(admin, phaseId)).toEqual({ North: [APRIL, ['2025-05', 0.2, 'few']] });
    expect(await alarms()).toEqual([expect.stringContaining('North')]);
    for (const id of imports) await remove(north, id);
    expect(await months(admin, phaseId)).toEqual({});
  });
});

it('by tours, a pool keeps its electric trucks, whichever diesels are in it now', async () => {
  const east = await addCompany(portal, 'East');
  await log(east, 0, [daily('E-short', 7, 50), daily('E-long', 7, 120)]);
  await act(east.manager, 'updateFleet', { id: east.fleetId, range: { kind: 'KM', rangeKm: 130 } });
  const plan = await createToursPlan(admin, (await buildNetwork(admin, { fleetIds: [east.fleetId] })).id, [0.2]);
  await solve(admin, plan.id);
  await advance(admin, plan.phaseIds[0], 'proposePhase', 'commitPhase');
  const promised = await read(
    admin,
    'phase',
    plan.phaseIds[0],
    'stations { name } fleets { electrifiedShare electricTruckCount }',
  );
  expect(promised).toEqual({
    stations: [],
    fleets: [{ electrifiedShare: expect.closeTo(100 / 340, 3), electricTruckCount: 1 }],
  });

  // The same work across the turn of a month, then twice the short work for the one electric truck, by other diesels.
  await log(east, 17, [daily('E-short', 7, 50, { days: 24 }), daily('E-long', 7, 120, { days: 24 })]);
  await log(
    east,
    60,
    ['E-new', 'E-newer'].map((id) => daily(id, 7, 50)),
  );
  expect(await months(east.manager, plan.phaseIds[0])).toEqual({
    East: [
      ['2025-03', 0.294, 'met'],
      ['2025-04', 0.294, 'met'],
      ['2025-05', 0.5, 'met'],
    ],
  });
});
