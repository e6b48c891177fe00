import { expect, test } from 'vitest';
import { lookAlikeFinder } from '../src/index.js';

const known = ['007', 'Släp 1', 'A001', 'ABC123', 'DEF456 Volvo FH540', 'GHJ789 Volvo FH540', '12'];
const find = lookAlikeFinder(known.map((name) => ({ name })));

test.each([
  ['7', '007'],
  ['7.0', '007'],
  ['SLAP-01', 'Släp 1'],
  ['A 1', 'A001'],
  ['Truck ABC 123', 'ABC123'],
  ['def 456', 'DEF456 Volvo FH540'],
  ['70', undefined],
  ['A002', undefined],
  ['ABC1234', undefined],
  ['Truck 12', undefined],
  ['Volvo FH540', undefined],
  ['KLM321 Volvo FH540', undefined],
])('%s looks like %s', (id, name) => {
  expect(find(id)?.name).toBe(name);
});
