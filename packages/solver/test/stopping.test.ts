import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { METHODS, type Network, type Plan, STRATEGIES } from '@haulwatt/domain';
import { describe, expect, test } from 'vitest';
import { searchBudget, searchCurve, solve } from '../src/index.js';
import { fixtureNetwork, phasesAt } from './networks.js';

const network: Network = fixtureNetwork('paper-1');
/** 15% is proven to take 10 stations, and 30% is known to take no more than 15. */
const phases = phasesAt(network, 15, 30);

function expectValidAndTruthful({ phases: [first, second] }: Plan) {
  for (const { fleets, lowerBound, sites } of [first, second]) {
    for (const { share, threshold } of fleets) expect(share).toBeGreaterThanOrEqual(threshold);
    expect(lowerBound).toBeLessThanOrEqual(sites.length);
  }
  expect(second.sites).toEqual(expect.arrayContaining([...first.sites]));
  expect(first.status).toBe('feasible');
  expect(first.lowerBound).toBeLessThanOrEqual(10);
}

describe.each(STRATEGIES)('a %s solve that is cut short has a plan for every phase', (strategy) => {
  test.each(METHODS)('at the time limit, with method %s', async (method) => {
    expectValidAndTruthful(await solve(network, { phases, strategy, method, timeLimitSeconds: 0.2 }));
  });

  test('when aborted on the way', async () => {
    const controller = new AbortController();
    const onProgress = ({ lowerBound }: { lowerBound: number }) => void (lowerBound >= 5 && controller.abort());
    const request = { phases, strategy, timeLimitSeconds: 600 };
    expectValidAndTruthful(await solve(network, request, { signal: controller.signal, onProgress }));
  });

  test('when aborted beforehand', async () => {
    expectValidAndTruthful(await solve(network, { phases, strategy }, { signal: AbortSignal.abort() }));
  });
});

test.each(METHODS)('a budget that is cut short is kept, and has a true bound, with method %s', async (method) => {
  const result = await searchBudget(network, { phases, method, timeLimitSeconds: 0.2 }, { stations: 15 });
  expect(result.status).toBe('feasible');
  expect(result.sites.length).toBeLessThanOrEqual(15);
  expect(result.progressUpperBound).toBeGreaterThan(result.progress);
  // 15 stations can meet the thresholds, and no share of 30% can grow past 100%.
  expect(result.progressUpperBound).toBeGreaterThanOrEqual(1);
  expect(result.progressUpperBound).toBeLessThanOrEqual(1 / 0.3 + 1e-6);
});

test('an aborted curve has the points so far', async () => {
  const controller = new AbortController();
  const onProgress = ({ phase }: { phase: number }) => void (phase === 2 && controller.abort());
  const { points } = await searchCurve(network, { phases }, {}, { signal: controller.signal, onProgress });
  expect(points.map(({ stations, status }) => [stations, status])).toEqual([
    [0, 'optimal'],
    [1, 'optimal'],
    [2, 'feasible'],
  ]);
});

test('a script ends by itself, whether HiGHS finished or had to be stopped', async () => {
  const script = `
    import { solve } from ${JSON.stringify(new URL('../dist/index.js', import.meta.url))};
    import { text } from 'node:stream/consumers';
    const network = JSON.parse(await text(process.stdin));
    const built = [...network.sites.keys()].slice(20);
    const easy = await solve(network, { phases: [{ thresholds: [1, 1] }], built, method: 'milp' });
    const hard = await solve(network, { phases: [{ thresholds: [0.3, 0.3] }], method: 'milp', timeLimitSeconds: 0.2 });
    console.log(easy.phases[0].status, hard.phases[0].status);`;
  const running = promisify(execFile)(process.execPath, ['--input-type=module', '--eval', script]);
  running.child.stdin?.end(JSON.stringify(network));
  expect(await running).toEqual({ stdout: 'optimal feasible\n', stderr: '' });
});
