import { sql } from 'drizzle-orm';
import { type DemoAccount, ensureAdmin, issueAccounts, storedAccounts } from './demo-accounts.js';
import { ensureAnalysis, STRATEGIES } from './demo-analyses.js';
import { type Company, type DemoLog, ensureCompany, ensureImport, ensureNetwork } from './demo-network.js';
import { releaseOnePlace } from './demo-places.js';
import { ensureSolvedPlan, MAIN_PLAN, negotiate, proposeAll, SAVINGS_PLAN, TIMED_PLAN } from './demo-plans.js';
import type { Seeding } from './job-steps.js';

interface DemoOptions extends Seeding {
  /** Asked for only if the demo is yet to be made. */
  logs(): readonly DemoLog[];
  readonly timeZone: string;
  onStep(step: string): void;
}

/** Takes the logs through the use cases that people use. Each step skips what is done, so a killed run is resumed. */
export function seedDemo(options: DemoOptions): Promise<DemoAccount[]> {
  const { portal } = options;
  // The transaction only holds the lock, against another process that serves the same database.
  return portal.db.transaction(async (tx) => {
    await tx.execute(sql`select pg_advisory_xact_lock(hashtext('haulwatt demo'))`);
    return (await storedAccounts(portal)) ?? makeDemo(options);
  });
}

async function makeDemo(options: DemoOptions): Promise<DemoAccount[]> {
  const { portal, onStep } = options;
  const admin = await ensureAdmin(portal);
  const companies: Company[] = [];
  for (const log of options.logs()) companies.push(await ensureCompany(options, admin, log));
  const managers = companies.map(({ manager }) => manager);
  onStep('Importing synthetic GPS logs');
  await Promise.all(companies.map((company) => ensureImport(options, company, options.timeZone)));
  onStep('Building the network');
  const networkId = await ensureNetwork(options, admin);
  onStep('Solving the phases');
  const planId = await ensureSolvedPlan(options, admin, networkId, MAIN_PLAN);
  await ensureSolvedPlan(options, admin, networkId, TIMED_PLAN);
  onStep('Solving a plan for savings');
  await proposeAll(portal, admin, await ensureSolvedPlan(options, admin, networkId, SAVINGS_PLAN));
  // Asked for before anything is committed, while foresight is still free to choose every phase.
  await ensureAnalysis(portal, admin, MAIN_PLAN, STRATEGIES);
  await negotiate(portal, admin, managers, planId);
  await releaseOnePlace(portal, admin, managers, planId);
  return issueAccounts(portal, [admin, ...managers]);
}
