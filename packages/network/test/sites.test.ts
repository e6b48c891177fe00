import { distanceKm, seededRandom } from '@haulwatt/domain';
import { describe, expect, it } from 'vitest';
import { buildNetwork, commonSites, stopPlaces } from '../src/index.js';
import { clusterPlaces } from '../src/k-means.js';
import { at, fleetOf, trip } from './trip.js';

function calling(id, places, origin = undefined) {
  const truckTrip = trip(id, { from: [-1, -1], origin });
  for (const [east, north] of places) truckTrip.drive(east, north, 50).stop();
  return truckTrip;
}

const sitesOf = (places, options = {}, origin = undefined) =>
  buildNetwork([fleetOf('A', [calling('T', places, origin)])], options).network.sites;

/** For each site, the index of the place that it lies on, or -1. */
const lieOn = (sites, places, origin = undefined) =>
  sites.map((site) =>
    places
      .map(([east, north]) => at(east, north, origin))
      .findIndex(({ lat, lon }) => distanceKm(lat, lon, site.lat, site.lon) < 0.002),
  );

function scattered(count, seed) {
  const random = seededRandom(seed);
  return Array.from({ length: count }, () => [200 * random(), 200 * random()]);
}

describe('found sites', () => {
  it.each([
    ['Sweden', { lat: 57, lon: 14 }],
    ['the antimeridian', { lat: -16.8, lon: 179.99 }],
  ])("lie on each cluster's busiest stop, in %s", (_, origin) => {
    const places = [
      [0, 0],
      [6, 0],
      [3, 4],
      [6, 0],
      [3, 304],
      [0, 300],
      [6, 300],
      [0, 300],
      [6, 300],
      [0, 300],
    ];
    expect(lieOn(sitesOf(places, { siteCount: 2 }, origin), places, origin)).toEqual([5, 1]);
  });

  it('are clustered by km, not by degrees', () => {
    // At 80 degrees north, 10 km east is more degrees than 40 km north.
    const origin = { lat: 80, lon: 20 };
    const places = [
      [0, 0],
      [0, 40],
      [10, 0],
      [0, 40],
      [10, 40],
      [0, 0],
    ];
    for (const seed of [1, 2, 3]) {
      expect(lieOn(sitesOf(places, { siteCount: 2, seed }, origin), places, origin)).toEqual([0, 1]);
    }
  });

  it('are fewer when there are fewer distinct stops', () => {
    expect(
      sitesOf(
        [
          [0, 0],
          [50, 0],
          [0.1, 0.05],
          [50.02, 0],
        ],
        { siteCount: 100_000 },
      ),
    ).toHaveLength(2);
  });

  it('are refused past 5,000', () => {
    const grid = Array.from({ length: 5100 }, (_, place) => [place % 100, Math.floor(place / 100)]);
    expect(() => sitesOf(grid, { siteCount: 5001 })).toThrow('At most 5000 sites');
  });

  it('are as many as asked for, and follow the seed alone', () => {
    const trips = [1, 2, 3, 4].map((seed) => calling(`T${seed}`, scattered(100, seed)));
    const [a, b] = [fleetOf('A', trips.slice(0, 3)), fleetOf('B', trips.slice(3))];
    const build = (fleets, seed) => buildNetwork(fleets, { siteCount: 40, seed }).network;
    const network = build([a, b], 1);
    expect(network.sites).toHaveLength(40);
    expect(build([b, { ...a, trucks: a.trucks.toReversed() }], 1)).toEqual({
      ...network,
      fleets: network.fleets.toReversed(),
    });
    expect(build([a, b], 2).sites).not.toEqual(network.sites);
  });

  it("come from clusters in which each place is nearest to its own cluster's mean", () => {
    const points = scattered(600, 5).map(([x, y], index) => ({ x, y, stops: 1 + (index % 7) }));
    const places = points.map(({ x, y, stops }) => ({ ...at(x, y), stops }));
    const clusters = clusterPlaces(places, 25, seededRandom(1));
    const means = Array.from({ length: 25 }, (_, cluster) => {
      const members = points.filter((_, index) => clusters[index] === cluster);
      const sum = (value) => members.reduce((total, point) => total + point.stops * value(point), 0);
      return [sum(({ x }) => x) / sum(() => 1), sum(({ y }) => y) / sum(() => 1)];
    });
    points.forEach(({ x, y }, index) => {
      const kms = means.map(([meanX, meanY]) => Math.hypot(x - meanX, y - meanY));
      expect(kms[clusters[index]] - Math.min(...kms)).toBeLessThan(0.02);
    });
  });
});

