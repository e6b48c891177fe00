import { OutOfReachError, type Plan } from '@haulwatt/domain';
import { expect } from 'vitest';
import { type Budget, searchBudget, solve } from '../src/index.js';
import { bitsOf, bruteForce, compareScores } from './brute-force.js';
import type { Draw } from './random-networks.js';

async function planOrRefusal({ network, request }: Draw): Promise<Plan | OutOfReachError> {
  try {
    return await solve(network, request);
  } catch (error) {
    if (error instanceof OutOfReachError) return error;
    throw error;
  }
}

/** Checks each phase against all the sets of sites that it could have chosen. Returns whether there was a plan. */
export async function expectStepwiseAgrees(draw: Draw): Promise<boolean> {
  const brute = bruteForce(draw.network, draw.request);
  const { phases } = brute.request;
  const plan = await planOrRefusal(draw);
  if (plan instanceof OutOfReachError) {
    const phase = Math.min(...plan.shortfalls.map((shortfall) => shortfall.phase));
    const earlier =
      phase === 0
        ? undefined
        : await solve(draw.network, { ...draw.request, phases: phases.slice(0, phase) }).catch(() => null);
    if (earlier !== null)
      expect(brute.options(phase, earlier ? bitsOf(earlier.phases[phase - 1].sites) : brute.standing)).toEqual([]);
    return false;
  }
  let before = brute.standing;
  for (const [index, phase] of plan.phases.entries()) {
    const options = brute.options(index, before);
    const fixed = before | bitsOf(phases[index].required);
    const score = (set: (typeof options)[number]) => [set.spent, -set.metres, ...brute.trafficScore(fixed, set)];
    const chosen = brute.sets[bitsOf(phase.sites)];
    const fewest = Math.min(...options.map(({ sites }) => sites.length));
    expect(options.includes(chosen)).toBe(true);
    expect(score(chosen)).toEqual(options.map(score).sort(compareScores)[0]);
    expect(phase.status).toBe('optimal');
    expect(phase.fleets).toMatchObject(chosen.fleets);
    expect(bitsOf(phase.newSites)).toBe(chosen.bits & ~before);
    if (brute.request.objective === 'stations') expect(phase.lowerBound).toBe(fewest);
    else {
      expect(phase.lowerBound).toBeLessThanOrEqual(fewest);
      expect([phase.costEur, phase.costLowerBoundEur]).toEqual([chosen.cents / 100, chosen.cents / 100]);
    }
    before = chosen.bits;
  }
  return true;
}

/** Checks a plan with foresight against every chain of growing sets. */
export async function expectForesightAgrees({ network, request }: Draw): Promise<boolean> {
  const brute = bruteForce(network, request);
  let chains = [[brute.sets[brute.standing]]];
  for (const phase of brute.request.phases.keys()) {
    chains = chains.flatMap((chain) => brute.options(phase, chain[0].bits).map((set) => [set, ...chain]));
  }
  const plan = await planOrRefusal({ network, request: { ...request, strategy: 'foresight' } });
  if (plan instanceof OutOfReachError) {
    expect(chains.length).toBe(0);
    return false;
  }
  const score = (lastFirst: typeof brute.sets) => [
    ...lastFirst.map(({ spent }) => spent),
    ...lastFirst.map(({ metres }) => -metres),
    ...brute.trafficScore(brute.allFixed, lastFirst[0]),
  ];
  const best = chains.map((chain) => score(chain.slice(0, -1))).reduce((a, b) => (compareScores(a, b) <= 0 ? a : b));
  const chosen = plan.phases.map(({ sites }) => brute.sets[bitsOf(sites)]).reverse();
  expect(chains.some((chain) => chosen.every((set, index) => set === chain[index]))).toBe(true);
  expect(score(chosen)).toEqual(best);
  for (const phase of plan.phases) {
    expect(phase.status).toBe('optimal');
    if (brute.request.objective === 'stations') expect(phase.lowerBound).toBe(phase.sites.length);
    else expect(phase.costLowerBoundEur).toBe(phase.costEur);
  }
  return true;
}

/** Checks the result for a budget against every set of sites within it. */
export async function expectBudgetAgrees({ network, request }: Draw, budget: Budget): Promise<boolean> {
  const brute = bruteForce(network, request);
  const last = brute.request.phases.length - 1;
  const { thresholds } = brute.request.phases[last];
  const spent = (set: (typeof brute.sets)[number]) => ('costEur' in budget ? set.cents : set.sites.length);
  const allowed = 'costEur' in budget ? Math.round(budget.costEur * 100) : budget.stations;
  const options = brute.growths(last, brute.allFixed).filter((set) => spent(set) <= allowed);
  if (options.length === 0 || thresholds.every((threshold) => threshold === 0)) {
    await expect(searchBudget(network, request, budget)).rejects.toMatchObject({
      name: expect.stringMatching(/^(Input|OutOfReach)Error$/),
    });
    return false;
  }
  const score = (set: (typeof options)[number]) => [
    ...set.fleets
      .flatMap(({ share }, fleet) => (thresholds[fleet] === 0 ? [] : [-Math.round((1e9 * share) / thresholds[fleet])]))
      .sort((a, b) => b - a),
    -set.metres,
    spent(set),
    ...brute.trafficScore(brute.allFixed, set),
  ];
  const result = await searchBudget(network, request, budget);
  const chosen = brute.sets[bitsOf(result.sites)];
  expect(options.includes(chosen)).toBe(true);
  expect(score(chosen)).toEqual(options.map(score).sort(compareScores)[0]);
  expect(result).toMatchObject({ status: 'optimal', costEur: chosen.cents / 100, fleets: chosen.fleets });
  expect(result.progressUpperBound).toBe(result.progress);
  return true;
}
