import { fleets, jobs, networkFleets, networks, type Queryable } from '@haulwatt/db';
import { TRACK_RULES } from '@haulwatt/telematics';
import { and, desc, eq, getTableColumns, type SQL } from 'drizzle-orm';
import type { Actor } from '../../core/access/actor.js';
import { hasId } from '../../core/access/id.js';
import { ifAdmin, visibleNetwork } from '../../core/access/visibility.js';
import { type JobState, jobState } from '../../core/job-status/job-state.js';
import { byId, getter, groupBy, type Lookup, type Reader } from '../../core/lookups/lookup.js';
import { type Page, type PageRequest, readPage } from '../../core/lookups/page.js';
import { type Fleet, fleetColumns, fleetFor } from '../fleets/read-fleets.js';

export interface NetworkFleet {
  readonly fleet: Fleet;
  readonly truckCount: number | null;
  readonly basedTruckCount: number | null;
  readonly km: number | null;
}

export interface NetworkSummary {
  readonly id: string;
  readonly name: string;
  readonly createdAt: Date;
  readonly jobId: string;
  readonly job: JobState | null;
  readonly isReady: boolean;
  readonly isOutdated: boolean;
  /** An earlier release made its tracks. */
  readonly hasOlderRules: boolean;
  readonly synthetic: boolean;
  readonly from: string | null;
  readonly to: string | null;
  readonly timeZone: string;
  readonly accessKm: number;
  readonly warnings: readonly string[];
  readonly fleets: readonly NetworkFleet[];
}

const { sites: _sites, ...columns } = getTableColumns(networks);

async function selectNetworks(
  db: Queryable,
  actor: Actor,
  condition: SQL | undefined,
  limit: number,
  offset = 0,
): Promise<NetworkSummary[]> {
  const rows = await db
    .select({ ...columns, job: jobs })
    .from(networks)
    .innerJoin(jobs, eq(jobs.id, networks.jobId))
    .where(and(condition, visibleNetwork(actor)))
    .orderBy(desc(networks.createdAt), networks.id)
    .limit(limit)
    .offset(offset);
  const { networkId, revision, truckCount, basedTruckCount, km, firstDay, lastDay } = networkFleets;
  const members = await db
    .select({
      networkId,
      revision,
      truckCount,
      basedTruckCount,
      km,
      firstDay,
      lastDay,
      fleet: fleetColumns,
      latest: fleets.revision,
    })
    .from(networkFleets)
    .innerJoin(fleets, eq(fleets.id, networkFleets.fleetId))
    .where(hasId(networkId, [...byId(rows).keys()]))
    .orderBy(networkFleets.position);
  const membersOf = groupBy(
    members.map((member) => ({ ...member, fleet: fleetFor(actor, member.fleet) })),
    (member) => member.networkId,
  );

  return rows.map(({ recipe, job, warnings, ...network }) => {
    const all = membersOf.get(network.id) ?? [];
    // When a rival's logs begin and end, and that it has sent more, are its own business.
    const own = all.filter(({ fleet }) => fleet.isOwn);
    const days = own.flatMap((member) => [member.firstDay, member.lastDay]).sort();
    return {
      ...network,
      job: ifAdmin(actor, jobState(job)),
      isOutdated: own.some((member) => member.latest !== member.revision),
      hasOlderRules: network.isReady && recipe.trackRules !== TRACK_RULES,
      from: days.at(0) ?? recipe.from,
      to: days.at(-1) ?? recipe.to,
      timeZone: recipe.timeZone,
      accessKm: recipe.accessKm,
      warnings: ifAdmin(actor, warnings) ?? [],
      fleets: all.map(({ fleet, ...size }) => ({
        fleet,
        truckCount: fleet.isOwn ? size.truckCount : null,
        basedTruckCount: fleet.isOwn ? size.basedTruckCount : null,
        km: fleet.isOwn ? size.km : null,
      })),
    };
  });
}

export const findNetworks: Lookup<NetworkSummary> = async ({ db }, actor, ids) =>
  byId(await selectNetworks(db, actor, hasId(networks.id, ids), ids.length));

export const getNetwork = getter(findNetworks, 'network');

export function listNetworks({ db }: Reader, actor: Actor, request: PageRequest): Promise<Page<NetworkSummary>> {
  return readPage(
    request,
    (limit, offset) => selectNetworks(db, actor, undefined, limit, offset),
    () => db.$count(networks, visibleNetwork(actor)),
  );
}
