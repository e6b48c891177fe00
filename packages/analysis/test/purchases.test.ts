import { mapPurchaseSites, purchaseLabel } from '@haulwatt/domain';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { businessCase, phaseInvestments, purchasesCsv, solvePlan } from '../src/index.js';
import { randomPlans } from './random-plans.js';
import { consortium, forSavings, oneDepot } from './savings-cases.js';
import { BY_HAND, twoTrucks } from './two-trucks.js';

const total = (lines, field) => lines.reduce((sum, line) => sum + line[field], 0);
const shown = (lines) => lines.map((line) => [line.site, purchaseLabel(line), line.count, line.investmentEur]);

function expectToAddUp({ phases }) {
  phases.forEach(({ purchases, whole, fleets }, phase) => {
    const lines = [...purchases.fleets.flatMap((fleet) => fleet.lines), ...purchases.stations];
    expect(total(lines, 'investmentEur')).toBeCloseTo(whole.investmentEur, 4);
    expect(purchases.investmentEur).toBeCloseTo(whole.investmentEur, 4);
    expect(total(lines, 'newInvestmentEur')).toBeCloseTo(
      whole.investmentEur - (phases[phase - 1]?.whole.investmentEur ?? 0),
      4,
    );
    purchases.fleets.forEach((own, fleet) => {
      expect(total(own.lines, 'investmentEur') + own.stationShareEur).toBeCloseTo(fleets[fleet].investmentEur, 4);
      expect(total(own.publicChargers, 'costEurAYear')).toBeCloseTo(fleets[fleet].publicEnergyEurAYear, 4);
    });
  });
}

describe('the purchase list', () => {
  it('holds the case that docs/business-case.md works by hand', async () => {
    const [{ purchases }] = businessCase(...(await twoTrucks()), { prices: BY_HAND }).phases;
    expect(shown(purchases.fleets[0].lines)).toEqual([
      [1, 'Electric trucks, 200 km', 1, 275_000],
      [1, 'Overnight chargers, 25 kW', 1, 8750],
      [1, 'Power from the present grid connection, 20 kW', 1, 2000],
    ]);
    expect(shown(purchases.stations)).toEqual([
      [0, 'Civil works', 1, 250_000],
      [0, 'Fast chargers, 200 kW', 1, 61_000],
      [0, 'New grid connection, 200 kW', 1, 90_000],
    ]);
  });

  it("adds up to the business case's investment for any plan, in all and for each fleet", () => {
    fc.assert(
      fc.property(randomPlans, ({ net, plan }) => expectToAddUp(businessCase(net, plan))),
      { seed: 24, numRuns: 40 },
    );
  });

  it('gives the types by depot, and what a later phase adds', async () => {
    const net = consortium();
    const business = businessCase(
      net,
      await solvePlan(
        net,
        forSavings([
          [0, 0],
          [1, 1],
        ]),
      ),
    );
    expectToAddUp(business);
    const trucks = (phase, fleet) =>
      business.phases[phase].purchases.fleets[fleet].lines
        .filter(({ item }) => item === 'electricTrucks')
        .map(({ site, truckType, priceEur, count, newCount }) => [site, truckType, priceEur, count, newCount]);
    expect(trucks(0, 1)).toEqual([[1, 'Long', 240_000, 1, 1]]);
    expect(trucks(1, 1)).toEqual([
      [1, 'Short', 200_000, 1, 1],
      [1, 'Long', 240_000, 1, 0],
    ]);
  });

  it('names a larger grid connection with its price', async () => {
    const net = oneDepot({ 0: { gridCapKw: 30, gridUpgradeKw: 300, gridUpgradeEur: 12_345 } });
    const business = businessCase(net, await solvePlan(net, forSavings([[0]])));
    expectToAddUp(business);
    const grid = business.phases[0].purchases.fleets[0].lines.at(-1);
    expect(grid).toMatchObject({ connection: 'larger', investmentEur: 12_345 + 100 * grid.powerKw });
  });

  it('does not count as new the trucks that were electric before the plan', async () => {
    const net = oneDepot();
    const electricPools = [[{ trucks: ['a0'], rosterTypes: ['Long'], types: forSavings([]).prices.truckTypes }]];
    const plan = await solvePlan(net, forSavings([[0]], { electricTrucks: [['a0']], electricPools }));
    const [{ purchases }] = businessCase(net, plan).phases;
    expect(purchases.fleets[0].lines[0]).toMatchObject({ truckType: 'Long', count: 4, newCount: 3 });
    expect(purchases.newInvestmentEur).toBeCloseTo(phaseInvestments(net, plan)[0].totalInvestmentEur, 4);
  });

  it('lists a public charger at its own price, and keeps names from running as formulas', async () => {
    const net = consortium({ 2: { status: 'existing', priceEurPerKwh: 0.35 } });
    const [{ purchases }] = businessCase(net, await solvePlan(net, forSavings([[0, 0]]))).phases;
    expect(purchases.stations).toEqual([]);
    expect(purchases.fleets[1].publicChargers).toMatchObject([{ site: 2, eurPerKwh: 0.35 }]);
    const text = purchasesCsv(
      [{ name: 'Phase 1', purchases: mapPurchaseSites(purchases, (site) => `=${site}`) }],
      false,
    );
    expect(text).toMatch(/\nPhase 1,B,"'=2",Public charging,.*,0\.35\r/);
  });
});
