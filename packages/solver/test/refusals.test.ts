import { InputError, OutOfReachError, type SolveRequestInput } from '@haulwatt/domain';
import { describe, expect, test } from 'vitest';
import { ceilings, searchBudget, searchCurve, solve } from '../src/index.js';
import { phasesAt, smallNetwork, truckVia } from './networks.js';

const network = smallNetwork(
  [
    [
      truckVia('Fine', [0]),
      { id: 'Long', rangeKm: 100, route: [0, 1, 2], legKm: [60, 140] },
      { id: 'Barred', rangeKm: 100, route: [null, 3, 4], legKm: [90, 90] },
      { id: 'Longest', rangeKm: 100, route: [5, null], legKm: [420] },
    ],
    [truckVia('B1', [0])],
  ],
  { 3: { status: 'banned' } },
);

const refusalOf = (solving: Promise<unknown>) =>
  solving.then(
    () => undefined,
    (error: unknown) => error,
  );

describe('thresholds out of reach', () => {
  test('ceilings give the highest share, and the trucks and stretches in the way', () => {
    expect(ceilings(network, { phases: phasesAt(network, 100) })).toEqual([
      {
        fleet: 'A',
        ceiling: 0.2,
        blockedTrucks: [
          { id: 'Longest', km: 420, rangeKm: 100, neededRangeKm: 420, stretch: { from: 0, to: 1, km: 420 } },
          { id: 'Long', km: 200, rangeKm: 100, neededRangeKm: 140, stretch: { from: 1, to: 2, km: 140 } },
          { id: 'Barred', km: 180, rangeKm: 100, neededRangeKm: 180, stretch: { from: 0, to: 2, km: 180 } },
        ],
      },
      { fleet: 'B', ceiling: 1, blockedTrucks: [] },
    ]);
  });

  test('the message names the fleet, its ceiling, the legs to blame and what would help', async () => {
    const error = await refusalOf(solve(network, { phases: phasesAt(network, 20, 50) }));
    expect(error).toBeInstanceOf(OutOfReachError);
    expect(error).toMatchObject({
      shortfalls: [{ fleet: 'A', phase: 1, threshold: 0.5, ceiling: 0.2 }],
      message: [
        'Fleet "A" cannot reach 50% in phase 2: with a station on every allowed site, its highest share is 20%, as 3 trucks would run flat.',
        '  Truck Barred drives 180 km from the start of its log to Ed (site 4) on a range of 100 km; allowing Dalum (site 3) would help.',
        '  Truck Long drives 140 km from Borås (site 1) to Chalmers (site 2) on a range of 100 km; a candidate site between the two would help.',
        '  1 more truck has such a stretch.',
        '  A range of 180 km for Long and Barred would bring this within reach.',
      ].join('\n'),
    });
  });

  test('the range that it suggests allows for the margin', async () => {
    const solving = solve(smallNetwork([[truckVia('T', [0], 90)]]), {
      phases: [{ thresholds: [1] }],
      rangeMargin: 0.25,
    });
    await expect(solving).rejects.toThrow(/on a range of 100 km less a margin of 25%.*\n.*A range of 120 km for T/);
  });

  test('an electric truck that cannot be restored is refused with its reason', async () => {
    const solving = solve(network, { phases: phasesAt(network, 0), electricTrucks: [['Fine', 'Long']] });
    await expect(solving).rejects.toThrow(
      /cannot keep its electric trucks.*Long would still run flat.\n {2}Truck Long drives 140 km/,
    );
  });

  test('a site that one phase passes over and the next may not build on is blamed; foresight builds it in time', async () => {
    const phases = [{ thresholds: [0, 0] }, { thresholds: [0, 1], banned: [0] }];
    await expect(solve(network, { phases })).rejects.toThrow(/"B" cannot reach 100% in phase 2.*\n.*allowing Alingsås/);
    expect((await solve(network, { phases, strategy: 'foresight' })).phases[0].sites).toEqual([0]);
  });
});

describe('bad requests get one sentence', () => {
  const thresholds = [0.1, 0.1];

  test.each<[SolveRequestInput, string]>([
    [
      { phases: phasesAt(network, 15, 7) },
      'The threshold of fleet "A" falls from 15% to 7% in phase 2, but each phase must keep or raise it.',
    ],
    [{ phases: [{ thresholds: [0.1] }] }, 'Phase 1 needs one threshold for each fleet: 2, not 1.'],
    [{ phases: [{ thresholds: [0.1, 1.5] }] }, 'The request is not valid at phases[0].thresholds[1]'],
    [{ phases: [] }, 'The request is not valid at phases'],
    [
      { phases: [{ thresholds }], built: [8] },
      'Site 8 is given as built, but the network has 8 sites, counted from 0.',
    ],
    [{ phases: [{ thresholds, required: [9] }] }, 'Site 9 is given as required'],
    [{ phases: [{ thresholds, banned: [9] }] }, 'Site 9 is given as banned'],
    [{ phases: [{ thresholds, required: [3] }] }, 'Dalum (site 3) is both required and banned in phase 1.'],
    [
      { phases: [{ thresholds }], electricTrucks: [[], [], []] },
      'There are electric trucks for 3 fleets, but the network has 2.',
    ],
    [{ phases: [{ thresholds }], charging: { kind: 'timed' } }, 'Timed charging needs to know how long trucks stop'],
  ])('%j', async (request, message) => {
    const error = await refusalOf(solve(network, request));
    expect(error).toBeInstanceOf(InputError);
    expect(error).toMatchObject({ message: expect.stringContaining(message) });
  });

  test('and so do bad budgets', async () => {
    const phases = [{ thresholds }];
    for (const budget of [{ stations: 1.5 }, { stations: -1 }, { costEur: Number.NaN }]) {
      await expect(searchBudget(network, { phases }, budget)).rejects.toThrow('A budget must be');
    }
    await expect(searchBudget(network, { phases, built: [0, 1] }, { stations: 1 })).rejects.toThrow(
      'within 1 station that keeps',
    );
    await expect(searchBudget(network, { phases: phasesAt(network, 0) }, { stations: 1 })).rejects.toThrow('above 0%');
    await expect(searchCurve(network, { phases }, { maxStations: -1 })).rejects.toThrow(InputError);
  });
});
