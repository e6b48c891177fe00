import { analyses } from '@haulwatt/db';
import { and, eq } from 'drizzle-orm';
import type { Actor } from '../core/access/actor.js';
import type { Portal } from '../core/portal.js';
import { listPhases } from '../planning/phases/read-phases.js';
import { startAnalysis } from '../results/analyses/start-analysis.js';
import { ensureAdmin } from './demo-accounts.js';
import { type DemoPlan, findPlanId, MAIN_PLAN, SAVINGS_PLAN } from './demo-plans.js';
import { endOf, type Seeding } from './job-steps.js';

type Request = Omit<Parameters<typeof startAnalysis>[2], 'phaseId'>;

export const STRATEGIES: Request = { kind: 'strategies', timeLimitSeconds: 5 };

/** Those that do not run by themselves. The two plans take turns, so that both soon have something to show. */
const REQUESTS: readonly (readonly [DemoPlan, Request])[] = [
  [MAIN_PLAN, STRATEGIES],
  [SAVINGS_PLAN, { kind: 'savings_curve' }],
  [MAIN_PLAN, { kind: 'cost_split', timeLimitSeconds: 6 }],
  [SAVINGS_PLAN, { kind: 'cost_split', timeLimitSeconds: 2 }],
  [MAIN_PLAN, { kind: 'budget', maxStations: 10, timeLimitSeconds: 5 }],
  [SAVINGS_PLAN, { kind: 'budget', budgetEur: 5_000_000, timeLimitSeconds: 3 }],
  [MAIN_PLAN, { kind: 'curve', timeLimitSeconds: 1 }],
];

/** Starts that analysis of the plan's last phase, unless there is one. Gives nothing if the plan is gone. */
export async function ensureAnalysis(
  portal: Portal,
  admin: Actor,
  plan: DemoPlan,
  request: Request,
): Promise<{ jobId: string } | undefined> {
  const planId = await findPlanId(portal, plan);
  const phaseId = planId && (await listPhases(portal, admin, planId)).at(-1)?.id;
  if (phaseId === undefined) return undefined;
  const [earlier] = await portal.db
    .select({ jobId: analyses.jobId })
    .from(analyses)
    .where(and(eq(analyses.phaseId, phaseId), eq(analyses.kind, request.kind)));
  return earlier ?? startAnalysis(portal, admin, { ...request, phaseId });
}

/** Runs each analysis that the demo lacks, one at a time so that a visitor's own jobs need not wait. */
export async function analyseDemo(seeding: Seeding): Promise<void> {
  const admin = await ensureAdmin(seeding.portal);
  for (const [plan, request] of REQUESTS) {
    const analysis = await ensureAnalysis(seeding.portal, admin, plan, request);
    if (analysis !== undefined) await endOf(seeding, analysis);
  }
}
