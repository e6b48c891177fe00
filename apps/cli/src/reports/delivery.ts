import type { CheckedPhase, Delivery } from '@haulwatt/analysis';
import { share, wholeEuros } from '../terminal/format.js';
import { table } from '../terminal/table.js';

/** Promised against delivered shares, for the hold-out check and the winter replay. */
export function deliveryReport(phases: readonly CheckedPhase[]): string[] {
  const byTours = phases.some(({ investmentEur }) => investmentEur !== undefined);
  return byTours ? toursReport(phases) : trucksReport(phases);
}

function trucksReport(phases: readonly CheckedPhase[]): string[] {
  const rows = rowsOf(phases, (fleet) => [
    ...[fleet.threshold, fleet.promisedShare, fleet.strictShare, fleet.byDayShare].map(share),
    `${fleet.strictTruckCount}/${fleet.promisedTruckCount}`,
  ]);
  return [
    ...table(['Fleet', 'Phase', 'Stations', 'Threshold', 'Promised', 'Strictly', 'By day', 'Trucks that hold'], rows),
    '',
    'Strictly: the promised trucks that complete everything. By day: a diesel covers the days that they cannot.',
  ];
}

function toursReport(phases: readonly CheckedPhase[]): string[] {
  const rows = rowsOf(phases, (fleet) => [
    fleet.promisedTruckCount,
    ...[fleet.threshold, fleet.promisedShare, fleet.strictShare].map(share),
    fleet.spareDieselCount ?? 0,
  ]);
  const header = ['Fleet', 'Phase', 'Stations', 'Electric trucks', 'Threshold', 'Promised', 'Delivered'];
  return [
    ...table([...header, 'Spare diesels'], rows),
    '',
    'Delivered: the dispatcher gives the same electric trucks the best tours that they can drive, and diesels the rest.',
    ...savingsReport(phases),
  ];
}

function savingsReport(phases: readonly CheckedPhase[]): string[] {
  const rows = phases.flatMap((phase, index) =>
    [...phase.fleets, ...(phase.fleets.length > 1 ? [{ ...phase, name: 'All fleets' }] : [])].flatMap(
      ({ name, promisedSavingEurAYear: promised, savingEurAYear: later }) => {
        if (promised === undefined || later === undefined) return [];
        return [
          [name, index + 1, wholeEuros(promised), wholeEuros(later), promised > 0 ? share(later / promised) : '-'],
        ];
      },
    ),
  );
  if (rows.length === 0) return [];
  return [
    '',
    ...table(['Fleet', 'Phase', 'Saving promised (EUR/year)', 'Saving on the later days', 'Kept'], rows),
    '',
    'The later saving pays for all that the plan has bought, and for any further chargers and spare diesels that those days need.',
  ];
}

function rowsOf(
  phases: readonly CheckedPhase[],
  cellsOf: (fleet: Delivery) => (string | number)[],
): (string | number)[][] {
  return phases.flatMap((phase, index) =>
    phase.fleets.map((fleet) => [fleet.name, index + 1, phase.stations, ...cellsOf(fleet)]),
  );
}
