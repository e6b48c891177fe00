import { describe, expect, it } from 'vitest';
import { driveTour, poolsOf, type TourDrive, type TourRules, type Truck } from '../src/index.js';
import { atSpeed, HOME, RULES, randomLongTour, type Step, truckFromHome } from './tour-networks.js';

function driveTruck(truck: Truck, stations: number[], rules: TourRules): TourDrive {
  const [pool] = poolsOf({ name: 'A', trucks: [truck] });
  return driveTour(pool.tours[0], pool, new Set(stations), rules);
}

describe('a legal break', () => {
  /** At 30 km/h, a day of 135 to 269 km has one break. The tour has no extra minutes. */
  const drive = (stations: number[], steps: Step[], more: Partial<TourRules> = {}) =>
    driveTruck(atSpeed(truckFromHome('T', 0, steps), 30), stations, { ...RULES, extraMinutes: 0, ...more });
  const via = (site: number, dwellMinutes: number, homeKm: number): Step[] => [
    [90, site, dwellMinutes],
    [homeKm, HOME],
  ];

  it('that is spent charging at a station is not allowed for again', () => {
    expect(drive([1], via(1, 45, 55))).toMatchObject({ isDrivable: true, addedMinutes: 0, allowedMinutes: 0 });
    expect(drive([1], via(1, 45, 56))).toMatchObject({ isDrivable: false, addedMinutes: 1, allowedMinutes: 0 });
  });

  it('counts twice in a plan of release 0.2.0', () => {
    const twice = { isDrivable: true, addedMinutes: 45, allowedMinutes: 45 };
    expect(drive([1], via(1, 45, 100), { rulesVersion: 1 })).toMatchObject(twice);
  });

  it('can be moved to a station if the log shows it elsewhere, or not at all', () => {
    const moved = { isDrivable: true, addedMinutes: 45, allowedMinutes: 45 };
    expect(drive([1], via(1, 0, 47))).toMatchObject(moved);
    expect(drive([1], [[0, 2, 45], ...via(1, 0, 47)])).toMatchObject(moved);
  });

  it('keeps the minutes that a shorter stay leaves', () => {
    expect(drive([1], via(1, 20, 55))).toMatchObject({ isDrivable: true, addedMinutes: 25, allowedMinutes: 25 });
    expect(drive([1], via(1, 20, 56)).isDrivable).toBe(false);
  });

  it('is all that a longer stay costs', () => {
    expect(drive([1], via(1, 80, 90))).toMatchObject({ isDrivable: true, addedMinutes: 0, allowedMinutes: 0 });
  });

  it('is used up at the base too', () => {
    expect(drive([], via(HOME, 90, 55))).toMatchObject({ isDrivable: true, allowedMinutes: 0 });
  });

  it('is saved for a station if the base charger would waste it', () => {
    // The 40 minutes at base would add only 20 of the 35 km that are missing.
    expect(
      drive(
        [1],
        [
          [40, HOME, 40],
          [50, 1],
          [45, HOME],
        ],
      ),
    ).toMatchObject({
      isDrivable: true,
      addedMinutes: 43,
      allowedMinutes: 45,
      charges: [{ site: 1, freeKm: 0, boughtKm: 35 }],
    });
  });

  it('is used up only on its own working day, and never by a rest', () => {
    const steps: Step[] = [
      [70, 1, 60],
      [70, 2, 600],
      [60, 1, 30],
      [60, 2, 600],
      [70, 3],
      [67, HOME],
    ];
    // The first day's break is spent at site 1. The second day has none, and the third day's break is left.
    expect(drive([1, 2, 3], steps)).toMatchObject({ isDrivable: true, addedMinutes: 45, allowedMinutes: 45 });
  });
});

