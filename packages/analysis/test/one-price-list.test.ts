import { DEFAULT_PRICES, DEFAULTS, pricesOf, solveRequestSchema, UNDRIVABLE_WARNING } from '@haulwatt/domain';
import { solve } from '@haulwatt/solver';
import fc from 'fast-check';
import readXlsx from 'read-excel-file/node';
import { describe, expect, it } from 'vitest';
import { accountsOf, businessCase, phaseInvestments, splitCost, workbookFile } from '../src/index.js';
import { randomPlans } from './random-plans.js';
import { BY_HAND, twoTrucks } from './two-trucks.js';

const total = (values) => values.reduce((sum, value) => sum + value, 0);
const wholes = (...args) => businessCase(...args).phases.map(({ whole }) => whole);
const asking = ({ model, tours }, more) => {
  const { chargerCostEur: _charger, truckCostEur: _truck, ...rules } = tours;
  return solveRequestSchema.parse({
    model,
    phases: [{ thresholds: [0, 0, 0] }, { thresholds: [0, 0, 0] }],
    ...more,
    tours: { ...rules, ...more.tours },
  });
};

async function summaryOf(business) {
  const phases = business.phases.map(({ opensOn, whole }) => ({
    opensOn,
    name: opensOn,
    accounts: [{ ...whole, name: 'All' }],
    stations: [],
    bases: [],
  }));
  const file = await workbookFile({ ...business, phases, title: 'Plan', synthetic: true });
  const [header, ...rows] = (await readXlsx(Buffer.from(file)))[0].data;
  return rows.map((row) => Object.fromEntries(header.map((name, column) => [name, row[column]])));
}

const somePrices = fc.record(
  {
    electricTruckEur: fc.integer({ min: 150_000, max: 400_000 }),
    siteEur: fc.integer({ min: 5000, max: 500_000 }),
    charger350KwEur: fc.integer({ min: 50_000, max: 200_000 }),
    tolledShare: fc.constantFrom(0.3, 1),
    truckTypes: fc.constant([
      { name: 'Short', rangeKm: 150, priceEur: 190_000 },
      { name: 'Long', rangeKm: 200, priceEur: 260_000 },
    ]),
  },
  { requiredKeys: [] },
);

