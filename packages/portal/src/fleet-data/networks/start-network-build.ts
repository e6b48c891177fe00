import { fleets, type NetworkRecipe, networks, type Queryable, trucks } from '@haulwatt/db';
import { DEFAULTS, InputError, parseInput } from '@haulwatt/domain';
import { MAX_ACCESS_KM, MAX_FOUND_SITES } from '@haulwatt/network';
import { TRACK_RULES } from '@haulwatt/telematics';
import { gt } from 'drizzle-orm';
import { z } from 'zod';
import type { Actor } from '../../core/access/actor.js';
import { found } from '../../core/access/refusals.js';
import { requireAdmin } from '../../core/access/rights.js';
import { audit } from '../../core/audit/audit.js';
import * as field from '../../core/input/fields.js';
import { enqueueJob } from '../../core/job-queue/queue.js';
import { byId, onlyRow } from '../../core/lookups/lookup.js';
import type { Portal } from '../../core/portal.js';
import { FLEET_ORDER, type FleetRow } from '../fleets/read-fleets.js';
import { getNetwork, type NetworkSummary } from './read-networks.js';

const schema = z.object({
  name: field.name.nullish(),
  fleetIds: z.array(z.string()).min(1, 'it names no fleet').nullish(),
  from: field.day.nullish(),
  to: field.day.nullish(),
  timeZone: field.timeZone.nullish(),
  siteCount: z.int().min(1).max(MAX_FOUND_SITES).nullish(),
  accessKm: z.number().positive().max(MAX_ACCESS_KM).nullish(),
  seed: z.int().nullish(),
  bases: z.boolean().nullish(),
});

export async function startNetworkBuild(
  { db }: Portal,
  actor: Actor,
  input: z.input<typeof schema>,
): Promise<NetworkSummary> {
  requireAdmin(actor);
  const { name, fleetIds, ...options } = field.withoutNulls(parseInput(schema, input, 'network'));
  const { from = null, to = null } = options;
  if (from !== null && to !== null && to < from) throw new InputError('The period ends before it begins.', 'to');

  return db.transaction(async (tx) => {
    const chosen = await chooseFleets(tx, fleetIds);
    const recipe: NetworkRecipe = {
      trackRules: TRACK_RULES,
      siteCount: DEFAULTS.siteCount,
      accessKm: DEFAULTS.accessKm,
      seed: DEFAULTS.seed,
      timeZone: chosen.find((fleet) => fleet.timeZone !== null)?.timeZone ?? 'UTC',
      ...options,
      from,
      to,
      fleetIds: chosen.map((fleet) => fleet.id),
    };
    const { id: jobId } = await enqueueJob(tx, { kind: 'network', payload: {} });
    const row = { name: name ?? (await nextNetworkName(tx)), jobId, recipe };
    const { id } = onlyRow(await tx.insert(networks).values(row).returning({ id: networks.id }));
    await audit(tx, actor, { action: 'network.build', summary: `Began to build ${row.name}` });
    return getNetwork(tx, actor, id);
  });
}

export async function nextNetworkName(db: Queryable): Promise<string> {
  const names = new Set((await db.select({ name: networks.name }).from(networks)).map(({ name }) => name));
  let number = names.size + 1;
  while (names.has(`Network ${number}`)) number++;
  return `Network ${number}`;
}

async function chooseFleets(db: Queryable, ids: readonly string[] | undefined): Promise<FleetRow[]> {
  const all = await db
    .select()
    .from(fleets)
    .orderBy(...FLEET_ORDER);
  const withData = byId(await db.selectDistinct({ id: trucks.fleetId }).from(trucks).where(gt(trucks.fixCount, 0)));
  for (const id of ids ?? []) {
    const { name } = found(byId(all).get(id), 'fleet', 'fleetIds');
    if (!withData.has(id)) throw new InputError(`${name} has no logs yet.`, 'fleetIds');
  }
  const chosen = all.filter(({ id }) => ids?.includes(id) ?? withData.has(id));
  if (chosen.length === 0) throw new InputError('No fleet has logs yet. Import some first.', 'fleetIds');
  return chosen;
}
