import { analyses } from '@haulwatt/db';
import { and, eq } from 'drizzle-orm';
import { startAnalysis } from '../analyses/start-analysis.js';
import { listPhases } from '../phases/read-phases.js';
import { ensureAdmin } from './demo-accounts.js';
import { findPlanId, MAIN_PLAN } from './demo-plans.js';
import { endOf, type Seeding } from './job-steps.js';

type Request = Omit<Parameters<typeof startAnalysis>[2], 'phaseId'>;

/** The quick ones first. */
const REQUESTS: readonly Request[] = [
  { kind: 'sizing' },
  { kind: 'cost_split', timeLimitSeconds: 3 },
  { kind: 'hold_out', timeLimitSeconds: 3 },
  { kind: 'budget', maxStations: 10, timeLimitSeconds: 5 },
  { kind: 'strategies', timeLimitSeconds: 3 },
  { kind: 'curve', timeLimitSeconds: 1 },
];

/** Runs each analysis that the demo's last phase lacks, one at a time so that a visitor's own jobs need not wait. */
export async function analyseDemo(seeding: Seeding): Promise<void> {
  const { portal } = seeding;
  const admin = await ensureAdmin(portal);
  const planId = await findPlanId(portal, MAIN_PLAN);
  const phaseId = planId && (await listPhases(portal, admin, planId)).at(-1)?.id;
  if (phaseId === undefined) return;
  for (const request of REQUESTS) {
    const [earlier] = await portal.db
      .select({ jobId: analyses.jobId })
      .from(analyses)
      .where(and(eq(analyses.phaseId, phaseId), eq(analyses.kind, request.kind)));
    await endOf(seeding, earlier ?? (await startAnalysis(portal, admin, { ...request, phaseId })));
  }
}
