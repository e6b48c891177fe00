import type { Station } from '@haulwatt/db';
import { type Columns, csv, geoJson } from '@haulwatt/domain/table-text';
import type { Actor } from '../../core/access/actor.js';
import { lookUp, type Reader } from '../../core/lookups/lookup.js';
import { findFleets } from '../../fleet-data/fleets/read-fleets.js';
import {
  fleetsOfPhases,
  getPhase,
  listPhases,
  ownFleetsOfPhases,
  type Phase,
} from '../../planning/phases/read-phases.js';
import { readOutlooks } from '../../planning/plans/read-outlooks.js';
import { getPlan } from '../../planning/plans/read-plans.js';
import { type FileOf, type Files, labelled } from './file.js';

/** A plan as far as one of its phases, or as far as the caller sees it. */
interface PlanPart {
  readonly planId: string;
  readonly phases: readonly Phase[];
  readonly label: Columns<unknown>;
}

type ReadPart = (reader: Reader, actor: Actor, id: string) => Promise<PlanPart>;

const wholePlan: ReadPart = async ({ db }, actor, planId) => {
  const { synthetic } = await getPlan(db, actor, planId);
  const phases = (await listPhases({ db }, actor, planId)).filter(({ solution }) => solution !== null);
  return { planId, phases, label: labelled(synthetic) };
};

const upToPhase: ReadPart = async ({ db }, actor, phaseId) => {
  const { planId, position, solution } = await getPhase(db, actor, phaseId);
  const plan = await wholePlan({ db }, actor, planId);
  return { ...plan, phases: plan.phases.filter((phase) => solution !== null && phase.position <= position) };
};

async function stationTable(
  reader: Reader,
  actor: Actor,
  { phases, label }: PlanPart,
): Promise<[readonly Station[], Columns<Station>]> {
  const last = phases.at(-1);
  const fleets = (last && (await lookUp(fleetsOfPhases, reader.db, actor, last.id))) ?? [];
  const firstOf = ({ id }: Station): Phase | undefined =>
    phases.find(({ solution }) => solution?.stations.some((station) => station.id === id));
  const users = ({ id }: Station): string[] =>
    fleets.filter(({ summary }) => summary?.siteIdsUsed.includes(id)).map(({ fleet }) => fleet.name);
  const columns: Columns<Station> = {
    name: (station) => station.name,
    lat: (station) => station.lat,
    lon: (station) => station.lon,
    phase: (station) => firstOf(station)?.position,
    opens_on: (station) => firstOf(station)?.opensOn,
    status: (station) => firstOf(station)?.status,
    stale: () => last?.isStale,
    existing: (station) => station.isExisting,
    fleets: (station) => users(station).join('; '),
    ...label,
  };
  const stations = last?.solution?.stations ?? [];
  return [stations.toSorted((a, b) => (firstOf(a)?.position ?? 0) - (firstOf(b)?.position ?? 0)), columns];
}

async function sharesCsv(reader: Reader, actor: Actor, { phases, label }: PlanPart): Promise<string> {
  const fleets = await fleetsOfPhases(reader, actor, idsOf(phases));
  const rows = phases.flatMap((phase) => fleets.get(phase.id)?.map((fleet) => ({ ...fleet, phase })) ?? []);
  return csv(rows, {
    phase: ({ phase }) => phase.position,
    opens_on: ({ phase }) => phase.opensOn,
    status: ({ phase }) => phase.status,
    stale: ({ phase }) => phase.isStale,
    stations: ({ phase }) => phase.solution?.stations.length,
    fleet: ({ fleet }) => fleet.name,
    threshold: ({ threshold }) => threshold,
    share: ({ summary }) => summary?.share,
    electric_trucks: ({ summary }) => summary?.electricTruckCount,
    stations_used: ({ summary }) => summary?.siteIdsUsed.length,
    ...label,
  });
}

async function dependencyCsv(reader: Reader, actor: Actor, { phases, label }: PlanPart): Promise<string> {
  const details = await ownFleetsOfPhases(reader, actor, idsOf(phases));
  const rows = phases.flatMap(({ id, position }) =>
    (details.get(id) ?? []).flatMap(({ fleetId, dependency }) =>
      dependency.map((row) => ({ ...row, position, fleetId })),
    ),
  );
  const fleets = await findFleets(reader, actor, [...new Set(rows.map(({ fleetId }) => fleetId))]);
  return csv(rows, {
    phase: ({ position }) => position,
    fleet: ({ fleetId }) => fleets.get(fleetId)?.name,
    station: ({ site }) => site.name,
    visits: ({ visits }) => visits,
    trucks_lost: ({ trucksLost }) => trucksLost,
    share_lost: ({ shareLost }) => shareLost,
    ...label,
  });
}

async function outlooksCsv(reader: Reader, actor: Actor, { planId, label }: PlanPart): Promise<string> {
  const rows = [...(await readOutlooks(reader, actor, { planId })).values()];
  const fleets = await findFleets(reader, actor, [...new Set(rows.map(({ fleetId }) => fleetId))]);
  return csv(rows, {
    fleet: ({ fleetId }) => fleets.get(fleetId)?.name,
    truck: ({ truckName }) => truckName,
    range_km: ({ rangeKm }) => rangeKm,
    first_electric_phase: ({ firstElectricPhase }) => firstElectricPhase?.position,
    blocked_by: ({ blocker }) => blocker?.kind,
    stretch_km: ({ blocker }) => blocker?.stretchKm,
    stretch_from: ({ blocker }) => blocker?.from?.name,
    stretch_to: ({ blocker }) => blocker?.to?.name,
    needed_range_km: ({ blocker }) => blocker?.neededRangeKm,
    ...label,
  });
}

function idsOf(phases: readonly Phase[]): string[] {
  return phases.map(({ id }) => id);
}

function fileOf(label: string, read: ReadPart, write: typeof sharesCsv): FileOf {
  return { label, write: async (portal, actor, id) => write(portal, actor, await read(portal, actor, id)) };
}

function filesOf(read: ReadPart): Files {
  return {
    'stations.csv': fileOf('Stations (CSV)', read, async (...args) => csv(...(await stationTable(...args)))),
    'stations.geojson': fileOf('Stations (GeoJSON)', read, async (...args) =>
      geoJson(...(await stationTable(...args))),
    ),
    'shares.csv': fileOf('Shares by fleet and phase (CSV)', read, sharesCsv),
    'dependency.csv': fileOf('Dependency (CSV)', read, dependencyCsv),
  };
}

export const PHASE_FILES: Files = filesOf(upToPhase);
export const PLAN_FILES: Files = {
  ...filesOf(wholePlan),
  'trucks.csv': fileOf('Trucks (CSV)', wholePlan, outlooksCsv),
};
