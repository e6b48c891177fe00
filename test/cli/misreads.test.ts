import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readTracks, sourcesAt } from '@haulwatt/telematics';
import { expect, test } from 'vitest';
import { commandLine, fixture } from './haulwatt.js';

/** The right reading of a synthetic file that an earlier release misread. */
interface Expected {
  readonly args?: readonly string[];
  readonly trucks?: number;
  readonly km?: number;
  readonly stops?: number;
  readonly firstFix?: string;
  /** Each truck's depot, as a plan by tours finds it. */
  readonly bases?: Readonly<Record<string, readonly [lat: number, lon: number]>>;
  /** Flags of a plan, and the exit code that it must give. */
  readonly plan?: readonly string[];
  readonly exit?: number;
  /** The file is a list, which is read beside `LOG_FOR_LISTS`. */
  readonly as?: 'truck-list' | 'site-list';
  readonly rangeKm?: Readonly<Record<string, number>>;
  readonly costEur?: number;
  /** A warning with this word will do in place of the right reading. With no reading given, it is required. */
  readonly orWarnsOf?: string;
}

const LOG_FOR_LISTS = 'log-for-lists.csv';
const { folder, run, json } = commandLine();
const pathOf = (name: string) => fixture(`misreads/${name}`);
const cases = Object.entries<Expected>(JSON.parse(readFileSync(pathOf('expected.json'), 'utf8')));

async function planned(log: string, out: string, ...flags: string[]) {
  const { warnings } = await json('plan', '--fleet', `A=${pathOf(log)}`, '--targets', '0', '--out', out, ...flags);
  const { sites, fleets } = JSON.parse(readFileSync(join(folder, out, 'network.json'), 'utf8'));
  return { warnings, sites, trucks: Object.fromEntries(fleets[0].trucks.map((truck) => [truck.id, truck])) };
}

async function checkLog(name: string, { args = [], orWarnsOf, ...expected }: Expected) {
  const { trucks, warnings } = await json('inspect', pathOf(name), ...args);
  if (orWarnsOf !== undefined && warnings.join().includes(orWarnsOf) && trucks.length !== expected.trucks) return;
  const total = (field: string) => trucks.reduce((sum, truck) => sum + truck[field], 0);
  if (expected.trucks !== undefined) expect(trucks).toHaveLength(expected.trucks);
  if (expected.km !== undefined) expect(Math.abs(total('km') / expected.km - 1)).toBeLessThan(0.005);
  if (expected.stops !== undefined) expect(total('stops')).toBe(expected.stops);
  if (expected.firstFix === undefined) return;
  const timeZone = args.includes('--time-zone') ? args[args.indexOf('--time-zone') + 1] : undefined;
  const { tracks } = await readTracks(await sourcesAt([pathOf(name)]), { timeZone });
  expect(Math.min(...tracks.map(({ fixes }) => fixes.seconds[0]))).toBe(Date.parse(expected.firstFix) / 1000);
}

async function checkList(name: string, { as, rangeKm = {}, costEur, orWarnsOf }: Expected) {
  const { warnings, sites, trucks } = await planned(LOG_FOR_LISTS, name, `--${as}`, pathOf(name));
  for (const [id, km] of Object.entries(rangeKm)) expect(trucks[id].rangeKm).toBe(km);
  if (costEur !== undefined) expect(sites[0].costEur).toBe(costEur);
  if (orWarnsOf !== undefined) expect(warnings.join()).toContain(orWarnsOf);
}

async function checkDepots(name: string, bases: NonNullable<Expected['bases']>) {
  const { sites, trucks } = await planned(name, name, '--model', 'tours');
  for (const [id, [lat, lon]] of Object.entries(bases)) {
    expect(sites[trucks[id].base], id).toMatchObject({ lat: expect.closeTo(lat, 2), lon: expect.closeTo(lon, 2) });
  }
}

test('every file has its right reading listed', () => {
  const files = readdirSync(pathOf('')).filter(
    (name) => !['.gitattributes', 'expected.json', LOG_FOR_LISTS].includes(name),
  );
  expect(cases.map(([name]) => name).sort()).toEqual(files.sort());
});

test.each(cases)('%s', async (name, expected) => {
  expect.hasAssertions();
  if (expected.as !== undefined) return checkList(name, expected);
  await checkLog(name, expected);
  if (expected.bases !== undefined) await checkDepots(name, expected.bases);
  if (expected.plan === undefined) return;
  const { code, stderr } = await run('plan', '--fleet', `A=${pathOf(name)}`, ...expected.plan);
  expect(code, stderr).toBe(expected.exit);
});
