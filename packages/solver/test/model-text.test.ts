import { describe, expect, test } from 'vitest';
import type { LinearModel } from '../src/milp/linear-model.js';
import { modelText } from '../src/milp/model-text.js';
import { READINGS } from './outside-solvers.js';

const column = (name: string, cost: number, upper: number, whole = true) => ({ name, cost, upper, whole });
const terms = (...coefficients: number[]) => coefficients.map((coefficient, index) => [index, coefficient] as const);

const CASES: [string, LinearModel, number][] = [
  [
    'binaries, which would be 1.5 as fractions',
    {
      columns: ['a', 'b', 'c'].map((name) => column(name, 1, 1)),
      rows: [terms(1, 1, 0), terms(0, 1, 1), terms(1, 0, 1)].map((pair) => ({ name: 'cut', terms: pair, atLeast: 1 })),
    },
    2,
  ],
  [
    'whole numbers with and without a bound, on both sides of a fraction',
    {
      columns: [column('n', -2, 7), column('e1', -1, 0.25, false), column('m', -1, Infinity), column('z', -9, 0)],
      rows: [{ name: 'room', terms: terms(2, 0, 2), atMost: 25 }],
    },
    -19.25,
  ],
  [
    'rows with two bounds, with equal ones, with a repeated term and with none',
    {
      columns: [column('x', 1, 50), column('y', -1, 50), column('w', 1e-7, Infinity, false)],
      rows: [
        { name: 'low', terms: [...terms(1), ...terms(1)], atLeast: 5, atMost: 9 },
        { name: 'high', terms: terms(0, -2), atLeast: -9, atMost: -5 },
        { name: 'same', terms: terms(0, 0, 1e-3), atLeast: 1e4, atMost: 1e4 },
        { name: 'empty', terms: [], atMost: 0 },
        { name: 'open', terms: terms(1) },
      ],
    },
    0,
  ],
  [
    "no rows, and names that are the format's own words",
    { columns: ['end', 'bin', 'free', '1st', 'a b', 'a-b', 'inflow'].map((name) => column(name, -1, 2)), rows: [] },
    -14,
  ],
];

describe.each(READINGS)('$name reads $format', ({ format, isMissing, optimumOf }) => {
  test.skipIf(isMissing).each(CASES)('with %s', async (_, model, optimum) => {
    expect(await optimumOf(modelText(model, format), format)).toBeCloseTo(optimum, 6);
  });
});