describe("a station's own power", () => {
  const drive = (steps: Step[], more: Partial<TourRules>) =>
    driveTruck(truckFromHome('T', 0, steps, { rangeKm: 150 }), [1, 2], { ...RULES, chargerKw: 350, ...more });
  const passing: Step[] = [
    [100, 1],
    [100, HOME],
  ];

  it('decides how long 50 km take', () => {
    expect(drive(passing, { stationKw: { 1: 50 } })).toMatchObject({
      isDrivable: false,
      addedMinutes: expect.closeTo(8 + 60),
    });
    expect(drive(passing, { stationKw: { 1: 1000 } })).toMatchObject({
      isDrivable: true,
      addedMinutes: expect.closeTo(8 + 3),
    });
  });

  it('is ignored in a plan of release 0.2.0', () => {
    expect(drive(passing, { stationKw: { 1: 50 }, rulesVersion: 1 })).toEqual(drive(passing, {}));
  });

  it('makes a stop at a fast station better than a longer stay at a slow one', () => {
    const { addedMinutes, charges } = drive(
      [
        [60, 1],
        [40, 2, 12],
        [100, HOME],
      ],
      { stationKw: { 1: 1000, 2: 50 } },
    );
    expect(addedMinutes).toBeCloseTo(8 + 2.4);
    expect(charges).toMatchObject([
      { site: 1, powerKw: 1000, boughtKm: expect.closeTo(40) },
      { site: 2, powerKw: 50, freeKm: expect.closeTo(10), boughtKm: 0 },
    ]);
  });
});

