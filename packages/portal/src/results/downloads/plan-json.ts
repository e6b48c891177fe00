import type { Queryable, Terms } from '@haulwatt/db';
import { PLAN_FORMAT_VERSION, type Plan } from '@haulwatt/domain';
import { indexesOf } from '../../fleet-data/networks/places.js';
import { replayedPlan } from '../../planning/checks/replayed-plan.js';
import type { Studied } from '../../planning/checks/studied.js';
import { loadProblem } from '../../planning/solves/problem.js';

const REPLAYED = 'Some phases were solved on older logs. Their shares here are those on the logs of the last phase.';

/** The command line's own format, to go with the `network.json` of the last phase's network. It has today's prices. */
export async function planJson(
  db: Queryable,
  { inputs, solutions, terms }: Studied & { readonly terms: Terms },
): Promise<string> {
  const { network, request: asked } = await loadProblem(db, inputs, terms);
  // That file knows nothing of the stations which only this plan takes as standing.
  const request = { ...asked, built: indexesOf(network.sites, inputs.existingSites) };
  const isReplayed = solutions.some(({ networkId }) => networkId !== network.id);
  const plan: Plan = {
    formatVersion: PLAN_FORMAT_VERSION,
    synthetic: network.synthetic ?? false,
    seconds: 0,
    ...replayedPlan({ network, request, solutions }),
    warnings: [...(isReplayed ? [REPLAYED] : []), ...(solutions.at(-1)?.warnings ?? [])],
  };
  return `${JSON.stringify(plan)}\n`;
}
