import { type Fleet, TOLERANCE_KM, type Track, truckKm } from '@haulwatt/domain';
import type { FleetTracks } from './input.js';
import { LONGEST_STRAIGHT_KM } from './route.js';

const MUCH_IN_GAPS = 0.1;
const MOST_TRUCKS_NAMED = 5;

/** What makes this fleet's share less sure than it looks. */
export function fleetWarnings(fleet: Fleet, { trucks }: FleetTracks): string[] {
  const unproven = fleet.trucks
    .filter((truck) => truckKm(truck) <= truck.rangeKm + TOLERANCE_KM)
    .map((truck) => truck.id);
  const patchy = trucks
    .map(({ track }) => ({ id: track.truckId, share: shareInGaps(track) }))
    .filter(({ share }) => share > MUCH_IN_GAPS)
    .sort((a, b) => b.share - a.share)
    .map(({ id, share }) => `${id} ${Math.round(share * 100)}%`);
  const warning = (named: readonly string[], fault: string, effect: string): string[] => {
    if (named.length === 0) return [];
    const count = named.length === 1 ? '1 truck' : `${named.length} trucks`;
    return [`Fleet "${fleet.name}" has ${count} ${fault} (${shortList(named)}). ${effect}`];
  };
  return [
    ...warning(
      unproven,
      'whose whole log fits in one battery',
      'Such a truck counts as electric with no station at all, which proves nothing.',
    ),
    ...warning(
      patchy,
      `with over ${MUCH_IN_GAPS * 100}% of the km in gaps between fixes`,
      `The way across a gap is unknown, and no site counts as passed in one of over ${LONGEST_STRAIGHT_KM} km.`,
    ),
  ];
}

export function shareInGaps(track: Track): number {
  return track.km === 0 ? 0 : track.gaps.reduce((sum, gap) => sum + gap.km, 0) / track.km;
}

function shortList(items: readonly string[]): string {
  const more = items.length - MOST_TRUCKS_NAMED;
  return `${items.slice(0, MOST_TRUCKS_NAMED).join(', ')}${more > 0 ? ` and ${more} more` : ''}`;
}
