import type { Queryable, SolveInputs } from '@haulwatt/db';
import { InputError, OutOfReachError } from '@haulwatt/domain';
import { writeModel } from '@haulwatt/solver';
import { loadNetwork } from '../../fleet-data/networks/stored-network.js';
import { asPlanned, requestOf } from '../../planning/solves/problem.js';

/** The model of a solve's first phase, or under foresight of all its phases. */
export async function modelText(db: Queryable, inputs: SolveInputs, format: 'lp' | 'mps'): Promise<string> {
  const network = asPlanned(await loadNetwork(db, inputs.networkId), inputs);
  return writeModel(network, requestOf(network, inputs), format).catch((error: unknown) => {
    throw error instanceof OutOfReachError ? new InputError(error.message) : error;
  });
}
