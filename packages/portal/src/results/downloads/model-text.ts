import type { Queryable, SolveInputs } from '@haulwatt/db';
import { InputError, OutOfReachError } from '@haulwatt/domain';
import { writeModel } from '@haulwatt/solver';
import { loadProblem } from '../../planning/solves/problem.js';

/** The model of a solve's first phase, or under foresight of all its phases. */
export async function modelText(db: Queryable, inputs: SolveInputs, format: 'lp' | 'mps'): Promise<string> {
  const { network, request } = await loadProblem(db, inputs);
  return writeModel(network, request, format).catch((error: unknown) => {
    throw error instanceof OutOfReachError ? new InputError(error.message) : error;
  });
}
