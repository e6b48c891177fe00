import { electrification, type Phase, type SolveProgress } from '@haulwatt/domain';
import { describe, expect, test } from 'vitest';
import { solve } from '../src/index.js';
import { CASES, fixtureNetwork, phasesAt } from './networks.js';

const totalKm = ({ fleets }: Phase) => fleets.reduce((sum, { electricKm }) => sum + electricKm, 0);

describe('the synthetic networks with known answers', () => {
  const steps = CASES.filter(({ kind }) => kind === 'step');

  test.each(steps)('$network reaches $target% with $stations stations', async (step) => {
    const network = fixtureNetwork(step.network);
    const reports: SolveProgress[] = [];
    const request = { phases: phasesAt(network, step.target), built: step.built, timeLimitSeconds: 600 };
    const [phase] = (await solve(network, request, { onProgress: (report) => reports.push(report) })).phases;
    expect(phase).toMatchObject({ status: 'optimal', lowerBound: step.stations });
    expect(phase.sites).toHaveLength(step.stations);
    expect(totalKm(phase)).toBeCloseTo(step.electricKm ?? 0, 1);
    expect(phase.fleets).toMatchObject(network.fleets.map((fleet) => electrification(fleet, phase.sites)));
    expect(Math.max(...reports.map(({ lowerBound }) => lowerBound))).toBe(step.stations);
    expect(Math.min(...reports.map(({ stations }) => stations))).toBe(step.stations);
  });

  test('the window MILP alone gives the very same plan for a step to 100%', async () => {
    const network = fixtureNetwork('paper-3');
    const built = [...network.sites.keys()].filter((site) => site % 4 === 0);
    const request = { phases: phasesAt(network, 95, 100), built, timeLimitSeconds: 600 };
    const { phases } = await solve(network, request);
    expect(phases.map(({ status }) => status)).toEqual(['optimal', 'optimal']);
    expect((await solve(network, { ...request, method: 'milp' })).phases).toEqual(phases);
  });
});
