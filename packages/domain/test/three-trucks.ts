import type { Network, Site, SolveRequestInput } from '../src/index.js';
import { HOME, networkOf, type Step, truckFromHome } from './tour-networks.js';

/** The prices of the case that docs/savings.md works out. */
export const HAND_PRICES = {
  dieselEurPerLitre: 1.5,
  dieselLitresPerKm: 0.3,
  tolledShare: 0.5,
  tollEurPerKm: 0.3,
  tollFreeUntilYear: 2100,
  electricUpkeepEurPerKm: 0.15,
  losses: 0,
  driverEurPerHour: 30,
  daysAYear: 250,
  interest: 0,
  truckYears: 10,
  dieselTruckEur: 100_000,
  restChargerEurPerKw: 400,
  chargerUpkeep: 0,
  gridEurPerKw: 0,
  gridFeeEurPerKwYear: 0,
  siteEur: 300_000,
  truckTypes: [
    { name: 'Short', rangeKm: 200, priceEur: 180_000 },
    { name: 'Long', rangeKm: 400, priceEur: 280_000 },
  ],
};

/** Three trucks on one day. Site 0 is their depot, the longest tour passes site 1, and no truck comes near site 2. */
export function threeTrucks(...sites: Partial<Site>[]): Network {
  const truck = (id: string, steps: Step[]) => truckFromHome(id, 360, steps, { consumptionKwhPerKm: 1 });
  const network = networkOf(3, [
    truck('P', [[150, HOME]]),
    truck('Q', [[350, HOME]]),
    truck('R', [
      [250, 1],
      [235, HOME],
    ]),
  ]);
  return { ...network, sites: network.sites.map((site, index) => ({ ...site, ...sites[index] })) };
}

export function forSavings(thresholds: number[] = [0], more: Partial<SolveRequestInput> = {}): SolveRequestInput {
  const phases = thresholds.map((threshold) => ({ thresholds: [threshold] }));
  return { model: 'tours', objective: 'savings', tours: { chargerKw: 300 }, prices: HAND_PRICES, phases, ...more };
}