describe('on random tours with legal breaks and mixed powers', () => {
  const SITES = 5;
  const subsets = Array.from({ length: 2 ** SITES }, (_, bits) =>
    [...Array(SITES).keys()].filter((site) => bits & (1 << site)),
  );
  const draws = Array.from({ length: 200 }, (_, seed) => randomLongTour(seed, SITES));
  const cases = draws.flatMap((draw, seed) =>
    subsets.filter((_, bits) => (bits + seed) % 7 === 0).map((stations) => ({ ...draw, stations })),
  );

  /** The working day in which each visit is reached, and the minutes of each day's legal breaks. */
  function daysOf({ arrivesAt, dwellMinutes }: Truck) {
    const dayOf = [0];
    const drivingMinutes = [0];
    for (let visit = 1; visit < arrivesAt.length; visit++) {
      if (dwellMinutes[visit - 1] >= 240) drivingMinutes.push(0);
      dayOf.push(drivingMinutes.length - 1);
      drivingMinutes[dayOf[visit]] += (arrivesAt[visit] - arrivesAt[visit - 1]) / 60 - dwellMinutes[visit - 1];
    }
    return { dayOf, breakMinutes: drivingMinutes.map((minutes) => 45 * Math.floor(minutes / 270)) };
  }

  /** Tries every whole charge during and beyond every stay, with every set of days whose breaks are given up. */
  function leastMinutes(truck: Truck, stations: number[], rules: TourRules): number {
    const { dayOf, breakMinutes } = daysOf(truck);
    const charged = (minutesAt: number[], mostKm: number, minutesFor: (km: number) => number) =>
      minutesAt.map((minutes, level) => {
        let least = minutes;
        for (let km = 1; km <= Math.min(level, mostKm); km++)
          least = Math.min(least, minutesAt[level - km] + minutesFor(km));
        return least;
      });
    const totals = Array.from({ length: 2 ** breakMinutes.length }, (_, givenUp) => {
      if (breakMinutes.some((minutes, day) => minutes === 0 && !(givenUp & (1 << day)))) return Infinity;
      let minutesAt = Array.from({ length: 101 }, (_, level) => (level === 100 ? 0 : Infinity));
      for (let visit = 1; visit < truck.route.length; visit++) {
        const [site, dwell, before] = [truck.route[visit], truck.dwellMinutes[visit], minutesAt];
        minutesAt = before.map((_, level) => before[level + truck.legKm[visit - 1]] ?? Infinity);
        const stationSpeed = stations.includes(site) ? (rules.stationKw[site] ?? rules.chargerKw) / 60 : 0;
        const staySpeed = Math.max(stationSpeed, site === HOME ? rules.baseKw / 60 : 0);
        const isFree = dwell >= 240 || givenUp & (1 << dayOf[visit]);
        minutesAt = charged(minutesAt, dwell * staySpeed, (km) => (isFree ? 0 : km / staySpeed));
        if (stationSpeed > 0) minutesAt = charged(minutesAt, 100, (km) => km / stationSpeed + (dwell === 0 ? 8 : 0));
      }
      return breakMinutes.reduce(
        (sum, minutes, day) => sum + (givenUp & (1 << day) ? minutes : 0),
        Math.min(...minutesAt),
      );
    });
    return Math.min(...totals);
  }

  it('a tour is drivable exactly if some way of charging fits, and otherwise lacks the fewest minutes', () => {
    const decided = { byBreaks: 0, byPowers: 0 };
    for (const { truck, stations, rules } of cases) {
      const { isDrivable, runsFlat, addedMinutes, allowedMinutes } = driveTruck(truck, stations, rules);
      const allowance = daysOf(truck).breakMinutes.reduce((sum, minutes) => sum + minutes + rules.extraMinutes, 0);
      const lackedMinutes = leastMinutes(truck, stations, rules) - allowance;
      expect([isDrivable, runsFlat !== undefined]).toEqual([lackedMinutes <= 0, lackedMinutes === Infinity]);
      if (!isDrivable && runsFlat === undefined) expect(addedMinutes - allowedMinutes).toBeCloseTo(lackedMinutes, 6);
      const atOnePower = driveTruck(truck, stations, { ...rules, stationKw: {} }).isDrivable;
      if (atOnePower !== isDrivable) decided.byPowers++;
      if (atOnePower !== driveTruck(truck, stations, { ...rules, rulesVersion: 1 }).isDrivable) decided.byBreaks++;
    }
    expect(Math.min(decided.byBreaks, decided.byPowers)).toBeGreaterThan(20);
  });

  it('the charges fit the battery and the stays, and add up to the minutes that are reported', () => {
    for (const { truck, stations, rules } of cases) {
      const drive = driveTruck(truck, stations, rules);
      if (drive.runsFlat !== undefined) continue;
      const { dayOf, breakMinutes } = daysOf(truck);
      const unusedMinutes = [...breakMinutes];
      let [leftKm, addedMinutes] = [100, 0];
      for (let visit = 1; visit < truck.route.length; visit++) {
        leftKm -= truck.legKm[visit - 1];
        expect(leftKm).toBeGreaterThan(-1e-6);
        const charge = drive.charges.find((each) => each.visit === visit);
        if (charge === undefined) continue;
        const [dwell, stayMinutes] = [truck.dwellMinutes[visit], (60 * charge.freeKm) / charge.powerKw];
        leftKm += charge.freeKm + charge.boughtKm;
        expect(Math.max(leftKm - 100, stayMinutes - dwell)).toBeLessThan(1e-6);
        if (dwell < 240) unusedMinutes[dayOf[visit]] -= stayMinutes;
        addedMinutes += (60 * charge.boughtKm) / (rules.stationKw[charge.site] ?? 60) + (dwell === 0 ? 8 : 0);
      }
      const allowed = unusedMinutes.reduce((sum, minutes) => sum + Math.max(0, minutes) + rules.extraMinutes, 0);
      expect([drive.leftKm, drive.addedMinutes, drive.allowedMinutes]).toEqual(
        [leftKm, addedMinutes, allowed].map((value) => expect.closeTo(value, 6)),
      );
    }
  });

  it('one more station never makes a tour undrivable', () => {
    let [helped, harmed] = [0, 0];
    for (const { truck, rules } of draws) {
      const drivable = subsets.map((stations) => Number(driveTruck(truck, stations, rules).isDrivable));
      const changes = drivable.flatMap((before, bits) =>
        subsets.at(-1).map((site) => drivable[bits | (1 << site)] - before),
      );
      helped += changes.filter((change) => change > 0).length;
      harmed += changes.filter((change) => change < 0).length;
    }
    expect(harmed).toBe(0);
    expect(helped).toBeGreaterThan(1000);
  });
});
