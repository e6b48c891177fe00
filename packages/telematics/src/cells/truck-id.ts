import { isPartName } from '../files/partitions.js';
import type { LogSource } from '../files/source.js';
import { plainWords, tidied } from './words.js';

/** `007` stays `007`. */
export function truckIdOf(cell: string): string {
  // A copy: a slice would keep the whole piece of the file that it was cut from in memory.
  return Buffer.from(tidied(cell)).toString();
}

const EXTENSIONS =
  /(\.(csv|tsv|psv|txt|dat|log|xlsx|xlsm|xls|json|jsonl|ndjson|geojson|gpx|kml|kmz|nmea|nma|parquet|snappy|zstd|wln|xml|gz|zip))+$/i;
const MONTH =
  '(jan(uary?|uari)?|feb(ruary?|ruari)?|mar(ch|s)?|märz|apr(il)?|ma[yji]|jun[ei]?|jul[yi]?|aug(usti?)?|sep(t|tember)?|o[ck]t(ober)?|nov(ember)?|de[cz](ember)?)';
const DATE = [
  /20\d\d[-_.](0\d|1[0-2])([-_.][0-3]\d)?|20\d\d[01]\d[0-3]\d(\d{4}|\d{6})?|[0-3]?\d[-_.][0-3]?\d[-_.]20\d\d/.source,
  /[0-3]\d\.[01]\d\.\d\d|[0-3]\d[01]\d20[12]\d|20\d\d[-_]?(W[0-5]\d|Q[1-4])/.source,
  `([0-3]?\\d[-_. ]?)?${MONTH}[-_. ]?([0-3]?\\d,?[-_. ])?20\\d\\d`,
].join('|');
const STAMP = `(${DATE})([T_ -]\\d\\d[-_.:]?\\d\\d([-_.:]?\\d\\d)?Z?)?`;
const PERIOD = new RegExp(
  `(?<=^|[\\s_.-])((from|von|från)[\\s_-])?${STAMP}([\\s_-]+(to|till|bis)[\\s_-]+${STAMP})?(?=$|[\\s_.-])`,
  'gi',
);
const PART = new RegExp(
  `(^|[\\s_.-]+)((part|pt|page|day|week|trip|del|sida|dag|vecka|resa|teil|seite|tag|woche|kw|fahrt)[\\s_-]?\\d+|\\d+[\\s_-]?(of|av|von)[\\s_-]?\\d+|ignition|events|tändning|zündung|copy|kopia|kopie)(?=$|[\\s_.-])|\\s*\\(\\d+\\)$|(?<=\\d)[\\s_.-]+(${MONTH}|(mon|tues|wednes|thurs|fri|satur|sun)day)$`,
  'gi',
);
const CONTENT =
  /^(gps|gpx|gpsdata|data|logs?|export|tracks?|tracklog|trace|history|report|download|file|messages|positions?|positioner|positionen|trips?|routes?|webfleet|showtracks|current|rapport|spar|daten|bericht)$/;
const TRIP_WORD =
  /^(active|activity|log|tracks?|tracklog|trace|trips?|routes?|tour|journey|leg|segment|path|drive|ride|run|day|current|untitled|unnamed|morning|afternoon|evening|to|resa|tur|rutt|spar|till|fahrt|strecke|aufzeichnung|nach|trajet|parcours|ruta|viaje|percorso|viaggio|rit|trasa)\d*$/;
const READINGS =
  /(?<![\p{L}\d])(\d+([.,]\d+)?\s?(km\/?[htu]|км\/ч|kph|mph|knots|kts?|m\/s|°)|(\d{1,4}[-./]\d\d?[-./]\d{1,4}[T\s]+)?\d\d?:\d\d(:\d\d)?(\s?[AP]M|Z)?)(?![\p{L}\d])/giu;
const PART_WORD = /^([a-f]|\d\d?|am|pm|mon|tue|wed|thu|fri|sat|sun|new|old|out|back|return|night)$/;
const VEHICLE_WORD = /^(truck|lorry|vehicle|tractor|unit|bus|van|car|bil|lastbil|fordon|lkw|fahrzeug|camion|pojazd)$/;

/** A file's or sheet's name without the period or part that it covers, so that all of one truck's files agree. */
export function withoutPeriod(name: string): string {
  return name
    .normalize('NFC')
    .replace(PERIOD, '')
    .replace(/([\s_.-])[_.-]+(?=[^\s_.-])/g, '$1')
    .replace(PART, '')
    .replace(/^[\s_.-]+|[\s_.-]+$/g, '');
}

/** Whether a name tells only what a file holds, as `export` and `track 3` do. */
function saysNothing(name: string): boolean {
  const words = plainWords(name.replace(/[\s_.-]*\d+$/, ''));
  return words.length > 0 ? words.every((word) => CONTENT.test(word)) : name === '';
}

