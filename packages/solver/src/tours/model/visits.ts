import {
  breakDaysOf,
  isRest,
  kmPerMinute,
  type Pool,
  stationPowerKw,
  type Tour,
  type TourRules,
} from '@haulwatt/domain';

/** Only visits at which a truck could charge, and each tour's end. */
export interface Visits {
  /** A site, or the problem's `depot` or `nowhere`. */
  readonly site: Int32Array;
  /**
   * A walk may skip the visit if this index is not flagged. It is the site, except at a stay at the base and at the end
   * of the tour, where it is the flag that is always set.
   */
  readonly trigger: Int32Array;
  /** From the visit before. */
  readonly legKm: Float64Array;
  /** From the start of the tour. */
  readonly atKm: Float64Array;
  /** What the stay adds if the site is a station, and if it is not. The first is 0 where the truck only passes. */
  readonly stationKm: Float64Array;
  readonly baseKm: Float64Array;
  /** The time that charging beyond the stay takes if the site is a station. */
  readonly minutesPerKm: Float64Array;
  /** The length of the stay if charging during it uses up a legal break, and otherwise 0. */
  readonly countedMinutes: Float64Array;
  /** For such a stay, the index of its working day in the problem's `dayBreakMinutes`. */
  readonly breakDay: Int32Array;
}

export interface TourToList {
  readonly tour: Tour;
  readonly pool: Pool;
  readonly depotSites: readonly number[];
}

/** The visits of all tours. The other fields are those of the same names in `TourProblem` and `Tours`. */
interface VisitTable {
  readonly visits: Visits;
  readonly dayBreakMinutes: readonly number[];
  readonly firstVisit: Int32Array;
  readonly leastMinutesPerKm: Float64Array;
  readonly hasOnePower: Uint8Array;
}

/** Lists the visits of these tours, one tour after another, with what the truck could charge at each. */
export function visitTable(tours: readonly TourToList[], siteCount: number, rules: TourRules): VisitTable {
  const room = tours.reduce((sum, { tour }) => sum + tour.toVisit - tour.fromVisit, 0);
  const visits = {
    site: new Int32Array(room),
    trigger: new Int32Array(room).fill(siteCount),
    legKm: new Float64Array(room),
    atKm: new Float64Array(room),
    stationKm: new Float64Array(room),
    baseKm: new Float64Array(room),
    minutesPerKm: new Float64Array(room),
    countedMinutes: new Float64Array(room),
    breakDay: new Int32Array(room),
  };
  const dayBreakMinutes: number[] = [];
  const leastMinutesPerKm = new Float64Array(tours.length);
  const hasOnePower = new Uint8Array(tours.length);
  const firstVisit = new Int32Array(tours.length + 1);
  let next = 0;
  tours.forEach(({ tour, pool, depotSites }, index) => {
    const { truck, fromVisit, toVisit } = tour;
    const days = rules.rulesVersion === 1 ? [] : breakDaysOf(tour);
    let [km, day, fastest, slowest] = [0, 0, Number.POSITIVE_INFINITY, 0];
    for (let visit = fromVisit + 1; visit <= toVisit; visit++) {
      const site = truck.route[visit];
      visits.legKm[next] += truck.legKm[visit - 1];
      km += truck.legKm[visit - 1];
      visits.atKm[next] = km;
      if (visit === toVisit) visits.site[next++] = siteCount + 1;
      else if (site !== null) {
        const dwellMinutes = truck.dwellMinutes?.[visit] ?? 0;
        const stationKmPerMinute = kmPerMinute(truck, stationPowerKw(rules, site));
        visits.baseKm[next] = site === pool.base ? dwellMinutes * kmPerMinute(truck, rules.baseKw) : 0;
        visits.stationKm[next] = Math.max(visits.baseKm[next], dwellMinutes * stationKmPerMinute);
        visits.minutesPerKm[next] = 1 / stationKmPerMinute;
        fastest = Math.min(fastest, visits.minutesPerKm[next]);
        slowest = Math.max(slowest, visits.minutesPerKm[next]);
        while (day < days.length && days[day].toVisit < visit) day++;
        if (day < days.length && days[day].fromVisit < visit && !isRest(truck, visit)) {
          visits.countedMinutes[next] = dwellMinutes;
          visits.breakDay[next] = dayBreakMinutes.length + day;
        }
        visits.site[next] = depotSites.includes(site) ? siteCount : site;
        if (visits.baseKm[next] === 0) visits.trigger[next] = visits.site[next];
        next++;
      }
    }
    firstVisit[index + 1] = next;
    leastMinutesPerKm[index] = fastest;
    hasOnePower[index] = Number(fastest >= slowest);
    for (const each of days) dayBreakMinutes.push(each.breakMinutes);
  });
  return { visits, dayBreakMinutes, firstVisit, leastMinutesPerKm, hasOnePower };
}