describe('listed sites', () => {
  it('come first and unchanged, and take the place of a found site in the same yard', () => {
    const listedSites = [
      { name: 'Port', kind: 'existing', ...at(500) },
      { name: 'School', kind: 'banned', ...at(50.3) },
      { name: 'Plot', kind: 'candidate', costEur: 0, ...at(101) },
    ];
    const sites = sitesOf(
      [
        [50, 0],
        [100, 0],
      ],
      { listedSites },
    );
    expect(sites.slice(0, 3)).toStrictEqual([
      { name: 'Port', status: 'existing', ...at(500) },
      { name: 'School', status: 'banned', ...at(50.3) },
      { name: 'Plot', costEur: 0, ...at(101) },
    ]);
    expect(lieOn(sites.slice(3), [[100, 0]])).toEqual([0]);
  });

  it("are depots of their own fleet alone, which must be one of the network's", () => {
    const fleets = [fleetOf('A', [calling('T', [[9, 0]])]), fleetOf('B', [calling('T', [[9, 0]])])];
    const build = (fleet) => buildNetwork(fleets, { listedSites: [{ name: 'Home', kind: 'depot', fleet, ...at(9) }] });
    expect(build('B').network.fleets.map((fleet) => fleet.depotSites)).toEqual([undefined, [0]]);
    expect(() => build('C')).toThrow('The depot "Home" names the fleet "C", but must name one of "A", "B".');
    expect(() => build(undefined)).toThrow('The depot "Home" names no fleet');
  });
});

describe('names', () => {
  const namesAt = (sites) =>
    sitesOf([[0, 0]], { siteCount: 0, listedSites: sites.map((site) => ({ kind: 'candidate', ...site })) }).map(
      ({ name }) => name,
    );
  const boras = { lat: 57.721, lon: 12.94 };

  it('are those of the nearest town, anywhere', () => {
    const places = [boras, { lat: 30.27, lon: -97.74 }, { lat: -23.7, lon: 133.88 }, { lat: 59.31, lon: 18.07 }];
    expect(namesAt(places)).toEqual(['Borås', 'Austin', 'Alice Springs', 'Stockholm']);
  });

  it('say where a site lies that is far from any town, across the antimeridian too', () => {
    const names = namesAt([
      { lat: -16.43, lon: -179.9 },
      { lat: -90, lon: 0 },
    ]);
    expect(names).toEqual([expect.stringMatching(/^Labasa 7\d km E$/), expect.stringMatching(/ \d+ km \w+$/)]);
  });

  it('are distinct, and a given name keeps its plain form', () => {
    const northEast = at(1.4, 1.4, boras);
    const given = [
      { ...at(90), name: 'Borås' },
      { ...at(95), name: 'Borås' },
    ];
    expect(namesAt([northEast, northEast, northEast, at(0, -0.4, boras), ...given])).toEqual([
      'Borås 2 km NE',
      'Borås 2.0 km NE',
      'Borås 2.0 km NE (2)',
      'Borås 0.4 km S',
      'Borås',
      'Borås (2)',
    ]);
  });
});

it('counts every stop at one place, busiest first', () => {
  const places = [
    [0, 0],
    [30, 0],
    [30.1, 0],
    [30, 0],
    [30.5, 0],
    [0, 0],
  ];
  const found = stopPlaces([calling('T', places).track]);
  expect(found.map(({ stops }) => stops)).toEqual([3, 2, 1]);
  expect(lieOn(found, places)).toEqual([1, 0, 4]);
});

it('finds the sites that fleets have in common', () => {
  const fleet = (name, ...routes) => ({ name, trucks: routes.map((route) => ({ route })) });
  const fleets = [fleet('A', [0, null, 1], [0]), fleet('B', [1, 2, null]), fleet('C', [2], [1])];
  expect(commonSites({ sites: [{}, {}, {}, {}], fleets })).toEqual([
    { site: 1, fleets: ['A', 'B', 'C'] },
    { site: 2, fleets: ['B', 'C'] },
  ]);
});
