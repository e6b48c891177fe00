import type { CheckedPhase } from '@haulwatt/analysis';
import { share } from '../terminal/format.js';
import { table } from '../terminal/table.js';

/** Promised against delivered shares, for the hold-out check and the winter replay. */
export function deliveryReport(phases: readonly CheckedPhase[]): string[] {
  const rows = phases.flatMap(({ stations, fleets }, phase) =>
    fleets.map((fleet) => [
      fleet.name,
      phase + 1,
      stations,
      ...[fleet.threshold, fleet.promisedShare, fleet.strictShare, fleet.byDayShare].map(share),
      `${fleet.strictTruckCount}/${fleet.promisedTruckCount}`,
    ]),
  );
  return [
    ...table(['Fleet', 'Phase', 'Stations', 'Threshold', 'Promised', 'Strictly', 'By day', 'Trucks that hold'], rows),
    '',
    'Strictly: the promised trucks that complete everything. By day: a diesel covers the days that they cannot.',
  ];
}
