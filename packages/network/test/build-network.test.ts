import { InputError, parseNetwork } from '@haulwatt/domain';
import { describe, expect, it } from 'vitest';
import { buildNetwork, dailyKm } from '../src/index.js';
import { fleetOf, trip } from './trip.js';

/** Drives these km on one day after another. */
function working(kms) {
  const truckTrip = trip('T');
  let east = 0;
  for (const km of kms) {
    east += east > 0 ? -km : km;
    truckTrip.drive(east, 0, 5).stop(24 * 60 - km);
  }
  return truckTrip;
}

const truckWith = (range, truckTrip) => buildNetwork([fleetOf('A', [truckTrip], range)]).network.fleets[0].trucks[0];

describe('range', () => {
  it.each([
    [[90, 99, 400], 100],
    [[90, 101, 400], 200],
    [[90, 190, 230, 400], 300],
    [[500], 300],
    [[0, 0.3, 0.2, 0.4, 150], 200],
  ])('auto covers the median driving day of %j with %d km', (kms, rangeKm) => {
    expect(truckWith({ kind: 'auto' }, working(kms)).rangeKm).toBe(rangeKm);
  });

  it("auto counts days in the network's time zone", () => {
    const overMidnight = trip('T', { startsAt: Date.UTC(2024, 0, 1, 22, 45) / 1000 }).drive(150);
    const rangeIn = (timeZone) =>
      buildNetwork([fleetOf('A', [overMidnight], { kind: 'auto' })], { timeZone }).network.fleets[0].trucks[0].rangeKm;
    expect([rangeIn('UTC'), rangeIn('America/Chicago')]).toEqual([100, 200]);
  });

  it('from a battery is less the reserve, and brings its consumption', () => {
    const battery = { kind: 'battery', batteryKwh: 621, consumptionKwhPerKm: 1.5, reserve: 0.15 };
    expect(truckWith(battery, working([50]))).toMatchObject({ rangeKm: 351.9, consumptionKwhPerKm: 1.5 });
    expect(truckWith({ kind: 'km', rangeKm: 150 }, working([50]))).not.toHaveProperty('consumptionKwhPerKm');
  });
});

describe('daily km', () => {
  it('leaves out the days of rest', () => {
    expect(dailyKm(working([100, 0, 40]).track)).toEqual([
      { date: '2024-01-01', km: 100 },
      { date: '2024-01-03', km: 40 },
    ]);
  });

  it.each([
    ['of 23 hours', Date.UTC(2024, 2, 30, 23), '2024-03-31', 23],
    ['of 25 hours', Date.UTC(2024, 9, 26, 22), '2024-10-27', 25],
  ])('follows the local calendar through a day %s', (_, midnight, date, hours) => {
    const { track } = trip('T', { startsAt: midnight / 1000 - 3630 }).drive(1700, 0, 1);
    expect(dailyKm(track, 'Europe/Stockholm')[1]).toEqual({ date, km: hours * 60 });
  });
});

describe('warnings', () => {
  const warningsOf = (trips) => buildNetwork([fleetOf('A', trips, { kind: 'km', rangeKm: 100 })]).warnings;

  it('are none for a log with only short gaps', () => {
    expect(warningsOf([trip('T').drive(150).gap(160).stop()])).toEqual([]);
  });

  it('name the longest of the gaps in which no site counts as passed', () => {
    const [one, two] = [trip('S').gap(60).stop(), trip('T').gap(40).gap(240).gap(170)];
    expect(warningsOf([one])).toEqual([expect.stringContaining('has a gap of 60 km between two fixes of truck S.')]);
    expect(warningsOf([one, two])).toEqual([
      expect.stringContaining('has 3 long gaps between fixes, the longest 200 km by truck T.'),
    ]);
  });

  it('say when there is no site', () => {
    expect(warningsOf([trip('T').drive(150)])).toEqual([expect.stringContaining('has no sites')]);
  });
});

it('gives a network that reads back from JSON as it is, and reports its progress', () => {
  const steps = [];
  const { network } = buildNetwork([fleetOf('A', [working([80, 20])]), fleetOf('B', [working([30])])], {
    synthetic: true,
    timeZone: 'Europe/Stockholm',
    onProgress: ({ stage, done, total }) => steps.push(`${stage} ${done}/${total}`),
  });
  expect(parseNetwork(JSON.parse(JSON.stringify(network)))).toStrictEqual(network);
  expect(network).toMatchObject({ synthetic: true, timeZone: 'Europe/Stockholm' });
  expect(steps).toEqual(['sites 0/1', 'sites 1/1', 'routes 1/2', 'routes 2/2']);
});

const good = fleetOf('A', [working([50])]);
it.each([
  [[], {}, 'A network needs at least one fleet.'],
  [[good, fleetOf('B', [])], {}, 'Fleet "B" has no trucks.'],
  [[fleetOf('B', [trip('T').stop()])], {}, 'Fleet "B" drives no km'],
  [[good, good], {}, 'Two fleets are named "A".'],
  [[{ ...good, name: ' ' }], {}, 'Every fleet needs a name.'],
  [[fleetOf('B', [working([5]), working([6])])], {}, 'Fleet "B" has two trucks with the id "T".'],
  [[fleetOf('B', [working([5])], { kind: 'km', rangeKm: 0 })], {}, 'range of truck "T"'],
  [[good], { siteCount: 2.5 }, 'siteCount'],
  [[good], { accessKm: 0 }, 'accessKm'],
  [[good], { accessKm: Number.NaN }, 'accessKm'],
  [[good], { timeZone: 'Mars/Olympus' }, 'timeZone'],
  [[good], { listedSites: [{ kind: 'existing', lat: 91, lon: 0 }] }, 'listedSites[0].lat'],
])('refuses bad input in a sentence (%#)', (fleets, options, message) => {
  expect(() => buildNetwork(fleets, options)).toThrow(InputError);
  expect(() => buildNetwork(fleets, options)).toThrow(message);
});
