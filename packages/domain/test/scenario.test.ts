import { describe, expect, it } from 'vitest';
import {
  atPrices,
  DEFAULT_PRICES,
  DEFAULTS,
  parsePrices,
  scenarioOf,
  searchPricesOf,
  solveRequestSchema,
  truckTypeFor,
} from '../src/index.js';

const request = (more = {}) => solveRequestSchema.parse({ model: 'tours', phases: [{ thresholds: [] }], ...more });
const given = (asked) => scenarioOf(asked).assumptions.flatMap(({ name, isGiven }) => (isGiven ? name : []));
const costs = ({ siteCostEur, tours }) => [siteCostEur, tours.chargerCostEur, tours.truckCostEur];

describe("the search's costs", () => {
  it('come from the price list, and the defaults say what they are', () => {
    expect(costs(request())).toEqual([250_000, 100_000, 275_000 - 110_000 + 35_000]);
    expect(costs(request())).toEqual([DEFAULTS.siteCostEur, DEFAULTS.chargerCostEur, DEFAULTS.truckCostEur]);
    const prices = { siteEur: 90_000, charger1000KwEur: 300_000, electricTruckEur: 300_000 };
    expect(costs(request({ prices, tours: { chargerKw: 1000, baseKw: 50 } }))).toEqual([90_000, 300_000, 207_500]);
  });

  it('follow later prices when a solved request is passed on', () => {
    const first = request();
    expect(costs(atPrices(first, { electricTruckEur: 280_000 }))).toEqual([250_000, 100_000, 205_000]);
    expect(costs(request({ ...first, prices: { dieselTruckEur: 100_000 } }))).toEqual([250_000, 100_000, 210_000]);
    expect(scenarioOf(request({ ...first, siteCostEur: 1000 })).prices.siteEur).toBe(1000);
  });
});

describe('a cost setting', () => {
  it.each([179_999, 180_000, 180_001, 200_000])('of %i for a truck counts as given', (truckCostEur) => {
    const asked = request({ tours: { truckCostEur } });
    expect(given(asked)).toEqual(['electricTruckEur']);
    expect(scenarioOf(asked).prices.electricTruckEur).toBe(110_000 + truckCostEur - 35_000);
  });

  it('gives way to a price for the same thing, and to no other', () => {
    const tours = { chargerCostEur: 50_000, truckCostEur: 150_000 };
    const prices = { electricTruckEur: 300_000, charger1000KwEur: 400_000 };
    const asked = request({ tours, prices });
    expect(costs(asked)).toEqual([250_000, 50_000, 225_000]);
    expect(scenarioOf(asked).prices).toMatchObject({ ...prices, charger350KwEur: 50_000 });
  });
});

it('records a price as given even if it equals the default', () => {
  expect(given(request())).toEqual([]);
  expect(given(request({ prices: { interest: DEFAULT_PRICES.interest } }))).toEqual(['interest']);
});

it('reads a stored request as it was, with the defaults of its day', () => {
  const asked = request({ siteCostEur: 7, tours: { truckCostEur: 0 }, prices: { charger350KwEur: 90_000 } });
  const stored = JSON.parse(JSON.stringify(asked));
  expect(solveRequestSchema.parse(stored)).toEqual(asked);
  const older = solveRequestSchema.parse({ ...stored, filledIn: { ...stored.filledIn, dieselEurPerLitre: 1.1 } });
  expect(scenarioOf(older).prices.dieselEurPerLitre).toBe(1.1);
  expect(given(older)).toEqual(given(asked));
});

describe('truck types', () => {
  const small = { name: 'Small', rangeKm: 250, priceEur: 220_000 };
  const large = { name: 'Large', rangeKm: 500, priceEur: 275_000 };

  it('give each range the cheapest type that reaches it', () => {
    const scenario = scenarioOf(request({ prices: { truckTypes: [large, small] } }));
    expect([100, 250, 251].map((km) => truckTypeFor(scenario, km).name)).toEqual(['Small', 'Small', 'Large']);
    expect(searchPricesOf(scenario).truckEur(100)).toBe(220_000 - 110_000 + 35_000);
    expect(() => truckTypeFor(scenario, 600)).toThrow('range of 600 km, and no truck type');
  });

  it('are the planned ranges themselves, unless some are listed', () => {
    expect(truckTypeFor(scenarioOf(request()), 300)).toEqual({ name: '300 km', rangeKm: 300, priceEur: 275_000 });
  });

  it.each([
    [[], 'a list of 1 to 50'],
    [[small, { ...large, name: ' Small' }], 'Two truck types are named "Small"'],
    [[{ ...small, rangeKm: 0 }], 'The range (rangeKm) of truck type "Small" cannot be 0: it must be from 10 to 3000'],
    [[{ ...small, priceEur: 0 }], 'The price (priceEur) of truck type "Small" cannot be 0'],
    [[{ name: 'Small', range: 250 }], 'cannot have "range"'],
    [[small, null], 'Truck type 2 needs a name'],
  ])('%j are refused', (truckTypes, words) => {
    expect(() => parsePrices({ truckTypes })).toThrow(words);
  });
});
