import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readTracks, sourcesAt } from '@haulwatt/telematics';
import { expect, test } from 'vitest';
import { commandLine, fixture } from './haulwatt.js';

const { folder, json } = commandLine();
const pathOf = (name: string) => fixture(`misreads/${name}`);
const cases = Object.entries(JSON.parse(readFileSync(pathOf('expected.json'), 'utf8')));

test.each(cases.filter(([, { as }]) => as === undefined))('%s', async (name, expected) => {
  const { trucks } = await json('inspect', pathOf(name), ...(expected.args ?? []));
  const total = (field: string) => trucks.reduce((sum, truck) => sum + truck[field], 0);
  expect(trucks).toHaveLength(expected.trucks);
  expect(Math.abs(total('km') / expected.km - 1)).toBeLessThan(0.005);
  if (expected.stops !== undefined) expect(total('stops')).toBe(expected.stops);
  if (expected.firstFix === undefined) return;
  const { tracks } = await readTracks(await sourcesAt([pathOf(name)]));
  expect(Math.min(...tracks.map(({ fixes }) => fixes.seconds[0]))).toBe(Date.parse(expected.firstFix) / 1000);
});

test.each(cases.filter(([, { as }]) => as !== undefined))('%s', async (name, { as, rangeKm, costEur }) => {
  const fleet = `A=${pathOf('log-for-lists.csv')}`;
  await json('plan', '--fleet', fleet, `--${as}`, pathOf(name), '--targets', '0', '--out', name);
  const { sites, fleets } = JSON.parse(readFileSync(join(folder, name, 'network.json'), 'utf8'));
  if (as === 'site-list') expect(sites[0].costEur).toBe(costEur);
  else expect(Object.fromEntries(fleets[0].trucks.map((truck) => [truck.id, truck.rangeKm]))).toMatchObject(rangeKm);
});
