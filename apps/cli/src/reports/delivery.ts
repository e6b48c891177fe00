import type { CheckedPhase, Delivery } from '@haulwatt/analysis';
import { share, wholeEuros } from '../terminal/format.js';
import { table } from '../terminal/table.js';
import { expectedCells, expectedSavingCells, hasExpected, RANGE_NOTE } from './expected.js';

/** Promised against delivered shares, for the hold-out check and the winter replay. */
export function deliveryReport(phases: readonly CheckedPhase[]): string[] {
  const byTours = phases.some(({ investmentEur }) => investmentEur !== undefined);
  return byTours ? toursReport(phases) : trucksReport(phases);
}

/** Only the hold-out check states what was expected. */
function expectedColumns(phases: readonly CheckedPhase[]): {
  readonly header: string[];
  readonly cells: (fleet: Delivery) => string[];
  readonly notes: string[];
} {
  if (!hasExpected(phases)) return { header: [], cells: () => [], notes: [] };
  const notes = [`Expected: what the plan said to expect on other weeks, from the earlier days alone. ${RANGE_NOTE}`];
  return { header: ['Expected', 'Range'], cells: expectedCells, notes };
}

function trucksReport(phases: readonly CheckedPhase[]): string[] {
  const expected = expectedColumns(phases);
  const rows = rowsOf(phases, (fleet) => [
    ...[fleet.threshold, fleet.promisedShare].map(share),
    ...expected.cells(fleet),
    ...[fleet.strictShare, fleet.byDayShare].map(share),
    `${fleet.strictTruckCount}/${fleet.promisedTruckCount}`,
  ]);
  return [
    ...table(
      [
        'Fleet',
        'Phase',
        'Stations',
        'Threshold',
        'Promised',
        ...expected.header,
        'Strictly',
        'By day',
        'Trucks that hold',
      ],
      rows,
    ),
    '',
    ...expected.notes,
    'Strictly: the promised trucks that complete everything. By day: a diesel covers the days that they cannot.',
  ];
}

function toursReport(phases: readonly CheckedPhase[]): string[] {
  const expected = expectedColumns(phases);
  const rows = rowsOf(phases, (fleet) => [
    fleet.promisedTruckCount,
    ...[fleet.threshold, fleet.promisedShare].map(share),
    ...expected.cells(fleet),
    share(fleet.strictShare),
    fleet.spareDieselCount ?? 0,
  ]);
  const header = [
    'Fleet',
    'Phase',
    'Stations',
    'Electric trucks',
    'Threshold',
    'Promised',
    ...expected.header,
    'Delivered',
  ];
  return [
    ...table([...header, 'Spare diesels'], rows),
    '',
    ...expected.notes,
    'Delivered: the dispatcher gives the same electric trucks the best tours that they can drive, and diesels the rest.',
    ...savingsReport(phases),
  ];
}

function savingsReport(phases: readonly CheckedPhase[]): string[] {
  const rows = phases.flatMap((phase, index) =>
    [...phase.fleets, ...(phase.fleets.length > 1 ? [{ ...phase, name: 'All fleets' }] : [])].flatMap(
      ({ name, promisedSavingEurAYear: promised, savingEurAYear: later, ...expected }) => {
        if (promised === undefined || later === undefined) return [];
        return [
          [
            name,
            index + 1,
            wholeEuros(promised),
            ...expectedSavingCells(expected),
            wholeEuros(later),
            promised > 0 ? share(later / promised) : '-',
          ],
        ];
      },
    ),
  );
  if (rows.length === 0) return [];
  return [
    '',
    ...table(
      ['Fleet', 'Phase', 'Saving promised (EUR/year)', 'Expected', 'Range', 'Saving on the later days', 'Kept'],
      rows,
    ),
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
