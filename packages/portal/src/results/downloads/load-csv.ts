import { loadCsv, loadTables } from '@haulwatt/analysis';
import { analyses, jobs, type Queryable } from '@haulwatt/db';
import { eq } from 'drizzle-orm';
import { found } from '../../core/access/refusals.js';
import type { TaskInputs } from '../../core/request-threads/task.js';
import type { Basis } from '../../planning/checks/queue-analysis.js';
import { replayedPlan } from '../../planning/checks/replayed-plan.js';
import { loadProblem } from '../../planning/solves/problem.js';
import { sizingOptionsOf } from '../analyses/study-sizes.js';

/** Drives the phases of a business case again, which gives the same loads. They are too long to store. */
export async function loadFile(
  db: Queryable,
  { analysisId, position, operatorId }: TaskInputs['load'],
): Promise<string> {
  const [row] = await db
    .select({ inputs: analyses.inputs, solutions: analyses.solutions, payload: jobs.payload })
    .from(analyses)
    .innerJoin(jobs, eq(jobs.id, analyses.jobId))
    .where(eq(analyses.id, analysisId));
  const { inputs, solutions, payload } = found(row, 'file');
  const { terms } = payload as Basis;
  const { network, request } = await loadProblem(db, inputs, terms);
  const plan = replayedPlan({ network, request, solutions: solutions.slice(0, position) });
  const { times, columns } = found(
    loadTables(network, plan, sizingOptionsOf({ inputs, terms, options: {} })).at(-1),
    'file',
  );
  const isWanted = (fleet: number | null): boolean =>
    operatorId === null || (fleet !== null && network.fleets[fleet]?.operatorId === operatorId);
  return loadCsv(network, { times, columns: columns.filter(({ fleet }) => isWanted(fleet)) });
}
