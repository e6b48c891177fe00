import { type Network, seededRandom, type Truck } from '@haulwatt/domain';

const SITES = 339;
const TOWNS = 51;
const FLOWS = 1167;
const [WIDTH_KM, LENGTH_KM] = [300, 900];
const KM_PER_DEGREE = 111;
const RANGE_KM = 200;

/** Synthetic: junctions in a long country, roads between neighbours, and a round trip for each of many pairs of towns. */
export function roadNetwork(seed: number): Network {
  const random = seededRandom(seed);
  const points = Array.from({ length: SITES }, () => ({ x: WIDTH_KM * random(), y: LENGTH_KM * random() }));
  const km = points.map((a) => points.map((b) => Math.hypot(a.x - b.x, a.y - b.y)));
  const next = shortestPaths(km);
  const pairs = Array.from({ length: TOWNS }, (_, to) => Array.from({ length: to }, (_, from) => [from, to])).flat();
  const trucks = pairs.slice(0, FLOWS).map(([from, to]): Truck => {
    const out = [from];
    while (out[out.length - 1] !== to) out.push(next[out[out.length - 1]][to]);
    const route = [...out, ...out.toReversed().slice(1)];
    const legKm = route.slice(1).map((site, leg) => km[route[leg]][site]);
    return { id: `${from}-${to}`, rangeKm: RANGE_KM, route, legKm };
  });
  return {
    synthetic: true,
    sites: points.map(({ x, y }, index) => ({ name: `J${index}`, lat: y / KM_PER_DEGREE, lon: x / KM_PER_DEGREE })),
    fleets: ['A', 'B'].map((name, fleet) => ({ name, trucks: trucks.filter((_, index) => index % 2 === fleet) })),
  };
}

/** The next junction from each to each. A road joins two that have no third in the circle between them. */
function shortestPaths(km: readonly (readonly number[])[]): number[][] {
  const all = [...km.keys()];
  const isRoad = (a: number, b: number): boolean => all.every((c) => km[a][c] ** 2 + km[c][b] ** 2 >= km[a][b] ** 2);
  const shortest = all.map((a) => all.map((b) => (isRoad(a, b) ? km[a][b] : Number.POSITIVE_INFINITY)));
  const next = all.map(() => [...all]);
  for (const via of all) {
    for (const a of all) {
      for (const b of all) {
        if (shortest[a][via] + shortest[via][b] >= shortest[a][b]) continue;
        shortest[a][b] = shortest[a][via] + shortest[via][b];
        next[a][b] = next[a][via];
      }
    }
  }
  return next;
}
