import { jointSaving } from '@haulwatt/analysis';
import type { Queryable, Savings, StudiedSolution } from '@haulwatt/db';
import { type Phase, PLAN_FORMAT_VERSION, type Plan } from '@haulwatt/domain';
import type { TaskInputs } from '../../core/request-threads/task.js';
import { indexesOf } from '../../fleet-data/networks/places.js';
import type { StoredNetwork } from '../../fleet-data/networks/stored-network.js';
import { replayedPlan } from '../../planning/checks/replayed-plan.js';
import { expectedSavingOf, expectedShareOf } from '../../planning/estimates/expected-figures.js';
import { loadProblem } from '../../planning/solves/problem.js';

const REPLAYED = 'Some phases were solved on older logs. Their shares here are those on the logs of the last phase.';

/** The command line's own format, to go with the `network.json` of the last phase's network. It has today's prices. */
export async function planJson(
  db: Queryable,
  { inputs, solutions, terms, savings }: TaskInputs['planFile'],
): Promise<string> {
  const { network, request: asked } = await loadProblem(db, inputs, terms);
  // That file knows nothing of the stations which only this plan takes as standing.
  const request = { ...asked, built: indexesOf(network.sites, inputs.existingSites) };
  const isReplayed = solutions.some(({ networkId }) => networkId !== network.id);
  const plan: Plan = {
    formatVersion: PLAN_FORMAT_VERSION,
    synthetic: network.synthetic ?? false,
    seconds: 0,
    request,
    phases: replayedPlan({ network, request, solutions }).phases.map((phase, index) =>
      asExpected(network, phase, solutions[index], savings[index]),
    ),
    warnings: [...(isReplayed ? [REPLAYED] : []), ...(solutions.at(-1)?.warnings ?? [])],
  };
  return `${JSON.stringify(plan)}\n`;
}

/** A phase that was solved on older logs gets no expected figures, because they would not match its replayed shares. */
function asExpected(network: StoredNetwork, phase: Phase, solution?: StudiedSolution, savings?: Savings): Phase {
  if (solution?.networkId !== network.id) return phase;
  const fleets = phase.fleets.map((fleet, index) => {
    const fleetId = network.fleets[index]?.fleetId ?? '';
    const estimate = solution.estimates?.[fleetId];
    const saved = savings?.fleets.find((each) => each.fleetId === fleetId && each.expectedSavingEurAYear !== undefined);
    return {
      ...fleet,
      ...(estimate && { ...expectedShareOf(estimate), cautions: estimate.cautions }),
      ...(saved && { savingEurAYear: saved.savingEurAYear, ...expectedSavingOf(saved) }),
    };
  });
  const whole = jointSaving(fleets);
  const savingEurAYear = whole.expectedSavingEurAYear === undefined ? undefined : (savings?.wholeEurAYear ?? undefined);
  return { ...phase, savingEurAYear, ...whole, fleets };
}
