import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { environmentSchema, readSettings } from '../src/running/settings.js';

test('the manual lists every setting, with its default', () => {
  const manual = readFileSync(new URL('../../../docs/running.md', import.meta.url), 'utf8');
  const rows = new Map(
    [...manual.matchAll(/^\| `([A-Z_]+)` \|[^|]*\|([^|]*)\|/gm)].map((row) => [row[1], row[2]?.trim()]),
  );
  expect([...rows.keys()].sort()).toEqual(Object.keys(environmentSchema.shape).sort());
  for (const [name, value] of Object.entries(environmentSchema.parse({}))) expect(rows.get(name)).toBe(String(value));
});

test('the demo and a real portal have a folder each, on loopback', () => {
  expect(readSettings({}, { PORT: '' })).toMatchObject({
    database: { dataDir: '.haulwatt' },
    HAULWATT_HOST: '127.0.0.1',
    PORT: 3000,
  });
  expect(readSettings({ demo: true }, {}).database).toEqual({ dataDir: '.haulwatt-demo' });
});

test('a flag wins over its variable, and DATABASE_URL over the embedded database', () => {
  const environment = { PORT: 'nonsense', HAULWATT_DATA_DIR: 'a', DATABASE_URL: 'postgresql:///portal' };
  expect(readSettings({ port: '0', dataDir: 'b' }, environment)).toMatchObject({
    PORT: 0,
    dataDir: 'b',
    database: { url: 'postgresql:///portal' },
  });
});

test.each([
  ['PORT', '65536'],
  ['PORT', '1e3'],
  ['DATABASE_URL', 'mysql://user:secret@localhost/portal'],
  ['HAULWATT_PUBLIC_URL', 'portal.example.com'],
  ['HAULWATT_PUBLIC_URL', 'https://example.com/portal'],
  ['HAULWATT_MAP_ORIGINS', "https://a.example.com, 'unsafe-eval'"],
  ['HAULWATT_CONCURRENT_JOBS', '0'],
  ['HAULWATT_LOG_LEVEL', 'loud'],
])('%s=%s is refused in a sentence that names it', (name, value) => {
  expect(() => readSettings({}, { [name]: value })).toThrow(new RegExp(`^${name} must be (?!.*secret)[a-z].*\\.$`));
});
