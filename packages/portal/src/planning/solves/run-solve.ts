import { solvePlan, solveRobust } from '@haulwatt/analysis';
import { type SolveInputs, type StoredShortfall, solves } from '@haulwatt/db';
import {
  InputError,
  isForSavings,
  type Network,
  OutOfReachError,
  type Plan,
  type SolveRequest,
} from '@haulwatt/domain';
import { counted } from '@haulwatt/domain/wording';
import { ceilings } from '@haulwatt/solver';
import { eq } from 'drizzle-orm';
import { found } from '../../core/access/refusals.js';
import type { RunningJob } from '../../core/job-queue/job.js';
import type { Progress } from '../../core/job-status/job-state.js';
import type { NetworkHead } from '../../fleet-data/networks/stored-network.js';
import { estimateSolve } from '../estimates/estimate-plan.js';
import { withEstimates } from '../estimates/expected-figures.js';
import { readPlan } from '../plans/plan-state.js';
import { endScheduledSolve } from '../schedules/end-scheduled-solve.js';
import { applyResults } from './apply-results.js';
import { earlierPhases } from './earlier-phases.js';
import { phaseResults } from './phase-results.js';
import { loadProblem, withPlanPositions } from './problem.js';
import { solvePayloadSchema, wasScheduled } from './queue-solve.js';
import { keepBans, type WithinCaps, withinCaps } from './round-caps.js';
import { firstPosition } from './solve-inputs.js';
import { openSolveLog } from './solve-log.js';
import { solvedPhases } from './solved-phases.js';
import { wholeSavings } from './whole-savings.js';

export async function runSolve(job: RunningJob): Promise<void> {
  const { proposalIds, releaseBlockedTrucks, planNetworkId, capTerms } = solvePayloadSchema.parse(job.payload);
  const [row] = await job.db.select().from(solves).where(eq(solves.jobId, job.id));
  const { id, planId, inputs, startedBy } = found(row, 'solve');
  const from = firstPosition(inputs);
  job.report({ message: 'Reading the network', fraction: 0 } satisfies Progress);
  const { network, request: asked } = await loadProblem(job.db, inputs, capTerms);
  // By tours no electric truck is ever blocked: the dispatcher gives it other tours.
  const { request, released } =
    releaseBlockedTrucks && asked.model !== 'tours'
      ? withoutBlocked(network, asked)
      : { request: asked, released: leftWithoutPool(network, inputs, asked) };

  const log = openSolveLog(inputs, job.report);
  const control = { signal: job.signal, onProgress: log.onProgress };
  const solving = async (): Promise<WithinCaps> => {
    const plan = await (inputs.settings.robust ? solveRobust : solvePlan)(network, request, control);
    return capTerms === undefined ? { plan, banned: [] } : withinCaps(network, plan, inputs, capTerms, control);
  };
  const { plan: solved, banned } = await solving().catch(async (error: unknown) => {
    if (!(error instanceof OutOfReachError || error instanceof InputError)) throw error;
    const shortfalls = error instanceof OutOfReachError ? shortfallsOf(error, inputs) : [];
    await job.write((tx) => tx.update(solves).set({ shortfalls }).where(eq(solves.id, id)));
    throw new InputError(withPlanPositions(error.message, from));
  });
  const restate = isForSavings(request) ? await wholeSavings(job.db, planId, inputs, network) : undefined;
  job.report({ message: 'Estimating what other weeks bring', fraction: 1, log: log.lines } satisfies Progress);
  const earlier = await earlierPhases(job.db, await readPlan(job.db, planId), inputs, network);
  const estimates = await estimateSolve(network, solved, earlier, inputs.settings.robust, { signal: job.signal });
  const plan: Plan = {
    ...withEstimates(restate?.(solved) ?? solved, estimates),
    warnings: [...released, ...solved.warnings.map((text) => withPlanPositions(text, from))],
  };
  const results = phaseResults(network, inputs, plan, estimates);

  await job.finish(async (tx) => {
    const applied = wasScheduled({ startedBy }, job.payload)
      ? await endScheduledSolve(tx, { id, planId, inputs, planNetworkId }, results)
      : await applyResults(tx, planId, inputs, results, proposalIds);
    if (applied > 0) await keepBans(tx, planId, banned);
    const unused = `The plan changed during the solve, so its results from phase ${from + applied} on were not used.`;
    const outcome = {
      seconds: plan.seconds,
      phases: solvedPhases(inputs, plan.phases, network.sites),
      log: log.lines,
      warnings: applied < results.length ? [unused, ...plan.warnings] : plan.warnings,
    };
    await tx.update(solves).set({ outcome, shortfalls: [] }).where(eq(solves.id, id));
  });
}

/** Lets go of the electric trucks that the first phase cannot restore, and says which. */
function withoutBlocked(network: Network, request: SolveRequest): { request: SolveRequest; released: string[] } {
  const released: string[] = [];
  const limits = ceilings(network, { ...request, phases: request.phases.slice(0, 1) });
  const electricTrucks = limits.map(({ fleet, blockedTrucks }, index) => {
    const electric = request.electricTrucks[index] ?? [];
    const lost = blockedTrucks.filter(({ id }) => electric.includes(id));
    for (const { id, neededRangeKm } of lost) {
      released.push(
        `Truck "${id}" of ${fleet} is no longer electric: it would need ${Math.ceil(neededRangeKm)} km of range.`,
      );
    }
    return electric.filter((id) => !lost.some((truck) => truck.id === id));
  });
  return { request: { ...request, electricTrucks }, released };
}

/** Says where the network has too few trucks to stand for the electric ones that earlier phases have bought. */
function leftWithoutPool({ fleets }: NetworkHead, { pools }: SolveInputs, request: SolveRequest): string[] {
  return fleets.flatMap(({ fleetId, name }, index) => {
    const bought = (pools?.[fleetId] ?? []).reduce((sum, pool) => sum + pool.electricTruckCount, 0);
    const left = bought - (request.electricTrucks[index]?.length ?? 0);
    if (left <= 0) return [];
    return (
      `${name} has ${counted(left, 'electric truck')} from earlier phases with no work in these logs, where the pool ` +
      'has shrunk or is gone. What was paid stays in the investment, but the plan counts on no km for it.'
    );
  });
}

function shortfallsOf({ shortfalls }: OutOfReachError, inputs: SolveInputs): StoredShortfall[] {
  return shortfalls.map(({ fleet, phase, threshold, ceiling, blockedTrucks }) => ({
    fleetName: fleet,
    phasePosition: firstPosition(inputs) + phase,
    threshold,
    ceiling,
    blockedTrucks: blockedTrucks.map(({ id, rangeKm, neededRangeKm, stretch }) => ({
      name: id,
      rangeKm,
      neededRangeKm,
      stretchKm: stretch.km,
    })),
  }));
}