describe.each(['trucks', 'tours'])('on any plan by %s', (model) => {
  const plans = randomPlans.filter(({ plan }) => plan.request.model === model);

  it('the plan, the business case, its workbook and the split have one investment', async () => {
    await fc.assert(
      fc.asyncProperty(plans, somePrices, async ({ net, plan: unpriced }, prices) => {
        const plan = { ...unpriced, request: asking(unpriced.request, { prices }) };
        const business = businessCase(net, plan);
        const [investments, summary] = [phaseInvestments(net, plan), await summaryOf(business)];
        const split = await splitCost(net, plan);
        business.phases.forEach(({ whole, operators }, phase) => {
          const same = expect.closeTo(whole.investmentEur);
          expect(investments[phase]).toEqual({ totalInvestmentEur: same, isDrivable: whole.isDrivable });
          expect(summary[phase]).toMatchObject({
            'Investment (EUR)': same,
            'Saving (EUR/year)': expect.closeTo(whole.dieselEurAYear - whole.electricEurAYear),
          });
          expect(split.phases[phase].totalInvestmentEur).toEqual(same);
          const splitEur = ({ investmentEur, investmentsEur: { stations, stationGrid } }) =>
            model === 'tours' ? investmentEur : stations + stationGrid;
          expect(Math.abs(split.phases[phase].costEur - splitEur(whole))).toBeLessThanOrEqual(0.5);
          split.phases[phase].operators.forEach(({ byEnergyEur }, operator) => {
            expect(Math.abs(byEnergyEur - splitEur(operators[operator]))).toBeLessThanOrEqual(1);
          });
        });
        expect(wholes(net, unpriced, { prices })).toEqual(business.phases.map(({ whole }) => whole));
      }),
      { seed: 23, numRuns: 12 },
    );
  });

  it('giving a default changes nothing', () => {
    const { siteCostEur, chargerCostEur, truckCostEur } = DEFAULTS;
    const names = fc.subarray(Object.keys(DEFAULT_PRICES));
    fc.assert(
      fc.property(plans, names, ({ net, plan }, some) => {
        const prices = Object.fromEntries(some.map((name) => [name, DEFAULT_PRICES[name]]));
        const plain = wholes(net, plan);
        expect(wholes(net, plan, { prices })).toEqual(plain);
        for (const more of [{ prices }, { siteCostEur, tours: { chargerCostEur, truckCostEur } }]) {
          const request = asking(plan.request, more);
          expect(wholes(net, { ...plan, request })).toEqual(plain);
          expect(request.siteCostEur).toBe(plan.request.siteCostEur);
          if (model === 'tours') expect(request.tours).toEqual(plan.request.tours);
        }
      }),
      { seed: 23, numRuns: 15 },
    );
  });

  it('one euro on a price moves the result by no more than its quantity explains', () => {
    let moved = 0;
    fc.assert(
      fc.property(plans, ({ net, plan }) => {
        // Stations that are sized for a service level keep their size at any price.
        const at = (more) => businessCase(net, { ...plan, request: asking(plan.request, more) }, { sizeBy: 'service' });
        const { phases, sizing } = at({});
        const { whole } = phases[1];
        const { stations } = sizing.phases[1];
        const ofStations = (count) => total(stations.map(count));
        const chargers = total(sizing.phases.flatMap((each) => each.stations.map((station) => station.chargers)));
        const quantities = {
          electricTruckEur: whole.electricTruckCount,
          dieselTruckEur: whole.electricTruckCount + whole.spareDieselCount,
          siteEur: stations.length,
          charger350KwEur: chargers,
          gridConnectionEur: stations.length + whole.baseConnectionCount,
          gridEurPerKw: whole.baseGridKw + ofStations(({ peakKw }) => peakKw),
          restChargerEurPerKw: whole.baseChargerKw + ofStations((each) => each.restChargers * each.restChargerKw),
        };
        const steps = [
          ...Object.entries(quantities).map(([name, quantity]) => [
            quantity,
            (more) => ({ prices: { [name]: DEFAULT_PRICES[name] + more } }),
          ]),
          // Release 0.2.0 took these very values as not given.
          [quantities.siteEur, (more) => ({ siteCostEur: 250_000 + more })],
          [quantities.electricTruckEur, (more) => ({ tours: { truckCostEur: 180_000 + more } })],
          [1.2 * chargers, (more) => ({ tours: { chargerCostEur: 300_000 + more } })],
        ];
        for (const [quantity, settings] of steps) {
          const [before, after] = [0, 1].map((more) => at(settings(more)).phases[1].whole);
          const rise = after.investmentEur - before.investmentEur;
          expect(rise).toBeGreaterThanOrEqual(-1e-6);
          expect(rise).toBeLessThanOrEqual(quantity + 1e-6);
          // Over nine years, renewals and maintenance add less than a quarter to what a thing costs once.
          expect(Math.abs(after.npvEur - before.npvEur)).toBeLessThanOrEqual(1.25 * quantity + 1e-6);
          if (rise > 0.5) moved++;
        }
      }),
      { seed: 23, numRuns: 8 },
    );
    expect(moved).toBeGreaterThan(30);
  });
});

describe('the search', () => {
  it('counts a dearer truck by as much', async () => {
    const [[, plain], [, dearer]] = [
      await twoTrucks(),
      await twoTrucks(undefined, { prices: { electricTruckEur: 290_000 } }),
    ];
    expect(dearer.phases[0].investmentEur - plain.phases[0].investmentEur).toBe(2 * 15_000);
  });

  it('buys the type that the business case prices', async () => {
    const truckTypes = [
      { name: 'City', rangeKm: 150, priceEur: 200_000 },
      { name: 'Regional', rangeKm: 250, priceEur: 220_000 },
    ];
    const [net, plan] = await twoTrucks(undefined, {
      prices: { truckTypes },
      rangeMargin: 0.05,
      tours: { chargerKw: 200, extraMinutes: 60 },
    });
    expect(plan.phases[0].fleets[0].pools).toMatchObject([{ rangeKm: 200, rosterTypes: ['Regional'] }]);
    expect(plan.phases[0].investmentEur).toBe(250_000 + 61_000 + 2 * (220_000 - 110_000 + 35_000));
    expect(wholes(net, plan)[0].investmentsEur.trucks).toBe(2 * 220_000);
    const tooShort = { phases: [{ thresholds: [1, 1] }], prices: { truckTypes: truckTypes.slice(0, 1) } };
    await expect(solve(net, tooShort)).rejects.toThrow('range of 200 km, and no truck type');
  });
});

