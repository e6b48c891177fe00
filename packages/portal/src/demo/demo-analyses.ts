import { analyses } from '@haulwatt/db';
import { and, eq } from 'drizzle-orm';
import type { Actor } from '../core/access/actor.js';
import type { Portal } from '../core/portal.js';
import { listPhases } from '../planning/phases/read-phases.js';
import { startAnalysis } from '../results/analyses/start-analysis.js';
import { ensureAdmin } from './demo-accounts.js';
import { findPlanId, MAIN_PLAN } from './demo-plans.js';
import { endOf, type Seeding } from './job-steps.js';

type Request = Omit<Parameters<typeof startAnalysis>[2], 'phaseId'>;

export const STRATEGIES: Request = { kind: 'strategies', timeLimitSeconds: 5 };

const REQUESTS: readonly Request[] = [
  { kind: 'sizing' },
  STRATEGIES,
  { kind: 'cost_split', timeLimitSeconds: 6 },
  { kind: 'hold_out', timeLimitSeconds: 6 },
  { kind: 'budget', maxStations: 10, timeLimitSeconds: 5 },
  { kind: 'curve', timeLimitSeconds: 1 },
];

/** Starts that analysis of the main plan's last phase, unless there is one. Gives nothing if the plan is gone. */
export async function ensureAnalysis(
  portal: Portal,
  admin: Actor,
  request: Request,
): Promise<{ jobId: string } | undefined> {
  const planId = await findPlanId(portal, MAIN_PLAN);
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
  for (const request of REQUESTS) {
    const analysis = await ensureAnalysis(seeding.portal, admin, request);
    if (analysis !== undefined) await endOf(seeding, analysis);
  }
}
