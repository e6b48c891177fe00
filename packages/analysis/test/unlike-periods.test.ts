import { mapTrucks, parseNetwork, routeBetween, seededRandom, wallClock } from '@haulwatt/domain';
import { describe, expect, it } from 'vitest';
import { holdOutCheck, sizeStations } from '../src/index.js';
import { splitNetwork } from '../src/routes/split-network.js';
import { DAY, HOUR, network, planned, truck } from './networks.js';

const ZONE = 'Europe/Stockholm';
const clock = wallClock(ZONE);
const days = (first, count) => Array.from({ length: count }, (_, day) => first + day);
const weekdays = (first, count) => days(first, count).filter((day) => day % 7 < 5);

/** Day 0 is Monday 1 January 2024, and the clocks go forward on day 90. */
function at(day, hour) {
  const wall = Date.UTC(2024, 0, 1) / 1000 + day * DAY + hour * HOUR;
  return wall - (clock(wall) - wall);
}

/** On each of these days it leaves site 0 at 7, stands at site 1 from 9 to 10, and is home at noon. */
function worker(id, workDays, kmOut = () => 60, more = {}) {
  const arrivesAt = [at(workDays[0], 6), ...workDays.flatMap((day) => [at(day, 9), at(day, 12)])];
  const rest = (index) =>
    index + 1 < workDays.length ? (at(workDays[index + 1], 7) - at(workDays[index], 12)) / 60 : 0;
  return truck(
    id,
    [0, ...workDays.flatMap(() => [1, 0])],
    workDays.flatMap((_, index) => [kmOut(index), kmOut(index)]),
    { arrivesAt, dwellMinutes: [60, ...workDays.flatMap((_, index) => [60, rest(index)])], ...more },
  );
}

const inZone = (fleets) => network(2, fleets, { timeZone: ZONE });

function size(net, model = 'trucks') {
  const { request } = planned([], { model });
  const fleets = net.fleets.map(({ trucks }) => ({ electricTrucks: trucks.map(({ id }) => id) }));
  return sizeStations(net, { request, phases: [{ sites: [0, 1], fleets }] });
}

const kwhPerDay = ({ stationKwhPerDay, baseKwhPerDay = 0 }) => stationKwhPerDay + baseKwhPerDay;

describe.each(['trucks', 'tours'])('sizing by %s', (model) => {
  it("changes no size when a fleet's log moves ten weeks, across a change of the clocks", () => {
    const fleet = (name, firstDay, seed) => {
      const random = seededRandom(seed);
      return days(0, 5).map((each) =>
        worker(
          `${name}${each}`,
          weekdays(firstDay + 7 * (each % 3), 40).filter(() => random() < 0.8),
          () => 55 + Math.round(40 * random()),
        ),
      );
    };
    const sizes = (a, b) => {
      const { days, phases } = size(inZone({ A: fleet('a', a, 1), B: fleet('b', b, 2) }), model);
      return { days, stations: phases[0].stations, fleets: phases[0].fleets.map(({ movedWeeks: _, ...rest }) => rest) };
    };
    expect(sizes(0, 0).stations[1].chargers).toBeGreaterThan(5);
    expect(sizes(0, 70)).toEqual(sizes(0, 0));
    expect(sizes(70, 0)).toEqual(sizes(0, 0));
  });

  it("lets Company A's January meet Company B's February, and says so", () => {
    const [january, february] = [[worker('a', weekdays(0, 31))], [worker('b', weekdays(31, 29))]];
    const { phases, warnings } = size(inZone({ A: january, B: february }), model);
    expect(phases[0].stations[1].chargers).toBe(2);
    expect(phases[0].fleets.map(({ movedWeeks }) => movedWeeks)).toEqual([0, -4]);
    // 120 km on 24 of the 32 days from 1 January to 1 February.
    for (const fleet of phases[0].fleets) expect(fleet.co2AvoidedKgPerDay).toBeCloseTo((120 * 0.86 * 24) / 32);
    expect(warnings).toContainEqual(expect.stringContaining('whole weeks'));
  });

  it('counts trucks that were logged for 8 to 66 of 84 days over their own days', () => {
    const logs = [days(0, 8), days(18, 66), days(30, 13), days(5, 21), days(61, 9)];
    const { days: period, phases, warnings } = size(inZone({ A: logs.map((log, id) => worker(`${id}`, log)) }), model);
    expect(period).toBe(84);
    const [fleet] = phases[0].fleets;
    expect(fleet.co2AvoidedKgPerDay).toBeCloseTo(5 * 120 * 0.86);
    // By trucks, the first charge of each log is drawn nowhere.
    expect(kwhPerDay(fleet) / (5 * 120 * 1.2)).toBeGreaterThan(model === 'tours' ? 0.999 : 0.9);
    expect(kwhPerDay(fleet) / (5 * 120 * 1.2)).toBeLessThan(1.001);
    expect(phases[0].stations[1].chargers).toBe(5);
    expect(warnings).toEqual([expect.stringContaining('part of the period')]);
  });

  it('leaves out the weeks in which a tracker was off, but not those in which a truck stood', () => {
    const standing = worker('a', [...days(0, 7), ...days(21, 7)]);
    const off = {
      ...standing,
      route: standing.route.toSpliced(15, 0, 0),
      legKm: standing.legKm.toSpliced(14, 0, 0),
      arrivesAt: standing.arrivesAt.toSpliced(15, 0, at(21, 6)),
      dwellMinutes: standing.dwellMinutes.toSpliced(14, 1, 0, 60),
      breaks: [14],
    };
    const dailyKm = (own) =>
      size(parseNetwork(inZone({ A: [own], B: [worker('b', days(0, 28))] })), model).phases[0].fleets[0]
        .co2AvoidedKgPerDay / 0.86;
    expect(dailyKm(off)).toBeCloseTo(120);
    expect(dailyKm(standing)).toBeCloseTo(60);
  });

  it("takes a truck that misses the edges of its fleet's log for idle", () => {
    const { days, phases, warnings } = size(
      inZone({ A: [worker('a', weekdays(0, 26)), worker('b', weekdays(3, 20))] }),
      model,
    );
    expect(days).toBe(26);
    expect(phases[0].fleets[0].co2AvoidedKg).toBeCloseTo((20 + 14) * 120 * 0.86);
    expect(warnings).toEqual([]);
  });

  it('lets logs of a few working days meet', () => {
    const { phases } = size(inZone({ A: [worker('a', [0, 1])], B: [worker('b', [2, 3, 4])] }), model);
    for (const fleet of phases[0].fleets) expect(fleet.co2AvoidedKgPerDay).toBeGreaterThan(0.99 * 120 * 0.86);
  });
});

