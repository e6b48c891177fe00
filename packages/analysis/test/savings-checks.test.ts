import { describe, expect, it } from 'vitest';
import {
  compareStrategies,
  dependency,
  followUp,
  holdOutCheck,
  outage,
  replayRuleOf,
  solvePlan,
  solveRobust,
  truckOutlooks,
  winterCheck,
} from '../src/index.js';
import { network } from './networks.js';
import { consortium, daily, forSavings, oneDepot } from './savings-cases.js';

const FIRST_HALF = (before, after) => [...Array(5).fill(before), ...Array(5).fill(after)];

describe('the hold-out check of a plan for savings', () => {
  it('keeps the saving where the later days are like the earlier', async () => {
    const [phase] = (await holdOutCheck(consortium(), forSavings([[0, 0]]))).phases;
    expect(phase.promisedSavingEurAYear).toBeGreaterThan(50_000);
    expect(phase.savingEurAYear / phase.promisedSavingEurAYear).toBeCloseTo(1, 1);
    expect(phase.fleets[0].savingEurAYear + phase.fleets[1].savingEurAYear).toBeCloseTo(phase.savingEurAYear, 4);
  });

  it('still pays for the truck and its charger, and for a spare diesel, when the later tours are too long', async () => {
    const net = network(2, { A: [daily('a', 0, 1, FIRST_HALF(70, 200))] });
    const request = forSavings([[0]]);
    const [phase] = (await holdOutCheck(net, { ...request, prices: { ...request.prices, interest: 0 } })).phases;
    expect(phase.fleets[0]).toMatchObject({ promisedShare: 1, strictShare: 0, spareDieselCount: 1 });
    // The truck costs 200,000 over 8 years, and the spare diesel cancels the diesel that it replaced. Its charger of
    // 25 kW costs 8,750 over 10 years and 2% a year, and its 20 kW of grid 2,000 over 20 years and 330 a year.
    expect(phase.savingEurAYear).toBeCloseTo(-(25_000 + 875 + 175 + 100 + 330), 4);
  });
});

describe('a plan for savings', () => {
  it("is replayed in winter with each type's own range", async () => {
    const net = oneDepot();
    const winter = winterCheck(net, await solvePlan(net, forSavings([[0]])));
    // 300 km become 240, which leaves the tours of 240 and 220 km.
    expect(winter.phases[0].fleets[0]).toMatchObject({ promisedShare: 1, strictShare: 0.46, spareDieselCount: 2 });
  });

  it('shows what a closed station costs, and why a tour stays diesel', async () => {
    const net = consortium();
    const plan = await solvePlan(net, forSavings([[0, 0]]));
    const [{ sites, fleets }] = plan.phases;
    const rule = replayRuleOf(plan.request, fleets[1]);
    expect(dependency(net.fleets[1], sites, rule)).toMatchObject([{ site: 2, toursLost: 10 }]);
    expect(outage(net.fleets[1], sites, [2], rule).share).toBeLessThan(0.05);
    expect(truckOutlooks(net, 1, plan)[1].tours).toMatchObject({
      electricCount: 0,
      dieselKm: { electricTrucksBusy: 200 },
    });
  });

  it('is followed up on newer logs with the types that it bought', async () => {
    const { request, phases } = await solvePlan(network(2, { A: [daily('a', 0, 1, 70)] }), forSavings([[0.5]]));
    const [{ pools }] = phases[0].fleets;
    const commitment = { request, stations: [], threshold: 0.5, truckCount: 1, pools };
    const later = { name: 'A', trucks: [daily('a', 0, 1, FIRST_HALF(60, 90))] };
    expect(followUp(later, commitment)).toMatchObject([{ share: 0.4, electricTruckCount: 1, isUnderThreshold: true }]);
  });

  it('can be robust, and keeps the agreed thresholds and a bound', async () => {
    const net = network(2, { A: [daily('a', 0, 1, [70, 70, 70, 70, 70, 90, 60, 90, 60, 90]), daily('b', 0, 1, 10)] });
    const plan = await solveRobust(net, forSavings([[0.3], [0.78]]));
    expect(plan.phases.map(({ fleets }) => fleets[0].threshold)).toEqual([0.3, 0.78]);
    expect(plan.robust.phases[1].fleets[0].plannedThreshold).toBeGreaterThan(0.8);
    expect(plan.robust.phases[1].savingLostEurAYear).toBeGreaterThan(0);
    for (const phase of plan.phases)
      expect(phase.savingUpperBoundEurAYear).toBeGreaterThanOrEqual(phase.savingEurAYear - 1e-6);
  });

  it('is the same under both strategies', async () => {
    const { stepwise, foresight } = await compareStrategies(oneDepot(), forSavings([[0], [1]]));
    expect(stepwise.phases[0].searchSavingEurAYear).toBeGreaterThan(0);
    expect(foresight).toBe(stepwise);
  });
});
