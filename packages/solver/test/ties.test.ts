import { METHODS } from '@haulwatt/domain';
import { expect, test } from 'vitest';
import { solve } from '../src/index.js';
import { withValue } from '../src/model/task.js';
import { parseInstance } from '../src/plans/instance.js';
import { fewestStations } from '../src/plans/objectives.js';
import { phaseModel, phaseNeeds } from '../src/plans/phase-model.js';
import { termsAfter } from '../src/plans/stepwise.js';
import { settleTies } from '../src/portfolio/settle-ties.js';
import { fixtureNetwork, phasesAt, smallNetwork, truckVia } from './networks.js';

test('whichever of the equal plans is found first, the same one is returned', async () => {
  // Eight like trucks with a site each: any four sites are as good as any other four.
  const network = smallNetwork([[0, 1, 2, 3, 4, 5, 6, 7].map((site) => truckVia(`T${site}`, [site]))]);
  const instance = parseInstance(network, { phases: phasesAt(network, 50) });
  const model = await phaseModel(instance, [termsAfter(instance, 0, [])]);
  const demands = withValue({ limits: [], needs: phaseNeeds(model) }, fewestStations(model, 0), 4);
  const run = {
    method: 'auto',
    seed: 1,
    signal: undefined,
    deadlineMs: Number.POSITIVE_INFINITY,
    warn: () => {},
  } as const;
  const settle = (sites: number[]) =>
    settleTies({ problem: model.problem, demands, sites, proven: true, repeatable: false }, model.problem, run);
  const settled = await settle([0, 1, 2, 3]);
  expect(settled).toMatchObject({ optimal: true, sites: { length: 4 } });
  expect(await settle([4, 5, 6, 7])).toEqual(settled);
  expect(await settle([0, 2, 5, 7])).toEqual(settled);
});

test('solves that compete for the processor give the same phases, whatever their seeds', async () => {
  const network = fixtureNetwork('paper-3');
  const phases = phasesAt(network, 3, 7, 15, 30, 50);
  const plans = await Promise.all([1, 1, 2].map((seed) => solve(network, { phases, seed, timeLimitSeconds: 600 })));
  expect(plans[0].phases.map(({ status }) => status)).toEqual(phases.map(() => 'optimal'));
  expect(plans[1].phases).toEqual(plans[0].phases);
  expect(plans[2].phases).toEqual(plans[0].phases);
});

test.each(METHODS)('method %s proves a choice among 10^17 equal plans', async (method) => {
  const sites = Array.from({ length: 60 }, (_, site) => ({ name: `S${site}`, lat: 58, lon: 12 }));
  const network = { sites, fleets: [{ name: 'A', trucks: sites.map(({ name }, site) => truckVia(name, [site])) }] };
  const [phase] = (await solve(network, { phases: phasesAt(network, 50), method, timeLimitSeconds: 600 })).phases;
  expect(phase).toMatchObject({ status: 'optimal', lowerBound: 30, sites: { length: 30 } });
});
