import type { AnalysisResult } from '@haulwatt/db';
import { analyses } from '@haulwatt/db';
import { InputError, OutOfReachError } from '@haulwatt/domain';
import { eq } from 'drizzle-orm';
import { found } from '../../core/access/refusals.js';
import { withoutNulls } from '../../core/input/fields.js';
import type { RunningJob } from '../../core/job-queue/job.js';
import type { Progress } from '../../core/job-status/job-state.js';
import { loadNetwork } from '../../fleet-data/networks/stored-network.js';
import { asPlanned, requestOf, withPlanPositions } from '../../planning/solves/problem.js';
import { firstPosition } from '../../planning/solves/solve-inputs.js';
import { type AnalysisKind, analysisSchema } from './analysis-options.js';
import type { Study } from './study.js';
import { studyBudget, studyCurve, studyStrategies } from './study-alternatives.js';
import { studyCostSplit, studyOtherWeeks, studySizes } from './study-solution.js';

const STUDIES: Record<AnalysisKind, [string, (study: Study) => AnalysisResult | Promise<AnalysisResult>]> = {
  hold_out: ['Planning on the earlier weeks', studyOtherWeeks],
  strategies: ['Solving with both strategies', studyStrategies],
  budget: ['Looking for the fairest use of the budget', studyBudget],
  curve: ['Solving for each number of stations', studyCurve],
  sizing: ['Replaying the charging', studySizes],
  cost_split: ['Solving for the operators apart', studyCostSplit],
};

export async function runAnalysis(job: RunningJob): Promise<void> {
  const options = withoutNulls(analysisSchema.parse(job.payload));
  const [row] = await job.db.select().from(analyses).where(eq(analyses.jobId, job.id));
  const { id, kind, inputs, solutions } = found(row, 'analysis');
  const [message, run] = STUDIES[kind];
  job.report({ message } satisfies Progress);
  const network = asPlanned(await loadNetwork(job.db, inputs.networkId), inputs);
  try {
    const result = await run({
      network,
      inputs,
      options,
      request: requestOf(network, inputs),
      solutions,
      control: { signal: job.signal },
    });
    await job.finish(async (tx) => {
      await tx.update(analyses).set({ result }).where(eq(analyses.id, id));
    });
  } catch (error) {
    if (!(error instanceof OutOfReachError)) throw error;
    throw new InputError(withPlanPositions(error.message, firstPosition(inputs)));
  }
}
