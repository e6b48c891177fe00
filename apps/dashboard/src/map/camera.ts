import { extent } from 'd3-array';

export interface Position {
  readonly lat: number;
  readonly lon: number;
}

interface Camera {
  readonly latitude: number;
  readonly longitude: number;
  readonly zoom: number;
}

/** West, south, east, north. East passes 180 when the box spans the antimeridian. */
export type Bounds = [number, number, number, number];

export function boundsOf(positions: readonly Position[]): Bounds {
  const origin = positions[0]?.lon ?? 0;
  const [west = -150, east = 150] = extent(positions, ({ lon }) => lon - 360 * Math.round((lon - origin) / 360));
  const [south = -50, north = 65] = extent(positions, ({ lat }) => lat);
  return [west, south, east, north];
}

export function formatCamera({ latitude, longitude, zoom }: Camera): string {
  return `${latitude.toFixed(4)},${longitude.toFixed(4)},${zoom.toFixed(2)}`;
}

/** A link may have been cut short or edited, and then names no camera. */
export function parseCamera(text: string | null): Camera | undefined {
  const [latitude = Number.NaN, longitude = Number.NaN, zoom = Number.NaN] = (text ?? '')
    .split(',')
    .map(Number.parseFloat);
  return Math.abs(latitude) <= 90 && Number.isFinite(longitude) && zoom >= 0
    ? { latitude, longitude, zoom }
    : undefined;
}
