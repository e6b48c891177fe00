import { InputError } from '@haulwatt/domain';
import { counted, figure } from '@haulwatt/domain/wording';
import { SaxesParser } from 'saxes';
import { nameFromFile } from '../cells/truck-id.js';
import type { LogSource } from '../files/source.js';
import { textOf } from '../files/text.js';
import { LIMITS } from '../limits.js';
import { NotALogError } from '../not-a-log.js';
import type { Batch, Table } from './table.js';

const POINTS_JUDGED = 2000;

/** A GPX file's track points as a table. The truck is the track's name, else the file's. */
export async function gpxTable(source: LogSource): Promise<Table> {
  let [points, timed] = [0, 0];
  for await (const { rows } of trackPoints(source)) {
    points += rows.length;
    timed += rows.filter(([, time]) => time !== '').length;
    if (timed >= POINTS_JUDGED) break;
  }
  if (points === 0) {
    throw new NotALogError(`${source.name} has no recorded track with times, only planned routes or waypoints.`);
  }
  if (timed < points / 2 && timed < POINTS_JUDGED) {
    throw new NotALogError(
      `${source.name} has no times for ${figure(points - timed)} of its ${counted(points, 'track point')}, so it cannot show when a truck drove or stood.`,
    );
  }
  return { source, unit: 'line', hasFixedAxes: true, batches: () => withHeader(source) };
}

async function* withHeader(source: LogSource): AsyncGenerator<Batch> {
  // GPX defines its times as UTC.
  yield { rows: [['vehicle', 'time (UTC)', 'lat', 'lon']], lines: [0] };
  yield* trackPoints(source);
}

async function* trackPoints(source: LogSource): AsyncGenerator<Batch> {
  const parser = new SaxesParser();
  const path: string[] = [];
  let batch: { rows: string[][]; lines: number[] } = { rows: [], lines: [] };
  let truck = '';
  let text = '';
  let point = { time: '', lat: '', lon: '', line: 0 };
  let lastTagAt = 0;

  parser.on('error', ({ message }) => {
    // A bare & in a name, or a blank line before the declaration, harms no point.
    if (/entity|XML declaration/.test(message)) return;
    throw new InputError(`${source.name}, line ${parser.line} is not valid GPX: the file is damaged or cut off.`);
  });
  parser.on('opentag', ({ name, attributes }) => {
    const tag = name.slice(name.indexOf(':') + 1).toLowerCase();
    if (path.push(tag) > LIMITS.nestingDepth) {
      throw new InputError(`${source.name} is nested deeper than the limit of ${LIMITS.nestingDepth} levels.`);
    }
    text = '';
    lastTagAt = parser.position;
    if (tag === 'trk') truck = nameFromFile(source);
    if (tag === 'trkpt') point = { time: '', lat: attributes.lat ?? '', lon: attributes.lon ?? '', line: parser.line };
  });
  for (const event of ['text', 'cdata'] as const) {
    parser.on(event, (more) => {
      text += more;
    });
  }
  parser.on('closetag', () => {
    const [tag, parent] = [path.pop(), path.at(-1)];
    if (tag === 'name' && parent === 'trk') truck = text.trim() || truck;
    if (tag === 'time' && parent === 'trkpt') point.time = text.trim();
    if (tag !== 'trkpt') return;
    batch.rows.push([truck, point.time, point.lat, point.lon]);
    batch.lines.push(point.line);
  });

  for await (const piece of textOf(source)) {
    parser.write(piece.replace(/&(?!#?\w*(;|$))/g, '&amp;'));
    if (parser.position - lastTagAt > LIMITS.lineCharacters) {
      const limit = counted(LIMITS.lineCharacters, 'character');
      throw new InputError(`${source.name}, line ${parser.line} has a text longer than the limit of ${limit}.`);
    }
    yield batch;
    batch = { rows: [], lines: [] };
  }
  parser.close();
}
