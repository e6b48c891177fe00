import { SECONDS_PER_DAY } from '@haulwatt/domain';
import { counted } from '@haulwatt/domain/wording';
import { decimalMarkOf, mayBeGrouped, parseAmount } from '../cells/number.js';
import { isMissing } from '../cells/words.js';
import type { DropReason } from '../dropped.js';
import type { PlaceReader } from '../places/place-reader.js';
import { headerWords } from '../tables/headers.js';
import { cellAt, nameOf, type Row } from '../tables/table.js';
import { apartKm, reachKm } from '../track/reach.js';
import type { Frame } from './frame.js';
import type { Intake } from './intake.js';
import type { Candidates } from './layout.js';
import { filledCells } from './time-columns.js';
import type { TimeReader } from './time-reader.js';
import type { TruckFinder } from './truck-finder.js';

interface EndReaders {
  readonly times: TimeReader;
  readonly places: PlaceReader;
}

export interface TripReaders {
  readonly kind: 'trips';
  readonly start: EndReaders;
  readonly end: EndReaders;
}

/** People round the times in a logbook. */
const ROUNDING_SECONDS = 300;
/** A column in which most trips are longer than this is in metres, as Traccar's is. */
const LONGEST_TRIP_KM = 2000;
/** A Swedish mil is ten km. */
const KM_PER_UNIT: readonly (readonly [RegExp, number])[] = [
  [/^km$/, 1],
  [/^(m|meter|meters|metres)$/, 0.001],
  [/^(mi|miles?)$/, 1.609344],
  [/^mil$/, 10],
];

export function kmPerUnit(words: readonly string[]): number | undefined {
  return KM_PER_UNIT.find(([unit]) => words.some((word) => unit.test(word)))?.[1];
}

export async function readTrips(
  frame: Frame,
  found: Candidates,
  { start, end }: TripReaders,
  trucks: TruckFinder,
  intake: Intake,
): Promise<void> {
  const [distance, odometerBefore, odometerAfter] = [found.km, found.startOdometer, found.endOdometer].map((columns) =>
    kmReader(frame, columns?.[0], columns === found.km),
  );
  const sharesDate = end.times.columns.date !== undefined && end.times.columns.date === start.times.columns.date;
  let [unstated, tooShort] = [0, 0];
  let culprit = '';
  const blame = (reason: DropReason, text: string): DropReason => {
    culprit = text;
    return reason;
  };

  function take(row: Row): DropReason | undefined {
    let [startsAt, endsAt] = [start.times.read(row), end.times.read(row)];
    if (Number.isNaN(startsAt) && row.length > 0 && trucks.takeHeading(row)) return 'notData';
    const log = Number.isNaN(startsAt + endsAt) ? undefined : trucks.logFor(row);
    // In the hour that repeats, a time is its second reading if the first would come before what precedes it.
    const previous = log?.trips.at(-1);
    if (previous && previous.startsAt <= startsAt + start.times.laterSeconds && startsAt < previous.endsAt) {
      startsAt += start.times.laterSeconds;
    }
    if (endsAt < startsAt) endsAt += end.times.laterSeconds || (sharesDate ? SECONDS_PER_DAY : 0);
    if (!(endsAt >= startsAt)) return blame('badTime', `${start.times.textOf(row)} to ${end.times.textOf(row)}`);
    if (log === undefined) return blame('noVehicle', trucks.textOf(row));
    for (const { places } of [start, end]) {
      // Unlike a fix, a trip with no place takes its km with it, so the user must hear of it.
      if (places.read(row) !== undefined) return blame('badPosition', places.textOf(row));
    }
    const [from, to] = [start.places, end.places];
    const straightKm = apartKm(from.latMicrodegrees, from.lonMicrodegrees, to.latMicrodegrees, to.lonMicrodegrees);
    const [before, after] = [odometerBefore(row), odometerAfter(row)];
    const stated = distance(row) ?? (before === undefined || after === undefined ? undefined : after - before);
    // Where 1,234 may be either, it is over a thousand if the straight line is nearly that.
    const isThousands = stated !== undefined && mayBeGrouped(cellAt(row, found.km?.[0])) && straightKm > 300 * stated;
    const km = isThousands ? 1000 * stated : (stated ?? straightKm);
    if (!(km >= 0 && Math.max(km, straightKm / 2) <= reachKm(endsAt - startsAt + ROUNDING_SECONDS))) {
      return blame('badDistance', cellAt(row, found.km?.[0]));
    }
    if (stated === undefined) unstated++;
    if (km < 0.8 * straightKm - 10) tooShort++;
    log.trips.push({
      startsAt,
      endsAt,
      metres: Math.round(km * 1000),
      startLatMicrodegrees: from.latMicrodegrees,
      startLonMicrodegrees: from.lonMicrodegrees,
      endLatMicrodegrees: to.latMicrodegrees,
      endLonMicrodegrees: to.lonMicrodegrees,
    });
    return undefined;
  }

  await intake.takeRows(frame, take, () => culprit);
  const name = nameOf(frame.table);
  if (unstated > 0)
    intake.warnings.add(`${name} states no km for ${counted(unstated, 'trip')}; straight lines were used.`);
  if (tooShort > 0) {
    intake.warnings.add(
      `${name} states fewer km than the straight line for ${counted(tooShort, 'trip')}; check its unit.`,
    );
  }
}

/** Reads km, in the unit that the cell or else its header gives. Nothing for a blank, NaN for nonsense. */
function kmReader(frame: Frame, column: number | undefined, isDistance: boolean): (row: Row) => number | undefined {
  if (column === undefined) return () => undefined;
  const bare = (cell: string): string => cell.replace(/\s*[a-z]+\.?$/i, '');
  const header = frame.headers[column];

  const cells = filledCells(frame, column).map(bare);
  const allCells = frame.sample.slice(0, 50).flat();
  const fileMark = decimalMarkOf(allCells.filter((cell) => /^-?\d+[.,]\d+$/.test(cell)));
  // An odometer's 123,456 is no fraction, whereas a trip's 55,800 is.
  const mark = decimalMarkOf(cells) ?? (isDistance ? undefined : (fileMark ?? 'none'));
  const isMetres =
    isDistance && cells.filter((cell) => parseAmount(cell, mark) > LONGEST_TRIP_KM).length > cells.length / 2;
  const unit = kmPerUnit(headerWords(header)) ?? (isMetres ? 0.001 : 1);
  return (row) => {
    const cell = cellAt(row, column);
    const suffix = /[a-z]+(?=\.?$)/i.exec(cell)?.[0].toLowerCase();
    if (isMissing(cell)) return undefined;
    return parseAmount(bare(cell), mark) * (suffix === undefined ? unit : (kmPerUnit([suffix]) ?? Number.NaN));
  };
}
