import type { LogSource } from '../files/source.js';
import { NotALogError } from '../not-a-log.js';
import { type KmlPoint, kmlPoints } from './kml-points.js';
import type { Batch, Table } from './table.js';

const MOST_KEYS = 100;
/** Placemarks whose names recur as often as this are named for their truck, and not each for itself. */
const POINTS_PER_NAME = 5;
const MOST_NAMES = 50_000;

/** A KML file's tracks, or else its timed placemarks, as a table. */
export async function kmlTable(source: LogSource): Promise<Table> {
  const [tracked, marked] = [new Survey(), new Survey()];
  for await (const points of kmlPoints(source))
    for (const point of points) (point.isOfTrack ? tracked : marked).add(point);
  // Beside a track there are often a few placemarks, for its start, its end or its stops.
  const isOfTrack = tracked.count >= marked.count;
  const { count, names, keys, isTimed } = isOfTrack ? tracked : marked;
  if (count === 0) {
    throw new NotALogError(
      `${source.name} is KML with no times, only drawn lines or places, so it cannot show when a truck drove or stood.`,
    );
  }
  const isNamed = isOfTrack || (names.size < MOST_NAMES && count >= POINTS_PER_NAME * names.size);
  const dataKeys = [...keys].filter((key) => !/^(name|lat(itude)?|lon(gitude)?|lng)$/i.test(key));

  async function* batches(): AsyncGenerator<Batch> {
    // With no time of KML's own, its column must not stand in the way of one among the data.
    yield { rows: [['name', isTimed ? 'fix time' : '', 'latitude', 'longitude', ...dataKeys]], lines: [0] };
    for await (const all of kmlPoints(source)) {
      const points = all.filter(
        (point) => point.isOfTrack === isOfTrack && (point.time !== '' || isOfTrack || !isTimed),
      );
      yield {
        rows: points.map(({ placemark, folder, time, lat, lon, data }) => [
          (isNamed && placemark) || folder,
          time,
          lat,
          lon,
          ...dataKeys.map((key) => data.get(key) ?? ''),
        ]),
        lines: points.map(({ line }) => line),
      };
    }
  }
  return { source, unit: 'line', hasFixedAxes: true, batches };
}

class Survey {
  count = 0;
  isTimed = false;
  readonly names = new Set<string>();
  readonly keys = new Set<string>();

  add({ time, placemark, data }: KmlPoint): void {
    this.count++;
    this.isTimed ||= time !== '';
    if (this.names.size < MOST_NAMES) this.names.add(placemark);
    for (const key of data.keys()) if (this.keys.size < MOST_KEYS) this.keys.add(key);
  }
}
