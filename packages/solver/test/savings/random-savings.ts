import type { Network, SolveRequestInput } from '@haulwatt/domain';
import { atSpeed, drawing, networkOf, RULES, randomSteps, truckFromHome } from '../../../domain/test/tour-networks.js';

export interface SavingsDraw {
  readonly network: Network;
  readonly request: SolveRequestInput;
}

const SITES = 4;

/** A small network whose fleets share site 0 as their depot, with prices at which some trucks and stations pay. */
export function randomSavingsDraw(seed: number): SavingsDraw {
  const draw = drawing(seed);
  const { random, upTo, oneOf } = draw;
  const kmPerHour = oneOf(60, 60, 20);
  const trucksOf = (count: number) =>
    Array.from({ length: count }, (_, index) => {
      const steps = randomSteps(draw, SITES, 1 + upTo(1));
      return atSpeed(truckFromHome(`T${index}`, upTo(400), steps, random() < 0.08 ? { base: null } : {}), kmPerHour);
    });
  const plain = networkOf(SITES, ...Array.from({ length: 1 + upTo(1) }, () => trucksOf(2 + upTo(1))));
  const cap = random() < 0.4 && {
    gridCapKw: oneOf(10, 25, 30, 40),
    ...(random() < 0.5 && { gridUpgradeKw: 100, gridUpgradeEur: oneOf(10_000, 100_000) }),
  };
  const publicCharger = () => ({
    status: 'existing' as const,
    priceEurPerKwh: oneOf(undefined, 0.25, 0.6, 1.5),
    chargerKw: oneOf(undefined, 30, 120),
  });
  const network: Network = {
    ...plain,
    sites: plain.sites.map((site, index) => ({ ...site, ...(index === 0 ? cap : random() < 0.3 && publicCharger()) })),
  };
  const truckTypes = [
    { name: 'Short', rangeKm: 90, priceEur: oneOf(115_000, 130_000, 160_000) },
    {
      name: 'Long',
      rangeKm: 160,
      priceEur: oneOf(140_000, 170_000, 220_000),
      ...(random() < 0.3 && { consumptionKwhPerKm: 1.1, maxChargeKw: oneOf(40, 100) }),
    },
  ];
  const prices = {
    truckTypes,
    dieselEurPerLitre: oneOf(1.25, 1.8, 2.5),
    dieselTruckEur: 110_000,
    driverEurPerHour: oneOf(10, 35),
    siteEur: oneOf(5000, 50_000),
    gridConnectionEur: 4000,
    charger100KwEur: 10_000,
    restChargerEurPerKw: oneOf(100, 350),
    yardKw: oneOf(20, 250),
  };
  return {
    network,
    request: {
      model: 'tours',
      objective: 'savings',
      tours: { ...RULES, extraMinutes: oneOf(30, 60), baseKw: oneOf(30, 60) },
      prices,
      phases: [{ thresholds: network.fleets.map(() => oneOf(0, 0, 0.2, 0.4, 0.6)), opensOn: '2027-01-01' }],
      seed,
    },
  };
}
