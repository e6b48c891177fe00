import { range } from 'd3-array';
import type { Position } from './camera';
import type { Dot } from './dots';

export interface Stop extends Position {
  readonly count: number;
}

/** From the API's longitudes, latitudes and counts. */
export function stopsOf(fleets: readonly { readonly points: readonly number[] }[]): Stop[] {
  return fleets.flatMap(({ points }) =>
    range(0, points.length, 3).map((at) => {
      const [lon = 0, lat = 0, count = 1] = points.slice(at, at + 3);
      return { lon, lat, count };
    }),
  );
}

export function stopDots(stops: readonly Stop[], fill: string, leastRadius = 1): Dot[] {
  return stops.map(({ lat, lon, count }) => ({ lat, lon, fill, radius: leastRadius + Math.log10(count) * 0.4 }));
}
