import type { Stop } from '@haulwatt/domain';
import type { AccessCircles } from './access-circles.js';
import { squaredHypot } from './degrees.js';

/** A point of a track: `km` from its start, at Unix time `seconds`. */
export interface Waypoint {
  lat: number;
  lon: number;
  km: number;
  seconds: number;
}

export interface Visit {
  readonly site: number | null;
  readonly km: number;
  readonly seconds: number;
  readonly dwellSeconds: number;
}

/** One stretch of driving inside a site's circle. It gives a visit at its nearest approach, unless the truck stops. */
interface Pass {
  readonly startKm: number;
  stopped: boolean;
  nearestSquaredKm: number;
  nearestAtKm: number;
  nearestAtSeconds: number;
}

/** No way across a circle is this many radii long. A truck that drives further is working there, and passes anew. */
const LONGEST_PASS_RADII = 3;

/** Follows one truck from waypoint to waypoint, and notes its visits. */
export class VisitFinder {
  private readonly visits: Visit[] = [];
  private readonly passes: (Pass | undefined)[];
  private readonly here: Waypoint;

  /** @param dwellRank Where circles overlap, a stop's dwell goes to the nearest of the sites that rank highest. */
  constructor(
    private readonly circles: AccessCircles,
    private readonly dwellRank: readonly number[],
    start: Waypoint,
  ) {
    this.passes = circles.sites.map(() => undefined);
    this.here = { ...start };
    this.driveTo(start);
  }

  /** In a straight line and at an even speed. */
  driveTo(to: Waypoint): void {
    const from = this.here;
    const sites = this.circles.near(from.lat, from.lon, to.lat, to.lon);
    for (let index = 0; index < sites.length; index++) this.passBy(sites[index], from, to);
    this.moveTo(to);
  }

  /** By a way that is unknown, so that only its end counts. */
  jumpTo(to: Waypoint): void {
    this.endPasses();
    this.moveTo(to);
    this.driveTo(to);
  }

  /** A stop where the truck now is. It is a visit of every site in reach, but only one gets its dwell: `base`, if given. */
  stay({ leavesAt }: Stop, base?: number): void {
    const { circles, dwellRank } = this;
    const { lat, lon, km, seconds } = this.here;
    const inReach = circles
      .near(lat, lon, lat, lon)
      .map((site) => ({ site, awayKm: Math.hypot(circles.eastKm(site, lat, lon), circles.northKm(site, lat)) }))
      .filter(({ awayKm }) => awayKm <= circles.accessKm)
      .sort((a, b) => dwellRank[a.site] - dwellRank[b.site] || b.awayKm - a.awayKm || b.site - a.site);
    for (const { site } of inReach) {
      this.passes[site] = {
        startKm: km,
        stopped: true,
        nearestSquaredKm: 0,
        nearestAtKm: km,
        nearestAtSeconds: seconds,
      };
    }
    const host = base ?? inReach.at(-1)?.site ?? null;
    for (const { site } of inReach) if (site !== host) this.visits.push({ site, km, seconds, dwellSeconds: 0 });
    this.visits.push({ site: host, km, seconds, dwellSeconds: Math.max(0, leavesAt - seconds) });
    this.here.seconds = Math.max(seconds, leavesAt);
  }

  /** Time that passes with no driving and at no place that is known, so that no site gets its dwell. */
  waitUntil(endsAt: number): void {
    const { km, seconds } = this.here;
    if (endsAt <= seconds) return;
    this.visits.push({ site: null, km, seconds, dwellSeconds: endsAt - seconds });
    this.here.seconds = endsAt;
  }

  /** The visits in order. Of those at one point and time, the one with the dwell comes last. */
  finish(): Visit[] {
    this.endPasses();
    return this.visits.sort((a, b) => a.km - b.km || a.seconds - b.seconds || a.dwellSeconds - b.dwellSeconds);
  }

  private moveTo(to: Waypoint): void {
    const { here } = this;
    here.lat = to.lat;
    here.lon = to.lon;
    here.km = to.km;
    here.seconds = Math.max(here.seconds, to.seconds);
  }

  private passBy(site: number, from: Waypoint, to: Waypoint): void {
    const { circles } = this;
    const y = circles.northKm(site, from.lat);
    const dy = circles.northKm(site, to.lat) - y;
    if (Math.abs(y) - Math.abs(dy) > circles.accessKm) return;
    const x = circles.eastKm(site, from.lat, from.lon);
    const dx = circles.eastKm(site, to.lat, to.lon) - x;
    const squaredLength = squaredHypot(dx, dy);
    const fraction = squaredLength === 0 ? 0 : Math.min(1, Math.max(0, -(x * dx + y * dy) / squaredLength));
    const squaredKm = squaredHypot(x + fraction * dx, y + fraction * dy);
    const squaredAccessKm = circles.accessKm * circles.accessKm;
    if (squaredKm > squaredAccessKm) return;

    // Rounding must not carry the visit past the step's end, and so past a stop there.
    const atKm = Math.min(to.km, from.km + fraction * (to.km - from.km));
    const atSeconds = from.seconds + fraction * Math.max(0, to.seconds - from.seconds);
    this.passes[site] ??= {
      startKm: atKm,
      stopped: false,
      nearestSquaredKm: squaredKm,
      nearestAtKm: atKm,
      nearestAtSeconds: atSeconds,
    };
    const pass = this.passes[site];
    if (squaredKm < pass.nearestSquaredKm) {
      pass.nearestSquaredKm = squaredKm;
      pass.nearestAtKm = atKm;
      pass.nearestAtSeconds = atSeconds;
    }
    const leaves = squaredHypot(x + dx, y + dy) > squaredAccessKm;
    if (leaves || to.km - pass.startKm > LONGEST_PASS_RADII * circles.accessKm) this.endPass(site);
  }

  private endPass(site: number): void {
    const pass = this.passes[site];
    this.passes[site] = undefined;
    if (pass === undefined || pass.stopped) return;
    this.visits.push({ site, km: pass.nearestAtKm, seconds: pass.nearestAtSeconds, dwellSeconds: 0 });
  }

  private endPasses(): void {
    const { lat, lon } = this.here;
    for (const site of this.circles.near(lat, lon, lat, lon)) this.endPass(site);
  }
}
