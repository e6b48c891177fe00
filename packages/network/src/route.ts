import { MICRODEGREES_PER_DEGREE, type Site, type Stop, type Track, type Truck } from '@haulwatt/domain';
import type { AccessCircles } from './access-circles.js';
import { type Visit, VisitFinder, type Waypoint } from './visit-finder.js';

export type Route = Required<Pick<Truck, 'route' | 'legKm' | 'arrivesAt' | 'dwellMinutes'>>;

/** A truck's base, and the stops whose dwell goes to it whatever other sites are near. */
export interface Base {
  readonly site: number;
  hosts(stop: Stop): boolean;
}

/** Over a longer step the road strays far from the straight line, and a site on that line proves nothing. */
export const LONGEST_STRAIGHT_KM = 50;

/** A dwell serves a fleet best where a charger is sure to stand, and not at all where none may. */
export function dwellRanks(sites: readonly Site[], depotSites: readonly number[]): number[] {
  return sites.map(({ status }, site) => {
    if (depotSites.includes(site)) return 3;
    return { existing: 2, candidate: 1, banned: 0 }[status ?? 'candidate'];
  });
}

export function routeOf(track: Track, circles: AccessCircles, dwellRank: readonly number[], base?: Base): Route {
  const visits = track.stepKm.length === 0 ? [] : visitsOf(track, circles, dwellRank, base);
  // Rounding where the visits lie, and not each leg, keeps every sum of legs true to the metre.
  const metres = visits.map(({ km }) => Math.round(km * 1000));
  return {
    route: visits.map(({ site }) => site),
    legKm: metres.slice(1).map((end, leg) => (end - metres[leg]) / 1000),
    arrivesAt: visits.map(({ seconds }) => Math.floor(seconds)),
    dwellMinutes: visits.map(({ dwellSeconds }) => Math.floor(dwellSeconds / 6) / 10),
  };
}

/** The path runs from fix to fix, but a stop is one point of it, however its fixes drift. */
function visitsOf(
  { fixes, stepKm, stops }: Track,
  circles: AccessCircles,
  dwellRank: readonly number[],
  base?: Base,
): Visit[] {
  const next: Waypoint = { lat: 0, lon: 0, km: 0, seconds: 0 };
  let finder: VisitFinder | undefined;
  let nextStop = 0;
  let parkedUntilFix = -1;
  const advance = (km: number): VisitFinder => {
    if (finder === undefined) finder = new VisitFinder(circles, dwellRank, next);
    else if (km > LONGEST_STRAIGHT_KM) finder.jumpTo(next);
    else finder.driveTo(next);
    return finder;
  };

  for (let fix = 0; fix < stepKm.length; fix++) {
    next.km += stepKm[fix];
    for (; nextStop < stops.length && stops[nextStop].firstFix <= fix; nextStop++) {
      const stop = stops[nextStop];
      Object.assign(next, { lat: stop.lat, lon: stop.lon, seconds: stop.arrivesAt });
      advance(stepKm[fix]).stay(stop, base?.hosts(stop) ? base.site : undefined);
      parkedUntilFix = stop.lastFix;
    }
    if (fix <= parkedUntilFix) continue;
    next.lat = fixes.latMicrodegrees[fix] / MICRODEGREES_PER_DEGREE;
    next.lon = fixes.lonMicrodegrees[fix] / MICRODEGREES_PER_DEGREE;
    next.seconds = fixes.seconds[fix];
    advance(stepKm[fix]);
  }
  return withEnds(finder?.finish() ?? [], fixes.seconds, next.km);
}

/** A route begins and ends where its track does, at a site or not. */
function withEnds(visits: Visit[], fixSeconds: Uint32Array, totalKm: number): Visit[] {
  if (visits.length === 0 || visits[0].km > 0) {
    const seconds = Math.min(fixSeconds[0], visits.at(0)?.seconds ?? fixSeconds[0]);
    visits.unshift({ site: null, km: 0, seconds, dwellSeconds: 0 });
  }
  const last = visits[visits.length - 1];
  if (last.km < totalKm) {
    const seconds = Math.max(fixSeconds[fixSeconds.length - 1], last.seconds + last.dwellSeconds);
    visits.push({ site: null, km: totalKm, seconds, dwellSeconds: 0 });
  }
  return visits;
}
