import type { LogSource } from '../files/source.js';
import { tidied } from './words.js';

/** `007` stays `007`. */
export function truckIdOf(cell: string): string {
  // A copy: a slice would keep the whole piece of the file that it was cut from in memory.
  return Buffer.from(tidied(cell)).toString();
}

const EXTENSIONS =
  /(\.(csv|tsv|psv|txt|dat|log|xlsx|xlsm|xls|json|jsonl|ndjson|geojson|gpx|kml|kmz|nmea|nma|parquet|snappy|zstd|xml|gz|zip))+$/i;
const PERIOD =
  /(?<=^|[\s_.-])(20\d\d[-_.](0\d|1[0-2])([-_.][0-3]\d)?|20\d\d[01]\d[0-3]\d|[0-3]\d[-_.][01]\d[-_.]20\d\d)([T_ -]\d\d[-_.:]?\d\d([-_.:]?\d\d)?Z?)?(?=$|[\s_.-])/g;
const PART =
  /(^|[\s_.-]+)((part|page|day|week|del|sida|dag|vecka|teil|seite|tag|woche)[\s_-]?\d+|ignition|events|tändning|zündung|copy|kopia|kopie)(?=$|[\s_.-])|\s*\(\d+\)$/gi;
const CONTENT = '(gps|gpsdata|data|log|logs|export|track|positions?|positioner|positionen|trips)';

/** A file's or sheet's name without the period or part that it covers, so that all of one truck's files agree. */
export function withoutPeriod(name: string): string {
  return name
    .normalize('NFC')
    .replace(PERIOD, '')
    .replace(PART, '')
    .replace(/^[\s_.-]+|[\s_.-]+$/g, '');
}

/** The truck of a file that names none: the file's name or, where that says nothing of a truck, its folder's. */
export function nameFromFile({ name, folder }: LogSource): string {
  const path = name.split(/[\\/]/).map((part) => part.replace(EXTENSIONS, ''));
  const stem = path[path.length - 1];
  const own = withoutPeriod(stem);
  const folders = path.slice(0, -1).map(withoutPeriod);
  const isInSubfolder = folder !== undefined && /[\\/]/.test(name.slice(folder.length + 1));
  const isTelling = own !== '' && !(isInSubfolder && new RegExp(`^${CONTENT}[\\s_-]*\\d*$`, 'i').test(own));
  return truckIdOf(
    isTelling ? own : (folders.findLast((part) => part !== '' && !/^20\d\d$|^[01]\d$/.test(part)) ?? stem),
  );
}
