import { MICRODEGREES_PER_DEGREE, type Site, type Stop, type Track, type Truck } from '@haulwatt/domain';
import type { AccessCircles } from './access-circles.js';
import { type Visit, VisitFinder, type Waypoint } from './visit-finder.js';

export type Route = Required<Pick<Truck, 'route' | 'legKm' | 'arrivesAt' | 'dwellMinutes'>> & Pick<Truck, 'breaks'>;

/** The fixes from one break to the next, both included, and the km that the truck drove before them. */
interface Spell {
  readonly firstFix: number;
  readonly lastFix: number;
  readonly startKm: number;
}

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
  const { length } = track.stepKm;
  const starts = length === 0 ? [] : [0, ...(track.breaks ?? []).map(({ toFix }) => toFix)];
  const breaks: number[] = [];
  let visits: Visit[] = [];
  for (const [index, firstFix] of starts.entries()) {
    if (index > 0) breaks.push(visits.length - 1);
    const spell = { firstFix, lastFix: (starts[index + 1] ?? length) - 1, startKm: visits.at(-1)?.km ?? 0 };
    visits = visits.concat(visitsOf(track, spell, circles, dwellRank, base));
  }
  // Rounding where the visits lie, and not each leg, keeps every sum of legs true to the metre.
  const metres = visits.map(({ km }) => Math.round(km * 1000));
  return {
    route: visits.map(({ site }) => site),
    legKm: metres.slice(1).map((end, leg) => (end - metres[leg]) / 1000),
    arrivesAt: visits.map(({ seconds }) => Math.floor(seconds)),
    dwellMinutes: visits.map(({ dwellSeconds }) => Math.floor(dwellSeconds / 6) / 10),
    ...(breaks.length > 0 && { breaks }),
  };
}

/** The path runs from fix to fix, but a stop is one point of it, however its fixes drift. */
function visitsOf(
  track: Track,
  spell: Spell,
  circles: AccessCircles,
  dwellRank: readonly number[],
  base?: Base,
): Visit[] {
  const { fixes, stepKm } = track;
  const { firstFix, lastFix, startKm } = spell;
  const stops = track.stops.filter((stop) => stop.firstFix >= firstFix && stop.firstFix <= lastFix);
  const waits = waitsOf(track).filter(({ fromFix }) => fromFix >= firstFix);
  const next: Waypoint = { lat: 0, lon: 0, km: startKm, seconds: 0 };
  let finder: VisitFinder | undefined;
  let [nextStop, nextWait] = [0, 0];
  let parkedUntilFix = -1;
  const advance = (isJump: boolean): VisitFinder => {
    if (finder === undefined) finder = new VisitFinder(circles, dwellRank, next);
    else if (isJump) finder.jumpTo(next);
    else finder.driveTo(next);
    return finder;
  };

  for (let fix = firstFix; fix <= lastFix; fix++) {
    let isJump = stepKm[fix] > LONGEST_STRAIGHT_KM;
    if (nextWait < waits.length && waits[nextWait].fromFix < fix) {
      const { toFix, until, isCarried } = waits[nextWait++];
      finder?.waitUntil(until);
      fix = toFix;
      isJump ||= isCarried;
    }
    next.km += stepKm[fix];
    for (; nextStop < stops.length && stops[nextStop].firstFix <= fix; nextStop++) {
      const stop = stops[nextStop];
      Object.assign(next, { lat: stop.lat, lon: stop.lon, seconds: stop.arrivesAt });
      advance(isJump).stay(stop, base?.hosts(stop) ? base.site : undefined);
      parkedUntilFix = stop.lastFix;
    }
    if (fix <= parkedUntilFix) continue;
    next.lat = fixes.latMicrodegrees[fix] / MICRODEGREES_PER_DEGREE;
    next.lon = fixes.lonMicrodegrees[fix] / MICRODEGREES_PER_DEGREE;
    next.seconds = fixes.seconds[fix];
    advance(isJump);
  }
  return withEnds(finder?.finish() ?? [], spell, fixes.seconds, next.km);
}

interface Wait {
  readonly fromFix: number;
  readonly toFix: number;
  readonly until: number;
  readonly isCarried: boolean;
}

/** The times that are not driving and yet no stop, in order: on a ferry or a train, and resting somewhere in a gap. */
function waitsOf({ gaps, crossings = [] }: Track): Wait[] {
  const rests = gaps.flatMap(({ toFix, startsAt, restSeconds }) =>
    restSeconds === undefined ? [] : [{ fromFix: toFix - 1, toFix, until: startsAt + restSeconds, isCarried: false }],
  );
  const aboard = crossings.map(({ firstFix, lastFix, endsAt }) => ({
    fromFix: firstFix,
    toFix: lastFix,
    until: endsAt,
    isCarried: true,
  }));
  return [...rests, ...aboard].sort((a, b) => a.fromFix - b.fromFix);
}

/** A route begins and ends where its track does, at a site or not, and so does each part of it between breaks. */
function withEnds(visits: Visit[], spell: Spell, fixSeconds: Uint32Array, endKm: number): Visit[] {
  const [startsAt, endsAt] = [fixSeconds[spell.firstFix], fixSeconds[spell.lastFix]];
  if (visits.length === 0 || visits[0].km > spell.startKm) {
    const seconds = Math.min(startsAt, visits.at(0)?.seconds ?? startsAt);
    visits.unshift({ site: null, km: spell.startKm, seconds, dwellSeconds: 0 });
  }
  const last = visits[visits.length - 1];
  if (last.km < endKm) {
    visits.push({
      site: null,
      km: endKm,
      seconds: Math.max(endsAt, last.seconds + last.dwellSeconds),
      dwellSeconds: 0,
    });
  }
  return visits;
}
