import { SATELLITES_IN_BRACKETS } from '../cells/coordinate.js';
import { IGNITION, parseIgnitionEvent, parseIgnitionState } from '../cells/ignition.js';
import { decimalMarkOf, parseAmount, parsePlainDecimal } from '../cells/number.js';
import { quoted } from '../quoted.js';
import { headerWords } from '../tables/headers.js';
import { cellAt, nameOf, type Row } from '../tables/table.js';
import { SIGNAL } from '../track/truck-log.js';
import { kmPerUnit, withoutUnit } from './distances.js';
import type { Frame } from './frame.js';
import type { Intake } from './intake.js';
import type { Candidates } from './layout.js';
import { filledCells, firstFilled } from './time-columns.js';

const MOST_CODES_REMEMBERED = 1000;
/** Under a walk in km/h, mph, knots and m/s alike, so the unit need not be known. */
const STANDING_SPEED = 1;
/** A fix that is coarser than a stop is wide cannot tell standing from driving. */
const COARSE = { metres: 200, hdop: 20, satellites: 3 };

/** Reads what a row says beside its time and place, as far as the table has columns for it. */
export interface SignalReader {
  /** A value of `IGNITION` with bits of `SIGNAL`. */
  signalsIn(row: Row): number;
  /** 0 where the row has none. */
  odometerIn(row: Row): number;
}

export function signalReader(frame: Frame, found: Candidates, intake: Intake): SignalReader {
  const filled = (columns: readonly number[] | undefined): number | undefined => firstFilled(frame, columns);
  const judged = (columns: readonly number[] | undefined, judge: (value: number) => number): Reader[] => {
    const column = filled(columns);
    return column === undefined ? [] : [(row) => judge(numberAt(row, column, undefined))];
  };
  const coarseIf = (isCoarse: boolean): number => (isCoarse ? SIGNAL.coarse : 0);
  const bySatellites = (count: number): number => coarseIf(count >= 0 && count < COARSE.satellites);
  const worstAccuracy = /dop/i.test(cellAt(frame.headers, filled(found.accuracy))) ? COARSE.hdop : COARSE.metres;
  const joined = filled(found.position);
  const hasCount = joined !== undefined && filledCells(frame, joined).some((cell) => SATELLITES_IN_BRACKETS.test(cell));

  const odometer = filled(found.odometer);
  const cells = odometer === undefined ? [] : filledCells(frame, odometer);
  const unit =
    odometer === undefined ? undefined : kmPerUnit(headerWords(`${frame.headers[odometer]} ${cells[0] ?? ''}`));
  // An odometer's 123,456 is no fraction.
  const mark = decimalMarkOf(cells.map(withoutUnit)) ?? 'none';

  const readers: Reader[] = [
    ...ignitionReaders(frame, found, intake),
    ...judged(found.speed, (speed) => (speed >= STANDING_SPEED ? SIGNAL.moving : speed >= 0 ? SIGNAL.standing : 0)),
    ...judged(found.accuracy, (accuracy) => coarseIf(accuracy > worstAccuracy)),
    ...judged(found.satellites, bySatellites),
    ...(hasCount ? [(row: Row) => bySatellites(Number(SATELLITES_IN_BRACKETS.exec(cellAt(row, joined))?.[1]))] : []),
  ];
  const constant = unit === undefined ? 0 : SIGNAL.odometerInKm;
  const together: Reader = (row) => {
    let signals = constant;
    for (let reader = 0; reader < readers.length; reader++) signals |= readers[reader](row);
    return signals;
  };
  return {
    signalsIn: readers.length === 1 && constant === 0 ? readers[0] : together,
    odometerIn: odometer === undefined ? () => 0 : (row) => numberAt(row, odometer, mark) * (unit ?? 1) || 0,
  };
}

type Reader = (row: Row) => number;

/** NaN for a blank, or for what is no number. */
function numberAt(row: Row, column: number, mark: string | undefined): number {
  const cell = column < row.length ? row[column] : '';
  const plain = parsePlainDecimal(cell);
  // Only a number under a thousand can have been read wrongly for a mark that groups digits.
  if (cell === '' || plain >= 1000 || (mark === undefined && !Number.isNaN(plain))) return plain;
  return parseAmount(withoutUnit(cell.trim()), mark);
}

/** Reads a column of a few codes, parsing each only once. */
export function codeReader(column: number, parse: (cell: string) => number): Reader {
  const codes = new Map<string, number>();
  let lastCell = '';
  let lastCode = parse('');
  return (row) => {
    const cell = column < row.length ? row[column] : '';
    if (cell === lastCell) return lastCode;
    lastCell = cell;
    lastCode = codes.get(cell) ?? parse(cell.trim());
    if (codes.size < MOST_CODES_REMEMBERED) codes.set(cell, lastCode);
    return lastCode;
  };
}

function ignitionReaders(frame: Frame, found: Candidates, intake: Intake): Reader[] {
  const column = found.ignition?.[0];
  if (column === undefined) {
    const event = found.event?.find((it) => filledCells(frame, it).some(parseIgnitionEvent)) ?? found.event?.[0];
    return event === undefined ? [] : [codeReader(event, parseIgnitionEvent)];
  }
  const warn = (code: string): void => {
    const name = nameOf(frame.table);
    const place = `The ignition column ${quoted(frame.headers[column])} of ${name}`;
    intake.warn(
      'signals',
      name,
      `${place} has the unknown code ${quoted(code)}, which was ignored; stops come from positions.`,
    );
  };
  const codes = [...new Set(frame.sample.map((row) => cellAt(row, column)))];
  // Beside a 2, it is no longer sure what 0 and 1 mean.
  const oddNumber = codes.find((code) => /^\d$/.test(code) && parseIgnitionState(code) === undefined);
  if (oddNumber !== undefined) {
    warn(oddNumber);
    return [];
  }
  let hasWarned = false;
  return [
    codeReader(column, (cell) => {
      const state = parseIgnitionState(cell);
      if (state === undefined && !hasWarned) warn(cell);
      hasWarned ||= state === undefined;
      return state ?? IGNITION.unknown;
    }),
  ];
}
