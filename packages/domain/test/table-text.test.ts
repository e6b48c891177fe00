import { expect, it } from 'vitest';
import { csv, geoJson } from '../src/table-text.js';

const columns = { name: (row) => row.name, lon: (row) => row.lon };

it.each(['=1+1', '+1', '-1', '@SUM(A1)', '  =1+1', '\n=1+1', '\t1', '\r1'])(
  '%j stays text in a spreadsheet',
  (name) => {
    expect(csv([{ name, lon: -3.5 }], columns, 'plain')).toBe(`name,lon\n"'${name}",-3.5\n`);
    expect(csv([{ name, lon: -3.5 }], columns)).toBe(`\uFEFFname,lon\r\n"'${name}",-3.5\r\n`);
  },
);

it('a table with no rows has its header', () => {
  expect(csv([], columns, 'plain')).toBe('name,lon\n');
});

it('GeoJSON has the longitude first, and names as they are', () => {
  expect(JSON.parse(geoJson([{ name: '=A', lat: 57, lon: 12 }], { name: columns.name })).features).toEqual([
    { type: 'Feature', geometry: { type: 'Point', coordinates: [12, 57] }, properties: { name: '=A' } },
  ]);
});
