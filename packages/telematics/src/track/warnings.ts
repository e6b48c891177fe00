import { MICRODEGREES_PER_DEGREE, type Track } from '@haulwatt/domain';
import { counted, figure, someOf } from '@haulwatt/domain/wording';
import type { Dropped } from '../dropped.js';

import { lookSwapped } from '../places/plausibility.js';

const NOTABLE_FALSE_SHARE = 0.1;
const NOTABLE_GAP_SHARE = 0.25;
/** Past this many trucks with one kind of fault, the others are only named. */
const TRUCKS_DESCRIBED = 5;

export interface Cleaned {
  readonly track: Track;
  readonly dropped: Dropped;
}

interface Fault {
  readonly ofOthers: string;
  describe(cleaned: Cleaned): string | undefined;
}

const FAULTS: readonly Fault[] = [
  {
    ofOthers: 'have no positions',
    describe: ({ track }) => (track.fixes.seconds.length === 0 ? 'has no positions, and is left out' : undefined),
  },
  {
    ofOthers: 'have many false fixes',
    describe({ track, dropped: { falseFix = 0 } }) {
      const all = track.fixes.seconds.length + falseFix;
      if (falseFix <= NOTABLE_FALSE_SHARE * all) return undefined;
      return `could not have driven to ${figure(falseFix)} of its ${figure(all)} fixes, which were dropped as false; check that its times are right and that no other truck shares its id`;
    },
  },
  {
    ofOthers: 'look swapped',
    describe({ track: { fixes } }) {
      const middle = fixes.seconds.length >> 1;
      const [lat, lon] = [fixes.latMicrodegrees, fixes.lonMicrodegrees].map(
        (axis) => axis[middle] / MICRODEGREES_PER_DEGREE,
      );
      return middle > 0 && lookSwapped([{ lat, lon }])
        ? 'is far from any town, so its latitude and longitude look swapped'
        : undefined;
    },
  },
  {
    ofOthers: 'have trips that overlap',
    describe: ({ dropped: { overlappingTrip } }) =>
      overlappingTrip === undefined
        ? undefined
        : `has ${counted(overlappingTrip, 'trip')} left out for overlapping other trips or GPS fixes`,
  },
  {
    ofOthers: 'have over a quarter of their km in gaps',
    describe({ track: { km, gaps } }) {
      const gapKm = gaps.reduce((sum, gap) => sum + gap.km, 0);
      if (gapKm <= Math.max(1, NOTABLE_GAP_SHARE * km)) return undefined;
      return `has ${figure(gapKm)} of its ${figure(km)} km in ${counted(gaps.length, 'gap')}, counted as straight lines, so it probably drove further`;
    },
  },
];

/** What a user should know before trusting these tracks. */
export function trackWarnings(trucks: readonly Cleaned[]): string[] {
  return FAULTS.flatMap(({ describe, ofOthers }) => {
    const found = trucks.flatMap((truck) => {
      const fault = describe(truck);
      return fault === undefined ? [] : [{ id: truck.track.truckId, fault }];
    });
    const described = found.length > TRUCKS_DESCRIBED + 1 ? found.slice(0, TRUCKS_DESCRIBED) : found;
    const others = found.slice(described.length).map(({ id }) => id);
    const warnings = described.map(({ id, fault }) => `Truck ${id} ${fault}.`);
    return others.length === 0
      ? warnings
      : [...warnings, `${others.length} more trucks ${ofOthers}: ${someOf(others, 10)}.`];
  });
}
