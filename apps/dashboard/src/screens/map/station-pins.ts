import type { Position } from '@/map/camera';
import type { Pin, PinKind } from '@/map/pins';
import { type Phase, type Plan, type Station, stationsOf } from '@/plan/plan';
import { depotsIn } from './depots';

interface Focus {
  /** Stations that this fleet does not use step back. */
  readonly fleetId?: string;
  readonly closed?: readonly string[];
}

function kindOf(station: Station, { fleetId, closed }: Focus): PinKind {
  if (closed?.includes(station.siteId)) return 'closed';
  if (fleetId && !station.fleets.some(({ id }) => id === fleetId)) return 'unused';
  if (station.isExisting) return 'public';
  return station.isNew ? 'new' : 'built';
}

/** The plan's stations as they stand in one phase. A stale phase may lack a station of an earlier one, which then is not shown. */
export function stationPins(plan: Plan, phase: Phase, focus: Focus = {}): Pin[] {
  return stationsOf(plan).flatMap(({ siteId: id, name, lat, lon, isApproximate, isExisting, firstPhase }) => {
    const standing = phase.stations.find(({ siteId }) => siteId === id);
    if (!standing && (isExisting || firstPhase.position < phase.position)) return [];
    return [{ id, name, lat, lon, isApproximate, kind: standing ? kindOf(standing, focus) : 'later' }];
  });
}

/** Within some 10 km, so that one pin would hide the other on a map of a whole country. */
function isNear(a: Position, b: Position): boolean {
  return Math.hypot(a.lat - b.lat, (a.lon - b.lon) * Math.cos((a.lat * Math.PI) / 180)) < 0.09;
}

/** The stations and public chargers, and the reader's own depots. */
export function planPins(plan: Plan, phase: Phase, focus: Focus = {}): Pin[] {
  const stations = stationPins(plan, phase, focus);
  const depots = depotsIn(phase, focus.fleetId).map(
    (depot): Pin => ({ ...depot, kind: 'electrified', isAside: stations.some((station) => isNear(station, depot)) }),
  );
  return [...depots, ...stations];
}

/** The kinds of pin that any phase of the plan shows, so that the legend stays still while the phases play. */
export function pinKindsOf(plan: Plan): PinKind[] {
  const shown = new Set(
    plan.phases.flatMap((phase) => (phase.solution ? planPins(plan, phase) : []).map(({ kind }) => kind)),
  );
  return (['electrified', 'public', 'built', 'new', 'later'] as const).filter((kind) => shown.has(kind));
}