/** Whether a track's name is that of a trip, as `Active Log: 01 Jan 2024 04:24` and `Borås to Lund` are. */
export function namesTrip(label: string): boolean {
  const rest = withoutPeriod(label);
  return (
    rest === '' || /\d:\d\d|->|[→–]|\p{L} - \p{L}/u.test(rest) || plainWords(rest).some((word) => TRIP_WORD.test(word))
  );
}

/** A plate, a fleet number, or a name such as `Truck 7`. */
export function looksLikeId(label: string): boolean {
  return /\d/.test(label) && (!/\p{Ll}{3}/u.test(label) || plainWords(label).some((word) => VEHICLE_WORD.test(word)));
}

/** An id with letters as well as digits, which no speed, count or trip's number is. */
export function isPlate(label: string): boolean {
  return /\p{L}/u.test(label) && looksLikeId(label) && !namesTrip(label);
}

/** A placemark's name without the speed or time of its fix: `AB123 (62 km/h)` is `AB123`. */
export function withoutReadings(name: string): string {
  // Nearly every name is ruled out by this quicker test.
  const rest = /[:°/]|\d\s?[km]/i.test(name) ? name.replace(READINGS, '') : name;
  return rest === name ? name : withoutPeriod(rest.replace(/[([][\s,;]*[)\]]|^[\s,;:|@–-]+|[\s,;:|@–-]+$/g, ''));
}

/**
 * What a name says of whether its rows and those of the others in its family are one truck's:
 * `same`, unless they were in two places at once; `maybe`, if each goes on where the last ended; `unknown`, nothing.
 */
export type Kinship = 'same' | 'maybe' | 'unknown';

/** A truck's name that may yet prove to be that of a part of its log, or of several trucks. */
export interface TruckLabel {
  readonly name: string;
  /** Absent where the name is sure. */
  readonly kin?: {
    /** The truck's name if the family is one truck. */
    readonly family: string;
    readonly kinship: Kinship;
    /** The family's is the better name even for a lone member. */
    readonly prefersFamily?: boolean;
  };
}

/** The truck of a file that names none: the file's name or, where that says nothing of a truck, its folder's. */
export function labelOfFile({ name: file, folder }: LogSource): TruckLabel {
  const path = file.split(/[\\/]/).map((part) => part.replace(EXTENSIONS, ''));
  const stem = path[path.length - 1];
  const own = truckIdOf(withoutPeriod(stem));
  const inFolder = path
    .slice(0, -1)
    .map(withoutPeriod)
    .findLast((part) => part !== '' && !/^20\d\d$|^[01]\d$/.test(part));
  const isInSubfolder = folder !== undefined && /[\\/]/.test(file.slice(folder.length + 1));
  if (own === '' || (isInSubfolder && (saysNothing(own) || isPartName(file)))) {
    const name = truckIdOf(inFolder ?? stem);
    return isInSubfolder && looksLikeId(name)
      ? { name }
      : { name, kin: { family: inFolder ? name : '', kinship: 'unknown' } };
  }
  const [, base = own, counter = ''] = /^(.*?)[\s_.-]*(\d+)$/.exec(own) ?? [];
  if (saysNothing(own)) {
    // Between a part's number and a time stamp lie the fleet numbers.
    const isPart = Number(counter) < 100 || counter.length >= 6;
    return { name: own, kin: { family: base, kinship: isPart ? 'unknown' : 'maybe' } };
  }
  if (base === '') return { name: own, kin: { family: truckIdOf(inFolder ?? ''), kinship: 'maybe' } };
  return { name: own, kin: kinOf(own, !stem.includes(own)) };
}

/** @param hasLostPeriod A date stood inside the name, so a number at its end is that of a part. */
function kinOf(name: string, hasLostPeriod: boolean): TruckLabel['kin'] {
  const [, base] = /^(.*\p{L}\d+)([\s_.-]+\d+)+$/u.exec(name) ?? /^(.*?)[\s_.-]+\d+$/.exec(name) ?? [];
  if (base !== undefined) {
    const lastWord = plainWords(base).at(-1) ?? '';
    if (VEHICLE_WORD.test(lastWord)) return undefined;
    const endsInId = /\d/.test(lastWord);
    return { family: base, kinship: endsInId ? 'same' : 'maybe', prefersFamily: endsInId && hasLostPeriod };
  }
  const words = name.split(/[\s_.-]+/);
  const ids = words.filter((word) => /\d/.test(word) && /\p{L}/u.test(word));
  if (ids.length !== 1 || words.length === 1) return undefined;
  const others = plainWords(words.filter((word) => word !== ids[0]).join(' '));
  const areOfParts = others.every((word) => PART_WORD.test(word) || CONTENT.test(word) || TRIP_WORD.test(word));
  return { family: ids[0], kinship: areOfParts ? 'same' : 'maybe' };
}

/** Whether a file's name is a better guess at its truck than a word that stands in every row, such as `REG`. */
export function outranksWord(source: LogSource, word: string): boolean {
  const { name, kin } = labelOfFile(source);
  return !/\d/.test(word) && kin?.kinship !== 'unknown' && looksLikeId(name);
}
