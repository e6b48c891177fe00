import { DEFAULTS, solveRequestSchema, stopsEarly, withTimeLimit } from '@haulwatt/domain';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { solve } from '../src/index.js';
import { isOver, type Run } from '../src/portfolio/run.js';
import { watchForStall } from '../src/portfolio/stall.js';
import { fixtureNetwork, phasesAt } from './networks.js';

afterEach(() => vi.restoreAllMocks());

function setClocks(wallMs: () => number, processorMs = wallMs) {
  vi.spyOn(performance, 'now').mockImplementation(wallMs);
  vi.spyOn(process, 'cpuUsage').mockImplementation(() => ({ user: 1000 * processorMs(), system: 0 }));
}

test('a request stops early unless a limit is given, also once it is stored and read again', () => {
  const read = (request: object) => solveRequestSchema.parse(JSON.parse(JSON.stringify(request)));
  const usual = read({ phases: [{ thresholds: [0.1] }] });
  expect([usual.timeLimitSeconds, stopsEarly(usual), stopsEarly(read(usual))]).toEqual([60, true, true]);
  expect(stopsEarly(read({ phases: usual.phases, timeLimitSeconds: 60 }))).toBe(false);
  expect(stopsEarly(read({ ...usual, timeLimitSeconds: 300 }))).toBe(false);
  expect(stopsEarly(read(withTimeLimit(usual, 60)))).toBe(false);
  expect(withTimeLimit(usual, undefined)).toEqual(usual);
});

describe('a task stalls', () => {
  const waitMs = 1000 * DEFAULTS.stallSeconds;
  const run: Run = {
    method: 'auto',
    seed: 1,
    signal: undefined,
    deadlineMs: Number.POSITIVE_INFINITY,
    warn: () => {},
    patience: { fraction: 1, onStall: () => {} },
  };

  test('once nothing has moved for the usual wait, and for as long as it took to get there', () => {
    let nowMs = 0;
    setClocks(() => nowMs);
    const watched = watchForStall(run);
    const isOverAt = (waits: number) => {
      nowMs = waits * waitMs;
      return isOver(watched.run);
    };
    for (const waits of [0.9, 1.8, 3.5]) {
      expect(isOverAt(waits)).toBe(false);
      watched.moved();
    }
    expect([isOverAt(6.9), isOverAt(7)]).toEqual([false, true]);
  });

  test('no sooner on a machine that gives it a tenth of a core', () => {
    let nowMs = 0;
    setClocks(
      () => nowMs,
      () => nowMs / 10,
    );
    const watched = watchForStall(run);
    nowMs = 9 * waitMs;
    expect(isOver(watched.run)).toBe(false);
    nowMs = 10 * waitMs;
    expect(isOver(watched.run)).toBe(true);
  });
});

describe('a proof that will not come, on a clock that runs 200 times as fast,', () => {
  const network = fixtureNetwork('region-1');
  const phases = phasesAt(network, 30);
  const hurryClocks = () => {
    const now = performance.now.bind(performance);
    setClocks(() => 200 * now());
  };

  test('is given up with a word on how to ask for more', async () => {
    hurryClocks();
    const year = 3e7;
    const plan = await solve(network, { phases, timeLimitSeconds: year, usualTimeLimitSeconds: year });
    expect(plan.phases[0].status).toBe('feasible');
    expect(plan.warnings).toContainEqual(expect.stringMatching(/stopped early.*set a time limit/));
  });

  test('gets all of a limit that is given', async () => {
    hurryClocks();
    const plan = await solve(network, { phases, timeLimitSeconds: 300 });
    expect(plan.seconds).toBeGreaterThanOrEqual(300);
    expect(plan.warnings.join()).not.toContain('stopped early');
  });
});
