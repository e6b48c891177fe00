import { beforeAll, expect, it } from 'vitest';
import { network, tourer } from '../../packages/analysis/test/networks.js';
import { commandLine } from './haulwatt.js';

const { text, write } = commandLine();
// Each fleet has one truck, whose daily tour of 140 km needs site 1. Both stand there at the same time.
const logs = write(
  'network.json',
  network(2, { A: [tourer('a', [1, 1, 1, 1], 70)], B: [tourer('b', [1, 1, 1, 1], 70)] }),
);
const TOURS = ['--model', 'tours', '--targets', '100'];

beforeAll(() => text('solve', logs, ...TOURS, '--out', 'plan'));

it.each([
  [['depend', 'plan', '--close', '1'], /Tours lost.*A keeps 0\.0% and loses 4 tours.*1 spare diesel/s],
  [['winter', 'plan', '--consumption', '2'], /Delivered.*\nA .* 100\.0% +0\.0% +1\n/],
  [['size', 'plan'], /Base kWh a day.*\n1 +A +40 +0 +100 /s],
  [['split', 'plan'], /Shared plan +1 +934,500 .* 569,500\n/],
  [['holdout', logs, ...TOURS], /\nA +1 +1 +1 +100\.0% +100\.0% +100\.0% +100\.0 to 100\.0% +100\.0% +0\n/],
  [['solve', logs, ...TOURS, '--robust'], /Robust: 0 stations more and 0 trucks more than the plain plan/],
])('answers question %# for a plan by tours', async (command, answer) => {
  expect(await text(...command)).toMatch(answer);
});