it('gives one electric truck no more than one tour at a time when its pool is laid together', () => {
  const net = inZone({ A: [worker('a', days(0, 14)), worker('b', days(14, 14))] });
  const phases = [{ sites: [1], fleets: [{ electricTrucks: ['a'] }] }];
  const [fleet] = sizeStations(net, { ...planned([], { model: 'tours' }), phases }).phases[0].fleets;
  expect(fleet.co2AvoidedKgPerDay).toBeCloseTo(120 * 0.86);
});

describe('holding out', () => {
  const dayCounts = ({ fleets }) => fleets.flatMap(({ trucks }) => trucks.map(({ legKm }) => legKm.length / 2));

  it("splits Company A's January and Company B's February each in its middle", async () => {
    const net = inZone({ A: [worker('a', days(0, 31))], B: [worker('b', days(31, 29))] });
    expect(await holdOutCheck(net, { phases: [{ thresholds: [1, 1] }] })).toMatchObject({
      splitsAt: null,
      fleetSplits: [{ splitsAt: at(15, 0) }, { splitsAt: at(45, 0) }],
      phases: [{ fleets: [{ strictShare: 1 }, { strictShare: 1 }] }],
      warnings: [expect.stringContaining('own period')],
    });
  });

  const partly = inZone({ A: [worker('a', days(0, 8)), worker('b', days(8, 66)), worker('c', days(72, 12))] });

  it('splits each truck within its own days', () => {
    const { earlier, later } = splitNetwork(partly, 0.5);
    expect([dayCounts(earlier), dayCounts(later)]).toEqual([
      [4, 33, 6],
      [4, 33, 6],
    ]);
  });

  it('leaves trucks that were logged for a day or two where they lie', () => {
    const hired = inZone({ A: [worker('a', days(0, 28)), worker('b', [8]), worker('c', [20, 21])] });
    const { earlier, later } = splitNetwork(hired, 0.5);
    expect([dayCounts(earlier), dayCounts(later)]).toEqual([
      [14, 1],
      [14, 2],
    ]);
  });

  it('splits a pool as one by tours, and keeps the trucks and bases of the earlier part', () => {
    const { earlier, later } = splitNetwork(partly, 0.5, 'tours');
    expect(dayCounts(earlier)).toEqual([8, 34]);
    expect(dayCounts(later)).toEqual([0, 32, 12]);
    expect(later.fleets[0].trucks.map(({ base }) => base)).toEqual([0, 0, undefined]);
  });

  it('keeps a stated base and pool in both parts', () => {
    const stated = mapTrucks(partly, (each) => ({ ...each, base: 1, pool: 'tankers' }));
    const { earlier, later } = splitNetwork(stated, 0.5, 'tours');
    for (const each of [...earlier.fleets[0].trucks, ...later.fleets[0].trucks]) {
      expect(each).toMatchObject({ base: 1, pool: 'tankers' });
    }
  });

  it('counts breaks from the start of a cut route', () => {
    const broken = truck('T', [0, 1, 0, 1, 0, 1, 0], [0, 5, 0, 5, 0, 5], { breaks: [0, 2, 4] });
    expect(routeBetween(broken, 1, 4).breaks).toEqual([1]);
    expect(routeBetween(broken, 4, 6).breaks).toEqual([0]);
  });
});
