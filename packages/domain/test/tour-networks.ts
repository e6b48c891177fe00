import { type Network, type Random, seededRandom, type Truck } from '../src/index.js';

/** With these, a minute adds 1 km at a station and 0.5 km at a base. */
export const RULES = { extraMinutes: 30, chargerKw: 60, baseKw: 30 };
const CONSUMPTION = 0.85;
export const HOME = 0;

/** A drive of so many km at 60 km/h to a site, or to a place that is none, and the minutes spent there. */
export type Step = [km: number, site: number | null, dwellMinutes?: number];

/** A truck with a range of 100 km that leaves site 0, its base, at this minute. */
export function truckFromHome(id: string, startMinute: number, steps: Step[], more: Partial<Truck> = {}): Truck {
  let minute = startMinute;
  const arrivesAt = steps.map(([km, , dwellMinutes = 0]) => {
    minute += km + dwellMinutes;
    return (minute - dwellMinutes) * 60;
  });
  return {
    id,
    rangeKm: 100,
    consumptionKwhPerKm: CONSUMPTION,
    base: HOME,
    route: [HOME, ...steps.map(([, site]) => site)],
    legKm: steps.map(([km]) => km),
    arrivesAt: [startMinute * 60, ...arrivesAt],
    dwellMinutes: [0, ...steps.map(([, , dwellMinutes = 0]) => dwellMinutes)],
    ...more,
  };
}

/** The same route at a lower speed. At 20 km/h, a working day has a legal break for each full 90 km. */
export function atSpeed(truck: Truck, kmPerHour: number): Truck {
  let drivenKm = 0;
  const arrivesAt = truck.arrivesAt.map((seconds, visit) => {
    drivenKm += truck.legKm[visit - 1] ?? 0;
    return seconds + drivenKm * (3600 / kmPerHour - 60);
  });
  return { ...truck, arrivesAt };
}

export function networkOf(siteCount: number, ...fleets: Truck[][]): Network {
  return {
    sites: Array.from({ length: siteCount }, (_, site) => ({ name: `Site ${site}`, lat: 58, lon: 12 + site / 10 })),
    fleets: fleets.map((trucks, index) => ({ name: String.fromCharCode(65 + index), trucks })),
  };
}

/** The case that docs/tours.md works out: two trucks, two days, 440 km. */
export const TWO_TRUCKS = networkOf(3, [
  truckFromHome('P', 0, [
    [80, HOME, 1360],
    [60, 1],
    [60, HOME],
  ]),
  truckFromHome('Q', 0, [
    [70, 2, 30],
    [80, HOME, 1260],
    [90, HOME],
  ]),
]);

export function drawing(seed: number) {
  const random: Random = seededRandom(seed);
  const upTo = (most: number) => Math.floor(random() * (most + 1));
  const oneOf = <Item>(...items: Item[]) => items[upTo(items.length - 1)];
  return { random, upTo, oneOf };
}

/** Whole km and even minutes, so that a brute force can count in km. Some tours are too long, and some overlap. */
export function randomSteps({ upTo, oneOf }: ReturnType<typeof drawing>, siteCount: number, tours: number): Step[] {
  return Array.from({ length: tours }).flatMap((): Step[] => [
    ...Array.from({ length: 1 + upTo(4) }, (): Step => {
      const site = upTo(siteCount);
      return [5 + upTo(50), site === siteCount ? null : site, oneOf(0, 0, 0, 2, 10, 30, site === HOME ? 60 : 300)];
    }),
    [5 + upTo(40), HOME, oneOf(240, 240, 300, 600)],
  ]);
}

/**
 * A truck with one tour of several working days, most of them with legal breaks, and powers for some of the sites.
 * The powers add 0.5, 1 or 2 km a minute, so that a brute force can still count in km.
 */
export function randomLongTour(seed: number, siteCount: number) {
  const { random, upTo, oneOf } = drawing(seed);
  const steps = Array.from({ length: 3 + upTo(9) }, (): Step => {
    const site = upTo(siteCount);
    return [5 + upTo(45), site === siteCount ? null : site, oneOf(0, 0, 0, 10, 30, 46, 80, site === HOME ? 20 : 240)];
  });
  const truck = atSpeed(truckFromHome('T', 0, [...steps, [5 + upTo(45), HOME]]), oneOf(12, 20, 20, 30));
  const powered = random() < 0.6 ? [...Array(siteCount).keys()].filter(() => random() < 0.6) : [];
  const stationKw = Object.fromEntries(powered.map((site) => [site, oneOf(30, 120)]));
  return { truck, rules: { ...RULES, extraMinutes: oneOf(0, 0, 10, 30), baseKw: oneOf(30, 30, 120), stationKw } };
}
