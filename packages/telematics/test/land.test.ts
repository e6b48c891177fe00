import { expect, test } from 'vitest';
import { isSea } from '../src/places/land.js';

test.each([
  ['Borås', 57.72, 12.94, false],
  ['Gotland', 57.5, 18.5, false],
  ['Vänern, as lakes count as land', 58.9, 13.3, false],
  ['Lapland', 67, 20, false],
  ['Patagonia', -45, -69, false],
  ['Australia', -25, 134, false],
  ['the Kattegat', 57, 11.5, true],
  ['the Bothnian Sea', 62, 19.5, true],
  ['the Tasman Sea', -38, 160, true],
])('the shores place %s', (_, lat, lon, expected) => {
  expect(isSea({ lat, lon })).toBe(expected);
});
