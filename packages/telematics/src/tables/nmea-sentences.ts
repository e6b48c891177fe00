import { degreesOfRunTogether } from '../cells/coordinate.js';

/** Loggers may put their own clock, or the word NMEA, before a sentence. */
export const SENTENCE =
  /^[\s"\0]*(?:NMEA,|[-\d/.[ T]{0,14}\d:\d\d[-\d:.+Z\]]{0,16}[\s,;:>]{0,3})?[$!]([A-Z][A-Z\d]{3,7},[^*"]*)(?:\*([\dA-Fa-f]{2}))?/;

/** What one sentence says, as the cells of a table. */
export interface Reading {
  readonly clock: string;
  readonly isValid: boolean;
  readonly date?: string;
  readonly lat?: string;
  readonly lon?: string;
  readonly speedKmh?: string;
  readonly satellites?: string;
  readonly hdop?: string;
}

const KMH_PER_KNOT = 1.852;
/** Of the sentences that are read, from any system of satellites: how many fields each has at least. */
const FIELDS: Readonly<Record<string, number | undefined>> = { RMC: 10, GGA: 9, GLL: 7, ZDA: 5 };

/** Nothing for a sentence that tells no time or place, as most do. */
export function readingOf(line: string): Reading | 'broken' | undefined {
  const [, body = '', checksum] = SENTENCE.exec(line) ?? [];
  const type = body.startsWith('P') || body[5] !== ',' ? '' : body.slice(2, 5);
  const least = FIELDS[type];
  if (least === undefined) return undefined;
  const fields = body.trimEnd().split(',');
  if (fields.length < least || (checksum !== undefined && Number.parseInt(checksum, 16) !== checksumOf(body))) {
    return 'broken';
  }
  const time = fields[type === 'GLL' ? 5 : 1];
  // A receiver that has only just started knows no time.
  if (time === '') return undefined;
  if (!/^\d{6}(\.\d*)?$/.test(time)) return 'broken';
  const clock = `${time.slice(0, 2)}:${time.slice(2, 4)}:${time.slice(4, 6)}`;
  switch (type) {
    case 'RMC': {
      if (!/^\d{6}$/.test(fields[9])) return fields[2] === 'A' ? 'broken' : undefined;
      const [day, month, year] = [0, 2, 4].map((at) => fields[9].slice(at, at + 2));
      const date = `${year < '80' ? 20 : 19}${year}-${month}-${day}`;
      const speed = fields[7] === '' ? {} : { speedKmh: (Number(fields[7]) * KMH_PER_KNOT).toFixed(1) };
      return { clock, date, isValid: fields[2] === 'A', ...positionAt(fields, 3), ...speed };
    }
    case 'GGA':
      return { clock, isValid: fields[6] !== '0', ...positionAt(fields, 2), satellites: fields[7], hdop: fields[8] };
    case 'GLL':
      return { clock, isValid: fields[6] === 'A', ...positionAt(fields, 1) };
    default:
      return fields[4] === '' ? undefined : { clock, isValid: true, date: `${fields[4]}-${fields[3]}-${fields[2]}` };
  }
}

function checksumOf(body: string): number {
  let sum = 0;
  for (let index = 0; index < body.length; index++) sum ^= body.charCodeAt(index);
  return sum;
}

function positionAt(fields: readonly string[], at: number): { lat: string; lon: string } {
  return { lat: degreesOf(fields[at], fields[at + 1], 'NS'), lon: degreesOf(fields[at + 2], fields[at + 3], 'EW') };
}

/** From degrees and minutes run together. What is neither that nor blank is left for the reader of rows to report. */
function degreesOf(text: string, hemisphere: string, hemispheres: string): string {
  if (text === '') return '';
  const [degrees, side] = [degreesOfRunTogether(Number(text)), [...hemispheres].indexOf(hemisphere)];
  if (!(degrees >= 0) || side < 0) return `?${text} ${hemisphere}`;
  return ((1 - 2 * side) * degrees).toFixed(7);
}
