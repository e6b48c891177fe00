import { describe, expect, it } from 'vitest';
import {
  baseOf,
  dispatch,
  driveTour,
  electricTrucksIn,
  poolsOf,
  type Tour,
  type Truck,
  tourElectrification,
  toursOf,
} from '../src/index.js';
import { bestRosters } from '../src/tours/rosters.js';
import { drawing, HOME, RULES, randomSteps, type Step, truckFromHome } from './tour-networks.js';

const NIGHT = 600;
const fleetOf = (...trucks: Truck[]) => ({ name: 'A', trucks });

function drive(steps: Step[], stations: number[], rules = RULES) {
  const [pool] = poolsOf(fleetOf(truckFromHome('T', 0, steps)));
  return driveTour(pool.tours[0], pool, new Set(stations), rules);
}

describe('a base', () => {
  const resting = (...sites: (number | null)[]) =>
    truckFromHome(
      'T',
      0,
      sites.map((site): Step => [10, site, 240]),
      { base: undefined },
    );

  it.each([
    ['is the site with most rests', [2, 1, 2, 1, 2, 1, 2], 2],
    ['goes to the lower index in a tie', [2, 1, 2, 1, 2, 1], 1],
    ['takes three rests', [1, 2, 1, 2], null],
    ['is never a place that is no site', [null, null, null, null, 1, 1, 1], 1],
  ])('%s', (_, sites, base) => expect(baseOf(resting(...sites))).toBe(base));

  it('needs stays of 4 hours', () => {
    expect(baseOf({ ...resting(1, 1, 1), dwellMinutes: [0, 240, 239.9, 240] })).toBeNull();
  });

  it('is what the truck states, even none', () => {
    expect([3, null].map((base) => baseOf({ ...resting(1, 1, 1), base }))).toEqual([3, null]);
  });
});

describe('tours', () => {
  const spans = (tours: Tour[]) => tours.map(({ fromVisit, toVisit, km }) => [fromVisit, toVisit, km]);
  const week = truckFromHome('T', 0, [
    [10, HOME, NIGHT],
    [20, HOME, 30],
    [300, 1, NIGHT],
    [260, HOME, NIGHT],
    [40, 2],
  ]);

  it('run from one rest at the base to the next, with the ends of the log', () => {
    expect(spans(toursOf(week, HOME))).toEqual([
      [0, 1, 10],
      [1, 4, 580],
      [4, 5, 40],
    ]);
    expect(spans(toursOf(week, null))).toEqual([[0, 5, 630]]);
  });

  it('count the working days between rests, and the full 4.5 hours of each', () => {
    expect(toursOf(week, HOME)[1]).toMatchObject({ workingDays: 2, legalBreaks: 1, startsAt: 610 * 60 });
  });

  it('end where the tracker was off, and earn no break for its silence', () => {
    const logged = truckFromHome(
      'T',
      0,
      [
        [30, 1],
        [0, 2],
        [40, HOME],
      ],
      { breaks: [1] },
    );
    const silent = { ...logged, arrivesAt: [0, 1800, 3e6, 3e6 + 2400] };
    expect(spans(toursOf(silent, HOME))).toEqual([
      [0, 1, 30],
      [2, 3, 40],
    ]);
    expect(toursOf(silent, null)).toMatchObject([{ workingDays: 2, legalBreaks: 0 }]);
    expect(toursOf({ ...silent, breaks: [] }, HOME)).toMatchObject([{ workingDays: 1, legalBreaks: 0 }]);
  });

  it('need times', () => {
    expect(() => toursOf({ ...week, arrivesAt: undefined }, HOME)).toThrow(
      /truck "T" has no arrivesAt.*plan by trucks/,
    );
  });
});