it('gives no favourable verdict to a plan that a grid cap makes undrivable, and says why', async () => {
  const prices = { ...BY_HAND, dieselEurPerLitre: 5 };
  const [free, capped] = [await twoTrucks({}), await twoTrucks({ 1: { gridCapKw: 10 } })];
  expect(wholes(...free, { prices })).toMatchObject([{ isDrivable: true, pays: true }]);
  const business = businessCase(...capped, { prices });
  const [{ whole, fleets }] = business.phases;
  for (const account of [whole, ...fleets]) {
    expect(account.npvEur).toBeGreaterThan(0);
    expect(account).toMatchObject({ isDrivable: false, pays: false, paybackYears: null });
  }
  expect(business.warnings).toContain(UNDRIVABLE_WARNING);
  expect(await summaryOf(business)).toMatchObject([{ 'It pays': 'No', Warning: UNDRIVABLE_WARNING }]);
  expect((await splitCost(...capped)).warnings).toContain(UNDRIVABLE_WARNING);
});

it.each([
  ["the plan's own station", {}, 0.1],
  ['an existing station with no price of its own', { status: 'existing' }, 0.3],
  ['an existing station with its own price', { status: 'existing', priceEurPerKwh: 0.6 }, 0.6],
])("applies an operator's own prices at %s", async (_, stated, eurPerKwh) => {
  const { phases, assumptions } = businessCase(...(await twoTrucks({ 0: stated })), { prices: BY_HAND });
  const own = { ...pricesOf(assumptions), electricityEurPerKwh: 0.1, publicEurPerKwh: 0.3 };
  const [account] = accountsOf([{ opensOn: '2027-01-01', needs: phases[0].fleets[0] }], own);
  expect(account.electricCostsEurAYear.energy).toBeCloseTo((250 * (160 * eurPerKwh + 200 * 0.1)) / 0.9);
});

it('tells what each phase adds, and does not credit it with the later years of the earlier phases', () => {
  const needs = (electricTruckCount, electricKmAYear) => ({ ...NOTHING, electricTruckCount, electricKmAYear });
  // A truck costs 20,625 a year more than a diesel, and each km saves 0.22.
  const prices = { ...DEFAULT_PRICES, interest: 0, dieselLitresPerKm: 0.18, dieselEurPerLitre: 1 };
  const steps = [
    { opensOn: '2027-01-01', needs: needs(1, 200_000) },
    { opensOn: '2030-01-01', needs: needs(2, 280_000) },
    { opensOn: '2031-01-01', needs: needs(2, 280_000) },
  ];
  const [first, second, third] = accountsOf(steps, prices);
  expect(first.addedNpvEur).toBeCloseTo(8 * (44_000 - 20_625));
  expect(second.npvEur).toBeGreaterThan(first.npvEur);
  expect(second).toMatchObject({ pays: true, addedNpvEur: expect.closeTo(8 * (17_600 - 20_625)) });
  expect(third.addedNpvEur).toBeCloseTo(0);
});

const NOTHING = Object.fromEntries(Object.keys(wholes(...(await twoTrucks()))[0]).map((name) => [name, 0]));

it('warns when a site has been given weaker chargers than the plan was solved with', async () => {
  const [net, plan] = await twoTrucks({});
  const warned = (chargerKw) =>
    businessCase({ ...net, sites: net.sites.with(0, { ...net.sites[0], chargerKw }) }, plan).warnings.some((text) =>
      text.includes('Solve it again'),
    );
  expect([50, 200, 400].map(warned)).toEqual([true, false, false]);
});
