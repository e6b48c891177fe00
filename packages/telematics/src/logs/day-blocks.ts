import { SECONDS_PER_DAY } from '@haulwatt/domain';
import { RULE_NAMES, ruleSwitchOf, type SkippedRules } from '../track/rules.js';
import { indexesBetween } from '../track/select.js';
import { timeOrder } from '../track/sort.js';
import { GrowingLog, SIGNAL, TRIP_FIELDS, type Trip, type TruckLog } from '../track/truck-log.js';

/**
 * One truck's rows of one day, for storage. Its bytes are zigzag varints: the version, the number of fixes and of trips;
 * for each fix its change in seconds (times 4, plus the ignition), in latitude and in longitude; then each trip's fields.
 * Version 2 has times 64, plus all the signals, and ends each fix with the change in the bits of its odometer reading.
 * A block of either version may end with notes: its day, a bit for each cleaning rule that is turned off, the number of
 * fixes that are marked invalid, and for each of those its distance in rows from the last.
 */
export interface DayBlock {
  /** UTC days since 1970. A trip belongs to the day on which it starts. */
  readonly day: number;
  readonly rows: number;
  readonly bytes: Uint8Array;
}

/** By version, how many values a fix's signals can take. */
const SIGNAL_VALUES: Readonly<Record<number, number>> = { 1: 4, 2: 64 };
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
    .map(([day, { rows, trips }]) => ({ day, rows: rows.length + trips.length, bytes: encode(log, day, rows, trips) }));
}

function notesOf({ signals, skippedRules = [] }: TruckLog, day: number, rows: readonly number[]): number[] {
  const isOn = ruleSwitchOf(skippedRules);
  const skipped = RULE_NAMES.reduce((bits, rule, bit) => bits | (isOn(rule, day * SECONDS_PER_DAY) ? 0 : 1 << bit), 0);
  const invalid: number[] = [];
  for (let place = 0; place < rows.length; place++) if (signals[rows[place]] & SIGNAL.invalid) invalid.push(place);
  if (skipped === 0 && invalid.length === 0) return [];
  return [day, skipped, invalid.length, ...invalid.map((place, index) => place - (invalid[index - 1] ?? 0))];
}

function encode(log: TruckLog, day: number, rows: readonly number[], trips: readonly Trip[]): Uint8Array {
  const { fixes, signals, odometer } = log;
  const notes = notesOf(log, day, rows);
  const bytes = new Uint8Array(
    LONGEST_NUMBER_BYTES * (3 + notes.length + 4 * rows.length + TRIP_FIELDS.length * trips.length),
  );
  let length = 0;
  const write = (value: number): void => {
    let rest = value < 0 ? -2 * value - 1 : 2 * value;
    for (; rest >= 128; rest = Math.floor(rest / 128)) bytes[length++] = (rest & 127) | 128;
    bytes[length++] = rest;
  };
  const readings = odometer && new Int32Array(odometer.buffer, odometer.byteOffset, odometer.length);
  // The first version is the smaller, and holds all that most logs say.
  const version = rows.some((row) => (signals[row] & ~SIGNAL.invalid) > SIGNAL.ignition || readings?.[row]) ? 2 : 1;
  for (const value of [version, rows.length, trips.length]) write(value);
  let [seconds, lat, lon, reading] = [0, 0, 0, 0];
  for (const row of rows) {
    write((fixes.seconds[row] - seconds) * SIGNAL_VALUES[version] + (signals[row] & ~SIGNAL.invalid));
    write(fixes.latMicrodegrees[row] - lat);
    write(fixes.lonMicrodegrees[row] - lon);
    seconds = fixes.seconds[row];
    lat = fixes.latMicrodegrees[row];
    lon = fixes.lonMicrodegrees[row];
    if (version === 1) continue;
    write((readings?.[row] ?? 0) - reading);
    reading = readings?.[row] ?? 0;
  }
  for (const trip of trips) for (const field of TRIP_FIELDS) write(trip[field]);
  for (const value of notes) write(value);
  return bytes.slice(0, length);
}

class NumberReader {
  #position = 0;

  constructor(private readonly bytes: Uint8Array) {}

  get isAtEnd(): boolean {
    return this.#position === this.bytes.length;
  }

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
    if (!(version in SIGNAL_VALUES))
      throw new Error(`A stored day block is of version ${version}, which is not known.`);
    return { reader, version, fixCount: reader.next(), tripCount: reader.next() };
  });
  const log = new GrowingLog(truckId);
  log.reserve(opened.reduce((sum, { fixCount }) => sum + fixCount, 0));
  const odometer = new Float32Array(1);
  const reading = new Int32Array(odometer.buffer);
  const skippedRules: SkippedRules[] = [];
  const invalidRows: number[] = [];
  for (const { reader, version, fixCount, tripCount } of opened) {
    const values = SIGNAL_VALUES[version];
    reading[0] = 0;
    let [seconds, lat, lon] = [0, 0, 0];
    for (let fix = 0; fix < fixCount; fix++) {
      const timeAndSignals = reader.next();
      seconds += Math.floor(timeAndSignals / values);
      lat += reader.next();
      lon += reader.next();
      if (version === 2) reading[0] += reader.next();
      log.add(seconds, lat, lon, timeAndSignals & (values - 1), odometer[0]);
    }
    for (let trip = 0; trip < tripCount; trip++) {
      log.trips.push(Object.fromEntries(TRIP_FIELDS.map((field) => [field, reader.next()])) as Trip);
    }
    if (reader.isAtEnd) continue;
    const [from, skipped] = [reader.next() * SECONDS_PER_DAY, reader.next()];
    const rules = RULE_NAMES.filter((_, bit) => skipped & (1 << bit));
    if (rules.length > 0) skippedRules.push({ rules, from, until: from + SECONDS_PER_DAY });
    for (let left = reader.next(), row = log.length - fixCount; left > 0; left--) {
      row += reader.next();
      invalidRows.push(row);
    }
  }
  const whole = log.finish();
  for (const row of invalidRows) whole.signals[row] |= SIGNAL.invalid;
  return skippedRules.length === 0 ? whole : { ...whole, skippedRules };
}
