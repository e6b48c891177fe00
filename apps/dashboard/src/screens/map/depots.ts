import { groups } from 'd3-array';
import type { Position } from '@/map/camera';
import type { Phase } from '@/plan/plan';

export interface Depot extends Position {
  /** Differs from the site's id, because a station may stand at the same site. */
  readonly id: string;
  readonly siteId: string;
  readonly name: string;
  /** One for each fleet that has electric trucks there. */
  readonly parts: Phase['depots'];
}

/** The reader's own depots that have electric trucks in a phase. */
export function depotsIn(phase: Phase, fleetId?: string): Depot[] {
  const electrified = phase.depots.filter(
    ({ fleet, electricTruckCount }) => electricTruckCount > 0 && (fleetId === undefined || fleet.id === fleetId),
  );
  return groups(electrified, ({ site }) => site.id).flatMap(([siteId, parts]) =>
    parts[0] ? { ...parts[0].site, id: `depot-${siteId}`, siteId, parts } : [],
  );
}
