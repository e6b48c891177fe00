import { SECONDS_PER_DAY } from '@haulwatt/domain';
import { indexesBetween } from '../track/select.js';
import { timeOrder } from '../track/sort.js';
import { GrowingLog, TRIP_FIELDS, type Trip, type TruckLog } from './truck-log.js';

/**
 * One truck's rows of one day, for storage. Its bytes are zigzag varints: the version, the number of fixes and of trips;
 * for each fix its change in seconds (times 4, plus the ignition), in latitude and in longitude; then each trip's fields.
 */
export interface DayBlock {
  /** UTC days since 1970. A trip belongs to the day on which it starts. */
  readonly day: number;
  readonly rows: number;
  readonly bytes: Uint8Array;
}

const VERSION = 1;
const LONGEST_NUMBER_BYTES = 6;

export function toDayBlocks(log: TruckLog): DayBlock[] {
  const days = new Map<number, { rows: number[]; trips: Trip[] }>();
  const dayAt = (seconds: number): { rows: number[]; trips: Trip[] } => {
    const day = Math.floor(seconds / SECONDS_PER_DAY);
    const content = days.get(day) ?? { rows: [], trips: [] };
    if (content.rows.length + content.trips.length === 0) days.set(day, content);
    return content;
  };
  const { seconds } = log.fixes;
  for (const row of timeOrder(seconds) ?? indexesBetween(0, seconds.length)) dayAt(seconds[row]).rows.push(row);
  for (const trip of log.trips) dayAt(trip.startsAt).trips.push(trip);
  return [...days]
    .sort(([a], [b]) => a - b)
    .map(([day, { rows, trips }]) => ({ day, rows: rows.length + trips.length, bytes: encode(log, rows, trips) }));
}

function encode({ fixes, ignition }: TruckLog, rows: readonly number[], trips: readonly Trip[]): Uint8Array {
  const bytes = new Uint8Array(LONGEST_NUMBER_BYTES * (3 + 3 * rows.length + TRIP_FIELDS.length * trips.length));
  let length = 0;
  const write = (value: number): void => {
    let rest = value < 0 ? -2 * value - 1 : 2 * value;
    for (; rest >= 128; rest = Math.floor(rest / 128)) bytes[length++] = (rest & 127) | 128;
    bytes[length++] = rest;
  };
  for (const value of [VERSION, rows.length, trips.length]) write(value);
  let [seconds, lat, lon] = [0, 0, 0];
  for (const row of rows) {
    write((fixes.seconds[row] - seconds) * 4 + ignition[row]);
    write(fixes.latMicrodegrees[row] - lat);
    write(fixes.lonMicrodegrees[row] - lon);
    seconds = fixes.seconds[row];
    lat = fixes.latMicrodegrees[row];
    lon = fixes.lonMicrodegrees[row];
  }
  for (const trip of trips) for (const field of TRIP_FIELDS) write(trip[field]);
  return bytes.slice(0, length);
}

class NumberReader {
  #position = 0;

  constructor(private readonly bytes: Uint8Array) {}

  next(): number {
    let value = 0;
    for (let scale = 1; this.#position < this.bytes.length; scale *= 128) {
      const byte = this.bytes[this.#position++];
      value += (byte & 127) * scale;
      if (byte < 128) return (value & 1) === 0 ? value / 2 : -(value + 1) / 2;
    }
    throw new Error('A stored day block is cut short.');
  }
}

/** The log that these blocks hold together. They may be of several imports, and in any order. */
export function fromDayBlocks(truckId: string, blocks: readonly Pick<DayBlock, 'bytes'>[]): TruckLog {
  const opened = blocks.map(({ bytes }) => {
    const reader = new NumberReader(bytes);
    const version = reader.next();
    if (version !== VERSION) throw new Error(`A stored day block is of version ${version}, which is not known.`);
    return { reader, fixCount: reader.next(), tripCount: reader.next() };
  });
  const log = new GrowingLog(truckId);
  log.reserve(opened.reduce((sum, { fixCount }) => sum + fixCount, 0));
  for (const { reader, fixCount, tripCount } of opened) {
    let [seconds, lat, lon] = [0, 0, 0];
    for (let fix = 0; fix < fixCount; fix++) {
      const timeAndIgnition = reader.next();
      seconds += Math.floor(timeAndIgnition / 4);
      lat += reader.next();
      lon += reader.next();
      log.add(seconds, lat, lon, timeAndIgnition & 3);
    }
    for (let trip = 0; trip < tripCount; trip++) {
      log.trips.push(Object.fromEntries(TRIP_FIELDS.map((field) => [field, reader.next()])) as Trip);
    }
  }
  return log.finish();
}
