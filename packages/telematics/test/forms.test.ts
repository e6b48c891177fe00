import { InputError } from '@haulwatt/domain';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { previewLog } from '../src/index.js';
import { csv, file, read, STOCKHOLM, tracksOf } from './files.js';
import { forms, written } from './forms.js';
import { errand } from './journey.js';

// One passes midnight and the other noon.
const points = [
  ...errand({ truck: 'Släp 1', start: '2024-02-15T21:40:00Z', every: 300 }).points,
  ...errand({ truck: '007', start: '2024-02-16T10:00:07Z', every: 300, lat: 59.3 }).points,
];

test('one journey reads the same in any mix of forms, wherever its chunks are cut', async () => {
  const clean = await tracksOf(csv(points));
  expect(clean.map(({ truckId, stops }) => [truckId, stops.length])).toEqual([
    ['007', 3],
    ['Släp 1', 3],
  ]);
  const property = fc.asyncProperty(forms, fc.integer({ min: 200, max: 5000 }), async (form, chunkBytes) => {
    const { tracks, report } = await read([file(written(points, form), 'export', chunkBytes)], STOCKHOLM);
    expect(tracks).toEqual(clean);
    expect(report.warnings).toEqual([]);
  });
  await fc.assert(property, { seed: 1, numRuns: 120 });
});

test('a cut or garbled file gives an error or a report that accounts for every row', async () => {
  const share = fc.nat(1000).map((n) => n / 1000);
  const damage = fc.record({
    kept: fc.oneof(fc.constant(1), share),
    changes: fc.array(fc.tuple(share, fc.nat(255)), { maxLength: 20 }),
  });
  const refused = (error: unknown) => {
    if (!(error instanceof InputError)) throw error;
  };
  const property = fc.asyncProperty(forms, damage, async (form, { kept, changes }) => {
    const whole = written(points, form);
    const bytes = whole.slice(0, whole.length * kept);
    for (const [place, byte] of changes) bytes[Math.floor(place * bytes.length)] = byte;
    await previewLog(file(bytes)).catch(refused);
    const result = await read(bytes, STOCKHOLM).catch(refused);
    if (result === undefined) return;
    const counts = [...result.tracks.map(({ fixes }) => fixes.seconds.length), ...Object.values(result.report.dropped)];
    expect(counts.reduce((a, b) => a + b)).toBe(result.report.rowsRead);
    expect(result.tracks.every(({ km }) => Number.isFinite(km))).toBe(true);
  });
  await fc.assert(property, { seed: 1, numRuns: 120 });
});
