import { parseNumber } from './number.js';
import { unguarded } from './words.js';

export type Axis = 'lat' | 'lon';

/** With the German and Swedish letters: Ost, öst and väst. */
const SIGNS: Record<Axis, Readonly<Record<string, number | undefined>>> = {
  lat: { N: 1, S: -1 },
  lon: { E: 1, O: 1, Ö: 1, W: -1, V: -1 },
};

/** 1 or -1 for a hemisphere's letter, and nothing for any other text. */
export function hemisphereSign(text: string, axis: Axis): number | undefined {
  return text.length === 1 ? SIGNS[axis][text.toUpperCase()] : undefined;
}

const SEXAGESIMAL =
  /^(-?)(\d{1,3})\s*[°º˚:\s]\s*(\d{1,2}(?:[.,]\d+)?)\s*(?:['′’:\s]\s*(?:(\d{1,2}(?:[.,]\d+)?)\s*(?:["″”]|'')?)?)?$/;

/** A number in the file's own unit, or degrees where a hemisphere or minutes are written. NaN for anything else. */
export function parseCoordinate(text: string, axis: Axis): number {
  const number = parseNumber(text);
  if (!Number.isNaN(number) || text.length > 40) return number;
  const [, before = '', body = '', after = ''] =
    /^(\p{L}?)\s*(.*?)\s*(\p{L}?)$/u.exec(unguarded(text).replace('º', '°')) ?? [];
  const letter = before + after;
  const value = parseDegrees(body);
  if (letter === '') return value;
  const size = Math.abs(value);
  // A receiver's own (NMEA) form runs degrees and minutes together: 5742.928 N.
  const isRunTogether = /^\d{4,5}[.,]\d+$/.test(body) && size % 100 < 60;
  const degrees = isRunTogether ? degreesOfRunTogether(size) : size;
  return degrees * (hemisphereSign(letter, axis) ?? Number.NaN);
}

/** 5742.928 is 57° 42.928′. NaN where the minutes would be 60 or more. */
export function degreesOfRunTogether(value: number): number {
  return Math.abs(value % 100) < 60 ? Math.trunc(value / 100) + (value % 100) / 60 : Number.NaN;
}

function parseDegrees(text: string): number {
  const [, minus, degrees, minutes, seconds = '0'] = SEXAGESIMAL.exec(text) ?? [];
  if (degrees === undefined) return parseNumber(text.replace(/\s*[°˚]$/, ''));
  if (parseNumber(minutes) >= 60 || parseNumber(seconds) > 60) return Number.NaN;
  return (minus === '' ? 1 : -1) * (Number(degrees) + parseNumber(minutes) / 60 + parseNumber(seconds) / 3600);
}

/** Wialon writes the number of satellites after a position. */
export const SATELLITES_IN_BRACKETS: RegExp = /(?<=\S)\s*[([](\d{1,2})(?:\s*sat\p{L}*\.?)?[)\]]$/iu;

/** What a map link, a geo URI or a program's own type puts around a latitude and a longitude. */
const WRAPPED =
  /^(?:https?:\/\/\S*?(?:[?&](?:q|query|ll)=(?:loc:)?|@)|geo:|LatLng\s*\()(-?\d+\.\d+)(?:,|%2C)\s*(-?\d+\.\d+)/i;
const [NAMED_LAT, NAMED_LON] = ['lat(?:itude)?', '(?:lng|lon(?:g|gitude)?)'].map(
  (name) => new RegExp(`\\b${name}["']?\\s*[:=]\\s*["']?(-?\\d+(?:[.,]\\d+)?)`, 'i'),
);

/**
 * The latitude and longitude of a position that is written in one cell.
 * @param isLonFirst The order to assume where the notation has none of its own.
 */
export function splitPosition(cell: string, isLonFirst = false): readonly [string, string] | undefined {
  if (cell.length > 100) return undefined;
  const text = cell.replace(SATELLITES_IN_BRACKETS, '');
  const [, x, y] = /^(?:SRID=4326;)?POINT\s*Z?\s*\(\s*(\S+)\s+([^\s)]+)/i.exec(text) ?? [];
  if (x !== undefined) return [y, x];
  if (/\p{L}{2}/u.test(text)) {
    const [, lat = NAMED_LAT.exec(text)?.[1], lon = NAMED_LON.exec(text)?.[1]] = WRAPPED.exec(text) ?? [];
    return lat === undefined || lon === undefined ? undefined : [lat, lon];
  }
  const inner = text.replace(/^[([{<]\s*|\s*[)\]}>]$/g, '');
  for (const separator of [/\s*[;/|]\s*/, /,\s+/, /(?<=[NS]),?\s*(?=\d)/, /\s+(?=[EWOÖV]\s*\d)/, /\s+/, /,/]) {
    const halves = inner.split(separator);
    // A height may follow.
    const isPair =
      halves.length === 2 || (halves.length === 3 && halves.slice(0, 2).every((half) => /\d\.\d{3}/.test(half)));
    if (isPair && halves.slice(0, 2).every((half) => /\d[.,°]/.test(half))) {
      return isLonFirst ? [halves[1], halves[0]] : [halves[0], halves[1]];
    }
  }
  return undefined;
}

/** Four decimals, or ten metres, are more than anything but a coordinate is given with. */
export function isPrecise(cell: string): boolean {
  return /^\D{0,2}\d{1,3}[.,]\d{4}/.test(cell);
}

/** Whether a cell holds two numbers that could be degrees, however few their decimals. */
export function isDecimalPosition(cell: string): boolean {
  const halves = splitPosition(cell);
  const isDegrees = (half: string): boolean =>
    Math.abs(parseCoordinate(half, 'lat') || parseCoordinate(half, 'lon')) <= 180;
  return halves?.every(isDegrees) === true;
}

export function isPrecisePosition(cell: string): boolean {
  return splitPosition(cell)?.every(isPrecise) === true;
}
