import { InputError } from '@haulwatt/domain';
import { solve } from '@haulwatt/solver';
import { describe, expect, it } from 'vitest';
import { holdOutCheck, solveRobust, winterCheck } from '../src/index.js';
import { commuter, DAY, needing, network, truck } from './networks.js';

const asking = (...thresholds) => ({ phases: thresholds.map((threshold) => ({ thresholds: [threshold] })) });
const withoutTimes = ({ arrivesAt: _, dwellMinutes: __, ...rest }) => rest;

describe('the hold-out check', () => {
  // Sites 0 and 1 serve both trucks for two days. On the fourth, one of them turns at site 2.
  const trucks = [commuter('steady', [1, 1, 1, 1]), commuter('strays', [1, 1, 1, 2])];
  const delivery = {
    threshold: 1,
    promisedShare: 1,
    strictShare: 0.5,
    byDayShare: 0.75,
    promisedTruckCount: 2,
    strictTruckCount: 1,
  };

  it('cuts at midnight, and shows the promise beside what is delivered strictly and by day', async () => {
    expect(await holdOutCheck(network(3, { A: trucks }), asking(1))).toMatchObject({
      splitsAt: 2 * DAY,
      phases: [{ stations: 2, fleets: [delivery] }],
    });
  });

  it('takes round trips for days where there are no times', async () => {
    expect(await holdOutCheck(network(3, { A: trucks.map(withoutTimes) }), asking(1))).toMatchObject({
      splitsAt: null,
      phases: [{ fleets: [delivery] }],
    });
  });

  it('gives a truck no free charge on a day that it sits out', async () => {
    // With no station, one battery covers the first four days, and the best of the last four: 30 + 70 km.
    const days = [10, 10, 10, 10, 30, 60, 70, 60];
    const { phases } = await holdOutCheck(network(1, { A: [truck('T', [0, ...days.map(() => 0)], days)] }), asking(1));
    expect(phases[0]).toMatchObject({ stations: 0, fleets: [{ strictShare: 0, byDayShare: 100 / 220 }] });
  });

  it('refuses logs of a single day', async () => {
    await expect(holdOutCheck(network(2, { A: [commuter('T', [1])] }), asking(1))).rejects.toThrow(InputError);
  });
});

describe('the winter replay', () => {
  const fleet = network(2, {
    A: [truck('short', [null, 0, null], [80, 20]), truck('long', [null, 0, null], [90, 90]), needing('other', [1])],
  });

  it('loses the truck whose leg is longer than four fifths of its range', async () => {
    const { rangeFactor, phases } = winterCheck(fleet, await solve(fleet, asking(0.7)));
    expect(rangeFactor).toBeCloseTo(0.8);
    expect(phases[0].fleets[0]).toMatchObject({ promisedShare: 0.7, strictShare: 0.25, strictTruckCount: 1 });
  });

  it('loses nothing of a plan with a margin of a fifth', async () => {
    const { phases } = winterCheck(fleet, await solve(fleet, { ...asking(0.5), rangeMargin: 0.2 }));
    expect(phases[0].fleets[0]).toMatchObject({ promisedShare: 0.55, strictShare: 0.55 });
  });
});

describe('the robust option', () => {
  // Sites 0 and 1 serve two trucks in the first half, and one of those strays in the second. Two more trucks need a site each.
  const trucks = [
    commuter('a', [1, 1, 1, 1]),
    commuter('b', [1, 1, 1, 2]),
    commuter('c', [3, 3, 3, 3]),
    commuter('d', [4, 4, 5, 5]),
  ];

  it('adds stations for the trucks that drop out, and does not call the result fewest', async () => {
    const steady = [6, 7, 8, 9].map((site) => commuter(`to ${site}`, [site, site, site, site]));
    const plan = await solveRobust(network(10, { A: [...trucks, ...steady] }), asking(0.25));
    const [fleet] = plan.robust.phases[0].fleets;
    expect(fleet).toMatchObject({ heldOutShare: plan.phases[0].fleets[0].expectedShare, holds: true });
    expect(fleet.plannedThreshold).toBeGreaterThan(0.25);
    expect(plan.phases[0].fleets[0].expectedShareRange[0]).toBeGreaterThanOrEqual(0.25);
    expect(plan.phases[0]).toMatchObject({ status: 'feasible', lowerBound: 3, fleets: [{ threshold: 0.25 }] });
    expect(plan.phases[0].sites.length).toBe(3 + plan.robust.phases[0].extraStations);
    expect(plan.robust.phases[0].extraStations).toBeGreaterThan(0);
  });

  it('costs nothing where routes never change', async () => {
    const plan = await solveRobust(network(6, { A: [trucks[0], trucks[2]] }), asking(0.5, 1));
    expect(plan.robust.phases.map(({ extraStations }) => extraStations)).toEqual([0, 0]);
    expect(plan.phases.map(({ status }) => status)).toEqual(['optimal', 'optimal']);
  });

  it('says so when no number of stations makes the trial hold', async () => {
    const plan = await solveRobust(network(6, { A: [trucks[1]] }), asking(1));
    expect(plan.robust.phases[0].fleets[0].holds).toBe(false);
    expect(plan.warnings).toContainEqual(expect.stringContaining('held-out'));
  });
});
