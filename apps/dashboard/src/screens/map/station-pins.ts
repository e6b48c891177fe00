import type { Pin, PinKind } from '@/map/pins';
import { type Phase, type Plan, type Station, stationsOf } from '@/plan/plan';

interface Focus {
  /** Stations that this fleet does not use step back. */
  readonly fleetId?: string;
  readonly closed?: readonly string[];
}

function kindOf(station: Station, { fleetId, closed }: Focus): PinKind {
  if (closed?.includes(station.siteId)) return 'closed';
  if (fleetId && !station.fleets.some(({ id }) => id === fleetId)) return 'unused';
  return station.isNew ? 'new' : 'built';
}

/** The plan's stations as they stand in one phase. A stale phase may lack a station of an earlier one, which then is not shown. */
export function stationPins(plan: Plan, phase: Phase, focus: Focus = {}): Pin[] {
  return stationsOf(plan).flatMap(({ siteId: id, name, lat, lon, isApproximate, firstPhase }) => {
    const standing = phase.stations.find(({ siteId }) => siteId === id);
    if (!standing && firstPhase.position < phase.position) return [];
    return [{ id, name, lat, lon, isApproximate, kind: standing ? kindOf(standing, focus) : 'later' }];
  });
}
