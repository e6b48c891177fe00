import { fleets, imports, networks, operators } from '@haulwatt/db';
import { eq } from 'drizzle-orm';
import type { Actor } from '../core/access/actor.js';
import { startImport } from '../fleet-data/imports/start-import.js';
import { startNetworkBuild } from '../fleet-data/networks/start-network-build.js';
import { storeUpload } from '../fleet-data/uploads/store-upload.js';
import { createOperator } from '../members/operators/create-operator.js';
import { ensureManager } from './demo-accounts.js';
import { type Seeding, succeeded } from './job-steps.js';

export interface DemoLog {
  /** Of the operator and its one fleet. */
  readonly name: string;
  readonly fileName: string;
  open(): AsyncIterable<Uint8Array>;
}

export interface Company {
  readonly log: DemoLog;
  readonly manager: Actor;
  readonly fleetId: string;
}

export async function ensureCompany({ portal }: Seeding, admin: Actor, log: DemoLog): Promise<Company> {
  const [known] = await portal.db
    .select({ id: operators.id, name: operators.name, fleetId: fleets.id })
    .from(operators)
    .innerJoin(fleets, eq(fleets.operatorId, operators.id))
    .where(eq(operators.name, log.name));
  const operator = known ?? (await createOperator(portal, admin, { name: log.name }));
  return { log, fleetId: operator.fleetId, manager: await ensureManager(portal, admin, operator) };
}

export async function ensureImport(
  seeding: Seeding,
  { log, manager, fleetId }: Company,
  timeZone: string,
): Promise<void> {
  const { portal } = seeding;
  const earlier = await portal.db.select({ jobId: imports.jobId }).from(imports).where(eq(imports.fleetId, fleetId));
  await succeeded(seeding, earlier, async () => {
    const upload = await storeUpload(portal, manager, { name: log.fileName }, log.open());
    return startImport(portal, manager, { fleetId, uploadIds: [upload.id], options: { timeZone } });
  });
}

/** Gives the network's id. */
export async function ensureNetwork(seeding: Seeding, admin: Actor): Promise<string> {
  const { portal } = seeding;
  const earlier = await portal.db.select({ id: networks.id, jobId: networks.jobId }).from(networks);
  const build = (): ReturnType<typeof startNetworkBuild> =>
    startNetworkBuild(portal, admin, { name: 'Synthetic sample' });
  return (await succeeded<{ id: string; jobId: string | null }>(seeding, earlier, build)).id;
}