describe('pools', () => {
  const truck = (id: string, more: Partial<Truck> = {}) => truckFromHome(id, 0, [[50, HOME]], more);
  const fleet = fleetOf(
    truck('a'),
    truck('far', { rangeKm: 200 }),
    truck('b'),
    truck('tanker', { pool: 'Tankers' }),
    truck('roams', { base: null }),
    truck('roams too', { base: null }),
  );

  it('hold the trucks of one base, range and name, and a truck with no base alone', () => {
    const members = poolsOf(fleet).map(({ trucks }) => trucks.map(({ id }) => id));
    expect(members).toEqual([['a', 'b'], ['far'], ['tanker'], ['roams'], ['roams too']]);
  });

  it('keep their electric trucks in logs that lack the truck named', () => {
    const { pools, electricTrucks } = tourElectrification(fleet, [], ['b'], RULES);
    expect(electricTrucks).toEqual(['a']);
    expect(electricTrucksIn(fleetOf(truck('b'), truck('far')), pools)).toEqual(['b']);
  });
});

describe('driving a tour', () => {
  it('buys only what is missed, and pays 8 minutes to stop', () => {
    const steps: Step[] = [
      [60, 1],
      [62, HOME],
    ];
    expect(drive(steps, [1])).toMatchObject({
      isDrivable: true,
      addedMinutes: 30,
      charges: [{ site: 1, boughtKm: 22 }],
    });
    expect(
      drive(
        [
          [60, 1],
          [63, HOME],
        ],
        [1],
      ),
    ).toMatchObject({ isDrivable: false, addedMinutes: 31, allowedMinutes: 30 });
    expect(drive(steps, [])).toMatchObject({ isDrivable: false, runsFlat: { from: 0, to: 2, km: 122 } });
  });

  it('prefers the station where the truck stands anyway', () => {
    const { addedMinutes, charges } = drive(
      [
        [40, 1, 10],
        [40, 2],
        [50, HOME],
      ],
      [1, 2],
    );
    expect({ addedMinutes, charges }).toMatchObject({
      addedMinutes: 20,
      charges: [{ site: 1, freeKm: 10, boughtKm: 20 }],
    });
  });

  it("charges at the base between calls, at the base charger's power", () => {
    expect(
      drive(
        [
          [70, HOME, 60],
          [60, HOME],
        ],
        [],
      ),
    ).toMatchObject({ isDrivable: true, charges: [{ from: 'base', freeKm: 30 }] });
    expect(
      drive(
        [
          [70, HOME, 58],
          [60, HOME],
        ],
        [],
      ).isDrivable,
    ).toBe(false);
  });

  /** Tries every whole purchase at every station, and keeps the fewest minutes for each level of the battery. */
  function fewestMinutes({ truck, fromVisit, toVisit }: Tour, stations: number[]): number {
    let minutesAt = new Map([[truck.rangeKm, 0]]);
    for (let visit = fromVisit + 1; visit <= toVisit; visit++) {
      const [site, dwell] = [truck.route[visit], truck.dwellMinutes[visit]];
      const isStation = stations.includes(site);
      const next = new Map<number, number>();
      for (const [level, minutes] of minutesAt) {
        const arrival = level - truck.legKm[visit - 1];
        if (arrival < 0) continue;
        const free = Math.min(truck.rangeKm, arrival + (isStation ? dwell : site === HOME ? dwell / 2 : 0));
        for (let km = free; km <= (isStation ? truck.rangeKm : free); km++) {
          const total = minutes + km - free + (km > free && dwell === 0 ? 8 : 0);
          next.set(km, Math.min(total, next.get(km) ?? total));
        }
      }
      minutesAt = next;
    }
    return Math.min(...minutesAt.values());
  }

  const SITES = 5;
  const subsets = Array.from({ length: 2 ** SITES }, (_, bits) =>
    [...Array(SITES).keys()].filter((site) => bits & (1 << site)),
  );
  const pools = Array.from({ length: 150 }, (_, seed) => {
    const steps = randomSteps(drawing(seed), SITES, 2);
    // Without the rest between them, two tours make one that needs several charges.
    const joined = steps.map(([km, site, dwell]): Step => [km, site, site === HOME ? Math.min(dwell, 20) : dwell]);
    return poolsOf(fleetOf(truckFromHome('T', 0, seed % 2 ? steps : joined)))[0];
  });

  it('adds the fewest minutes that any way of charging does, where stays use up no legal break', () => {
    let bought = 0;
    for (const [seed, pool] of pools.entries()) {
      for (const stations of subsets.filter((_, bits) => (bits + seed) % 5 === 0)) {
        const rules = pool.tours[0].legalBreaks === 0 ? RULES : ({ ...RULES, rulesVersion: 1 } as const);
        const { runsFlat, addedMinutes } = driveTour(pool.tours[0], pool, new Set(stations), rules);
        const fewest = fewestMinutes(pool.tours[0], stations);
        if (fewest === Number.POSITIVE_INFINITY) expect(runsFlat).toBeDefined();
        else expect([runsFlat, addedMinutes]).toEqual([undefined, expect.closeTo(fewest, 6)]);
        if (fewest > 0 && runsFlat === undefined) bought++;
      }
    }
    expect(bought).toBeGreaterThan(100);
  });

  it('is never made harder by more stations', () => {
    let helped = 0;
    for (const pool of pools) {
      const drives = subsets.map((stations) => driveTour(pool.tours[0], pool, new Set(stations), RULES));
      for (const [bits, fewer] of drives.entries()) {
        for (const more of [...Array(SITES).keys()].map((site) => drives[bits | (1 << site)])) {
          if (fewer.isDrivable) expect(more.isDrivable && more.addedMinutes <= fewer.addedMinutes + 1e-9).toBe(true);
          else if (more.isDrivable) helped++;
        }
      }
    }
    expect(helped).toBeGreaterThan(100);
  });
});

