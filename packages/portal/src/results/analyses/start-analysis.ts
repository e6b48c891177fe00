import { InputError, isForSavings, parseInput } from '@haulwatt/domain';
import type { z } from 'zod';
import type { Actor } from '../../core/access/actor.js';
import { type AnalysisKind, STUDIES_SOLUTION, USES_DATES } from '../../core/access/analysis-kinds.js';
import { requireAdmin } from '../../core/access/rights.js';
import { audit } from '../../core/audit/audit.js';
import type { Portal } from '../../core/portal.js';
import { basisOf, queueAnalysis } from '../../planning/checks/queue-analysis.js';
import { neverFalling, type Studied, solutionUpTo } from '../../planning/checks/studied.js';
import { settingsToSolve } from '../../planning/plans/plan-scenario.js';
import { isCommitted, lockPhase, type PhaseState, type PlanState } from '../../planning/plans/plan-state.js';
import { solveInputs } from '../../planning/solves/solve-inputs.js';
import { analysisSchema } from './analysis-options.js';
import { type Analysis, getAnalysis } from './read-analyses.js';

/** An analysis solves many times over, and a curve once for each point. */
const TIME_LIMIT_SECONDS = 10;
const CURVE_TIME_LIMIT_SECONDS = 2;

export async function startAnalysis(
  { db }: Portal,
  actor: Actor,
  input: z.input<typeof analysisSchema>,
): Promise<Analysis> {
  requireAdmin(actor);
  const options = parseInput(analysisSchema, input, 'analysis');
  const { phaseId, kind } = options;
  if (kind === 'budget' && (options.budgetEur == null) === (options.maxStations == null)) {
    throw new InputError('A budget is either a sum of money or a number of stations.', 'budgetEur');
  }
  return db.transaction(async (tx) => {
    const { plan, phase, title } = await lockPhase(tx, actor, { id: phaseId }, 'phaseId');
    requireFittingKind(plan, kind);
    const studied = (STUDIES_SOLUTION.includes(kind) ? solutionUpTo : alternativeTo)(plan, phase);
    const usualSeconds = kind === 'curve' ? CURVE_TIME_LIMIT_SECONDS : TIME_LIMIT_SECONDS;
    const timeLimitSeconds = options.timeLimitSeconds ?? undefined;
    // A business case rests on the plan's terms alone, so that it is the same whoever starts it.
    const usesTerms = kind === 'sizing' ? options.asBuilt : kind !== 'hold_out';
    const payload = USES_DATES.includes(kind)
      ? { kind, ...basisOf(plan, phase.position) }
      : { ...options, ...(usesTerms && basisOf(plan, 0)) };
    const id = await queueAnalysis(tx, { ...studied, phase, timeLimitSeconds, usualSeconds, payload });
    const summary = `Began an analysis (${kind.replace('_', ' ')}) of ${title}`;
    await audit(tx, actor, { action: 'analysis.start', summary });
    return getAnalysis(tx, actor, id);
  });
}

const NOT_FOR_SAVINGS: Partial<Record<AnalysisKind, string>> = {
  strategies: 'A plan for savings is always solved one phase at a time, so it has no strategies to compare.',
  curve: 'A plan for savings has no curve by number of stations. Draw its savings curve instead.',
};

function requireFittingKind({ name, settings }: PlanState, kind: AnalysisKind): void {
  const needsSavings = kind === 'savings_curve' || kind === 'savings_alone';
  const refusal = isForSavings(settings)
    ? NOT_FOR_SAVINGS[kind]
    : needsSavings && `This analysis needs a plan for savings, and ${name} has another objective.`;
  if (refusal) throw new InputError(refusal, 'kind');
}

/** An alternative starts from what is committed. */
function alternativeTo(plan: PlanState, phase: PhaseState): Studied {
  const from = isCommitted(phase) ? 1 : plan.phases.filter(isCommitted).length + 1;
  return {
    inputs: neverFalling(solveInputs({ ...plan, settings: settingsToSolve(plan) }, from, phase.position)),
    solutions: [],
  };
}
