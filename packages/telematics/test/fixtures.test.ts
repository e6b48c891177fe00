import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { parseColumnChoice, readTracks, sourcesAt } from '../src/index.js';

const pathOf = (name: string) => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));
const expected: Record<string, { why: string; args: string[]; trucks: { id: string; km: number; stops: number }[] }> =
  JSON.parse(readFileSync(pathOf('expected.json'), 'utf8'));

test.each(Object.entries(expected))('%s', async (name, { args: [flag, value], trucks }) => {
  const options = flag === '--columns' ? { columns: parseColumnChoice(value) } : { timeZone: value };
  const { tracks, report } = await readTracks(await sourcesAt([pathOf(name)]), options);

  expect(tracks.map((track) => track.truckId)).toEqual(trucks.map(({ id }) => id).sort());
  for (const { id, km, stops } of trucks) {
    const track = tracks.find(({ truckId }) => truckId === id);
    expect(Math.abs((track?.km ?? 0) / km - 1)).toBeLessThan(0.015);
    expect(track?.stops).toHaveLength(stops);
  }
  const counts = [...tracks.map((track) => track.fixes.seconds.length), ...Object.values(report.dropped)];
  expect(counts.reduce((a, b) => a + b)).toBe(report.rowsRead);
});