describe('rosters', () => {
  it('drive as many km as the best of all sets of tours, and never two at once', () => {
    for (let seed = 0; seed < 200; seed++) {
      const { upTo } = drawing(seed);
      const trucks = upTo(3);
      const duties = Array.from({ length: upTo(9) }, () => upTo(12)).map((startsAt) => ({
        startsAt,
        readyAt: startsAt + 1 + upTo(5),
        km: 1 + upTo(20),
      }));
      const kmOf = (chosen) => chosen.reduce((sum, { km }) => sum + km, 0);
      const fits = (chosen) =>
        chosen.every(
          ({ startsAt: now }) => chosen.filter((duty) => duty.startsAt <= now && now < duty.readyAt).length <= trucks,
        );
      const sets = Array.from({ length: 2 ** duties.length }, (_, bits) =>
        duties.filter((_duty, index) => bits & (1 << index)),
      );

      const rosters = bestRosters(duties, trucks);
      expect(kmOf(rosters.flat())).toBe(Math.max(...sets.filter(fits).map(kmOf)));
      expect(new Set(rosters.flat()).size).toBe(rosters.flat().length);
      for (const roster of rosters)
        expect(roster.every((duty, index) => index === 0 || roster[index - 1].readyAt <= duty.startsAt)).toBe(true);
    }
  });

  it('wait for the base charger, say why a tour stays diesel, and count the spare diesels', () => {
    // 90 km take 180 minutes to put back, so a tour that starts 179 minutes later comes too soon.
    const first = truckFromHome('first', 0, [[90, HOME]]);
    const tooLong = truckFromHome('long', 260, [[150, HOME]]);
    const reasonsIfNextStartsAt = (minute: number) => {
      const [{ dieselTours, spareDieselCount }] = dispatch(
        fleetOf(first, truckFromHome('next', minute, [[50, HOME]]), tooLong),
        [],
        ['first'],
        RULES,
      );
      return [dieselTours.map(({ reason }) => reason), spareDieselCount];
    };
    expect(reasonsIfNextStartsAt(270)).toEqual([['runsFlat'], 0]);
    expect(reasonsIfNextStartsAt(269)).toEqual([['runsFlat', 'electricTrucksBusy'], 0]);
    const [allElectric] = dispatch(fleetOf(first, tooLong), [], ['first', 'long'], RULES);
    expect(allElectric.spareDieselCount).toBe(1);
  });
});
