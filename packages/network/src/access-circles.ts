import { type Position, RADIANS_PER_DEGREE } from '@haulwatt/domain';
import { KM_PER_DEGREE } from '@haulwatt/domain/distance';
import Flatbush from 'flatbush';
import { boxAround, degreesEast, LON_SHIFTS } from './degrees.js';

/** The next steps of a truck mostly stay this near and keep their direction, so one search of the tree serves them all. */
const LOOK_AROUND_DEGREES = 0.02;
const LOOK_AHEAD_DEGREES = 0.12;
const BOXES_PER_NODE = 6;

/** The ground within the access distance of each site. */
export class AccessCircles {
  private readonly lat: Float64Array;
  private readonly lon: Float64Array;
  private readonly cosLat: Float64Array;
  private readonly sinLat: Float64Array;
  private readonly tree: Flatbush | undefined;
  private readonly siteOfBox: readonly number[];
  private searched = { west: 0, south: 0, east: -1, north: -1, sites: [] as number[] };

  constructor(
    readonly sites: readonly Position[],
    readonly accessKm: number,
  ) {
    this.lat = Float64Array.from(sites, ({ lat }) => lat);
    this.lon = Float64Array.from(sites, ({ lon }) => lon);
    this.cosLat = Float64Array.from(sites, ({ lat }) => Math.cos(lat * RADIANS_PER_DEGREE));
    this.sinLat = Float64Array.from(sites, ({ lat }) => Math.sin(lat * RADIANS_PER_DEGREE));
    // A site in the antimeridian's half of the world has a second box, for the steps that come from the other side.
    const boxes = sites.flatMap((position, site) =>
      LON_SHIFTS.map((shift) => ({ site, centre: { lat: position.lat, lon: position.lon + shift } })).filter(
        ({ centre }) => Math.abs(centre.lon) < 270,
      ),
    );
    this.siteOfBox = boxes.map(({ site }) => site);
    if (boxes.length === 0) return;
    this.tree = new Flatbush(boxes.length, BOXES_PER_NODE);
    for (const { centre } of boxes) this.tree.add(...boxAround(centre, accessKm));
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
    const scale = LOOK_AHEAD_DEGREES / (Math.max(east - west, north - south) || 1);
    const [aheadLon, aheadLat] = [endLon + scale * (endLon - fromLon), toLat + scale * (toLat - fromLat)];
    const margin = LOOK_AROUND_DEGREES;
    return this.search(
      Math.min(west, aheadLon) - margin,
      Math.min(south, aheadLat) - margin,
      Math.max(east, aheadLon) + margin,
      Math.max(north, aheadLat) + margin,
    );
  }

  /** With `northKm`, a flat map around the site. It holds at any latitude, but for the last km to a pole. */
  eastKm(site: number, lat: number, lon: number): number {
    const cosMidLat = this.cosLat[site] - (this.sinLat[site] * (lat - this.lat[site]) * RADIANS_PER_DEGREE) / 2;
    return degreesEast(this.lon[site], lon) * cosMidLat * KM_PER_DEGREE;
  }

  northKm(site: number, lat: number): number {
    return (lat - this.lat[site]) * KM_PER_DEGREE;
  }

  private search(west: number, south: number, east: number, north: number): readonly number[] {
    const sites = this.tree?.search(west, south, east, north).map((box) => this.siteOfBox[box]) ?? [];
    this.searched = { west, south, east, north, sites };
    return sites;
  }
}
