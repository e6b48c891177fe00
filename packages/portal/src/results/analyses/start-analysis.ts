import { analyses, type SolveInputs } from '@haulwatt/db';
import { InputError, parseInput } from '@haulwatt/domain';
import type { z } from 'zod';
import type { Actor } from '../../core/access/actor.js';
import { requireAdmin } from '../../core/access/rights.js';
import { audit } from '../../core/audit/audit.js';
import { enqueueJob } from '../../core/job-queue/queue.js';
import { onlyRow } from '../../core/lookups/lookup.js';
import type { Portal } from '../../core/portal.js';
import { placeOf } from '../../fleet-data/networks/places.js';
import { isCommitted, type LockedPhase, lockPhase, requireSolved } from '../../planning/plans/plan-state.js';
import { STUDIES_SOLUTION } from '../../planning/plans/staleness.js';
import { solveInputs } from '../../planning/solves/solve-inputs.js';
import { type AnalysisKind, analysisSchema } from './analysis-options.js';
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
    const locked = await lockPhase(tx, actor, { id: phaseId }, 'phaseId');
    const { plan, phase, title } = locked;
    const { settings, ...asked } = neverFalling(analysisInputs(locked, kind));
    const usual = Math.min(settings.timeLimitSeconds, kind === 'curve' ? CURVE_TIME_LIMIT_SECONDS : TIME_LIMIT_SECONDS);
    const inputs = { ...asked, settings: { ...settings, timeLimitSeconds: options.timeLimitSeconds ?? usual } };
    const studied = STUDIES_SOLUTION.includes(kind) ? plan.phases.slice(0, phase.position) : [];
    const solutions = studied.flatMap(({ solution }) => solution ?? []);

    const { id: jobId } = await enqueueJob(tx, { kind: 'analysis', payload: options });
    const row = { phaseId, kind, jobId, networkId: inputs.networkId, inputs, solutions };
    const { id } = onlyRow(await tx.insert(analyses).values(row).returning({ id: analyses.id }));
    const summary = `Began an analysis (${kind.replace('_', ' ')}) of ${title}`;
    await audit(tx, actor, { action: 'analysis.start', summary });
    return getAnalysis(tx, actor, id);
  });
}

/** A solution is studied from the first phase, on its own network. An alternative starts from what is committed. */
function analysisInputs({ plan, phase }: LockedPhase, kind: AnalysisKind): SolveInputs {
  if (!STUDIES_SOLUTION.includes(kind)) {
    const from = isCommitted(phase) ? 1 : plan.phases.filter(isCommitted).length + 1;
    return solveInputs(plan, from, phase.position);
  }
  requireSolved(phase, 'phaseId');
  const { networkId, settings } = phase.solution ?? plan;
  const existingSites = phase.solution?.stations.filter((station) => station.isExisting).map(placeOf) ?? [];
  return solveInputs({ ...plan, networkId, settings, existingSites }, 1, phase.position);
}

/** A phase may ask less than a committed one before it. Its trucks stay electric, so the higher threshold holds. */
function neverFalling(inputs: SolveInputs): SolveInputs {
  const highest = new Map<string, number>();
  const phases = inputs.phases.map((phase) => ({
    ...phase,
    thresholds: phase.thresholds.map((fleet) => {
      const threshold = Math.max(fleet.threshold, highest.get(fleet.fleetId) ?? 0);
      highest.set(fleet.fleetId, threshold);
      return { ...fleet, threshold };
    }),
  }));
  return { ...inputs, phases };
}
