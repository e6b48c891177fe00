import { type Position, RADIANS_PER_DEGREE } from '@haulwatt/domain';
import Flatbush from 'flatbush';
import { boxAround, degreesEast, KM_PER_DEGREE, LON_SHIFTS } from './degrees.js';

/** The next steps of a truck mostly stay this near, so one search of the tree serves them all. */
const LOOK_AHEAD_DEGREES = 0.05;

/** The ground within the access distance of each site. */
export class AccessCircles {
  private readonly cosLat: Float64Array;
  private readonly sinLat: Float64Array;
  private readonly tree: Flatbush | undefined;
  private readonly siteOfBox: number[] = [];
  private searched = { west: 0, south: 0, east: -1, north: -1, sites: [] as number[] };

  constructor(
    readonly sites: readonly Position[],
    readonly accessKm: number,
  ) {
    this.cosLat = Float64Array.from(sites, ({ lat }) => Math.cos(lat * RADIANS_PER_DEGREE));
    this.sinLat = Float64Array.from(sites, ({ lat }) => Math.sin(lat * RADIANS_PER_DEGREE));
    if (sites.length === 0) return;
    this.tree = new Flatbush(sites.length * LON_SHIFTS.length);
    for (const [site, position] of sites.entries()) {
      const [west, south, east, north] = boxAround(position, accessKm);
      for (const shift of LON_SHIFTS) this.siteOfBox[this.tree.add(west + shift, south, east + shift, north)] = site;
    }
    this.tree.finish();
  }

  /** All sites whose circle the straight step may touch, and some that it does not. */
  near(fromLat: number, fromLon: number, toLat: number, toLon: number): readonly number[] {
    const endLon = fromLon + degreesEast(fromLon, toLon);
    const west = Math.min(fromLon, endLon);
    const east = Math.max(fromLon, endLon);
    const south = Math.min(fromLat, toLat);
    const north = Math.max(fromLat, toLat);
    const last = this.searched;
    if (west >= last.west && east <= last.east && south >= last.south && north <= last.north) return last.sites;
    const margin = LOOK_AHEAD_DEGREES;
    return this.search(west - margin, south - margin, east + margin, north + margin);
  }

  /** With `northKm`, a flat map around the site. It is true to a few metres over a step, up to the polar circles. */
  eastKm(site: number, lat: number, lon: number): number {
    const centre = this.sites[site];
    const cosMidLat = this.cosLat[site] - (this.sinLat[site] * (lat - centre.lat) * RADIANS_PER_DEGREE) / 2;
    return degreesEast(centre.lon, lon) * cosMidLat * KM_PER_DEGREE;
  }

  northKm(site: number, lat: number): number {
    return (lat - this.sites[site].lat) * KM_PER_DEGREE;
  }

  private search(west: number, south: number, east: number, north: number): readonly number[] {
    const sites = this.tree?.search(west, south, east, north).map((box) => this.siteOfBox[box]) ?? [];
    this.searched = { west, south, east, north, sites };
    return sites;
  }
}
