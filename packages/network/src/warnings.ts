import type { Site } from '@haulwatt/domain';
import type { FleetTracks } from './input.js';
import { LONGEST_STRAIGHT_KM } from './route.js';

/** What leaves the trucks with fewer places to charge than they really have. */
export function networkWarnings(sites: readonly Site[], fleets: readonly FleetTracks[]): string[] {
  if (sites.length === 0) return ['The network has no sites, as none was listed and none was found among the stops.'];
  return fleets.flatMap(longGapWarning);
}

function longGapWarning({ name, trucks }: FleetTracks): string[] {
  // From the steps, and not the track's gaps, so that a logbook's long trips count too.
  const gaps: { km: number; truckId: string }[] = [];
  for (const { stepKm, truckId } of trucks.map(({ track }) => track)) {
    for (let fix = 0; fix < stepKm.length; fix++) {
      if (stepKm[fix] > LONGEST_STRAIGHT_KM) gaps.push({ km: stepKm[fix], truckId });
    }
  }
  if (gaps.length === 0) return [];
  const { km, truckId } = gaps.reduce((a, b) => (b.km > a.km ? b : a));
  const found =
    gaps.length === 1
      ? `a gap of ${Math.round(km)} km between two fixes of truck ${truckId}`
      : `${gaps.length} long gaps between fixes, the longest ${Math.round(km)} km by truck ${truckId}`;
  return [`Fleet "${name}" has ${found}. In a gap of over ${LONGEST_STRAIGHT_KM} km, no site counts as passed.`];
}
