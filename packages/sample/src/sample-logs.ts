import { setImmediate } from 'node:timers/promises';
import { DEFAULTS, parseInput, seededRandom } from '@haulwatt/domain';
import { z } from 'zod';
import { drawSeed } from './chance.js';
import { COMPANIES } from './companies.js';
import { CSV_HEADER, CsvRows } from './csv-rows.js';
import { Driver } from './drive.js';
import { type Country, hireFleet, type SampleTruck, settleCountry } from './fleet.js';
import { roadMap } from './road-map.js';
import { type Traits, withTraits } from './traits.js';

const PAPER_TRUCKS = COMPANIES.reduce((sum, company) => sum + company.trucks, 0);
const CHUNK_BYTES = 1 << 19;

const fractionOfTrucks = z.number().min(0).max(1).default(0);

const optionsSchema = z.object({
  seed: z.int().default(DEFAULTS.seed),
  trucks: z.int().min(2, 'each of the two companies needs a truck').max(10_000).default(PAPER_TRUCKS),
  days: z.int().min(1).max(3650).default(60),
  order: z.enum(['truck', 'time']).default('truck'),
  ownYards: fractionOfTrucks,
  irregular: fractionOfTrucks,
  inServiceOnly: fractionOfTrucks,
});

export interface SampleOptions extends Partial<Traits> {
  readonly seed?: number;
  /** Of both companies together, split as the paper's 58 to 66. */
  readonly trucks?: number;
  /** Calendar days from 1 January 2024. */
  readonly days?: number;
  /** The same rows, grouped by truck or interleaved by time. */
  readonly order?: 'truck' | 'time';
}

/** One company's synthetic log. */
export interface SampleLog {
  readonly name: string;
  readonly fileName: string;
  readonly trucks: number;
  /** The CSV file's bytes, made as they are read. Each call starts anew. */
  open(): AsyncIterable<Uint8Array>;
}

/** Whole rows of a log, and the fraction of it that is made with them. */
export interface Chunk {
  readonly bytes: Uint8Array;
  readonly rows: number;
  readonly fraction: number;
}

export function sampleLogs(options: SampleOptions = {}): SampleLog[] {
  return chunkedLogs(options).map(({ chunks, ...log }) => ({
    ...log,
    async *open() {
      for await (const { bytes } of chunks()) yield bytes;
    },
  }));
}

export function chunkedLogs(options: SampleOptions): (Omit<SampleLog, 'open'> & { chunks(): AsyncIterable<Chunk> })[] {
  const { seed, trucks, days, order, ...traits } = parseInput(optionsSchema, options, 'sample');
  const random = seededRandom(seed);
  const country = settleCountry(roadMap(), random);
  const firstFleetSize = Math.round((trucks * COMPANIES[0].trucks) / PAPER_TRUCKS);
  const fleetSizes = [firstFleetSize, trucks - firstFleetSize];
  return COMPANIES.map((company, index) => {
    const fleet = withTraits(country, hireFleet(country, company, fleetSizes[index], drawSeed(random)), traits);
    return {
      name: company.name,
      fileName: company.fileName,
      trucks: fleet.length,
      async *chunks() {
        yield { bytes: new TextEncoder().encode(CSV_HEADER), rows: 0, fraction: 0 };
        for (const chunk of (order === 'truck' ? byTruck : byTime)(country, fleet, days)) {
          yield chunk;
          // A reader that never waits would otherwise starve timers and signals until the log ends.
          await setImmediate();
        }
      },
    };
  });
}

function* byTruck(country: Country, fleet: readonly SampleTruck[], days: number): Generator<Chunk> {
  const csv = new CsvRows();
  for (const [index, truck] of fleet.entries()) {
    const driver = new Driver(country, truck, csv.forTruck(truck.id));
    for (let day = 0; day < days; day++) {
      driver.work(day);
      if (csv.rows === 0 || (csv.byteLength < CHUNK_BYTES && day < days - 1)) continue;
      yield { rows: csv.rows, bytes: csv.take(), fraction: (index + (day + 1) / days) / fleet.length };
    }
  }
}

function* byTime(country: Country, fleet: readonly SampleTruck[], days: number): Generator<Chunk> {
  const csv = new CsvRows();
  const drivers = fleet.map((truck) => new Driver(country, truck, csv.forTruck(truck.id)));
  for (let day = 0; day < days; day++) {
    for (const driver of drivers) driver.work(day);
    if (csv.rows > 0) yield { rows: csv.rows, bytes: csv.takeByTime(), fraction: (day + 1) / days };
  }
}
