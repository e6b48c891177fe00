import { IGNITION, isNo, parseIgnitionEvent, parseIgnitionState } from '../cells/ignition.js';
import type { DropReason } from '../dropped.js';
import type { PositionReader } from '../places/position-reader.js';
import { quoted } from '../quoted.js';
import { cellAt, nameOf, type Row } from '../tables/table.js';
import type { Frame } from './frame.js';
import type { Intake } from './intake.js';
import type { Candidates } from './layout.js';
import { type DoubtfulRow, settleRepeatedHours } from './repeated-hour.js';
import { filledCells } from './time-columns.js';
import type { TimeReader } from './time-reader.js';
import type { TruckFinder } from './truck-finder.js';
import { type GrowingLog, NO_POSITION } from './truck-log.js';

export interface FixReaders {
  readonly kind: 'fixes';
  readonly times: TimeReader;
  /** Absent for a file of ignition events. */
  readonly positions?: PositionReader;
}

const MOST_CODES_REMEMBERED = 1000;

export async function readFixes(
  frame: Frame,
  found: Candidates,
  { times, positions }: FixReaders,
  trucks: TruckFinder,
  intake: Intake,
): Promise<void> {
  const ignitionIn = ignitionReader(frame, found, intake);
  const validity =
    found.valid && codeReader(found.valid[0], (cell) => Number(isNo(cell) || /^(v|invalid)$/i.test(cell)));
  const doubts = new Map<GrowingLog, DoubtfulRow[]>();
  const firstRows = intake.lengths();

  function take(row: Row): DropReason | undefined {
    const seconds = times.read(row);
    if (Number.isNaN(seconds)) return row.length === 0 ? 'badRow' : trucks.takeHeading(row) ? 'notData' : 'badTime';
    const ignition = ignitionIn === undefined ? IGNITION.unknown : ignitionIn(row);
    const fault = validity?.(row) ? 'markedInvalid' : positions === undefined ? 'noPosition' : positions.read(row);
    if (fault !== undefined && (fault !== 'noPosition' || ignition === IGNITION.unknown)) return fault;
    const log = trucks.logFor(row);
    if (log === undefined) return 'noVehicle';
    if (times.laterSeconds !== 0) {
      const doubt = { row: log.length, laterSeconds: times.laterSeconds };
      if (doubts.get(log)?.push(doubt) === undefined) doubts.set(log, [doubt]);
    }
    if (fault !== undefined || positions === undefined) log.add(seconds, NO_POSITION, 0, ignition);
    else log.add(seconds, positions.latMicrodegrees, positions.lonMicrodegrees, ignition);
    return undefined;
  }

  const culprit = (row: Row, reason: DropReason): string =>
    (reason === 'badTime' ? times : reason === 'noVehicle' ? trucks : positions)?.textOf(row) ?? '';
  await intake.takeRows(frame, take, (row, reason) => (reason === 'badRow' ? '' : culprit(row, reason)));
  for (const [log, rows] of doubts) settleRepeatedHours(log.fixes, firstRows.get(log) ?? 0, log.length, rows);
}

/** Reads a column of a few codes, parsing each only once. */
function codeReader(column: number, parse: (cell: string) => number): (row: Row) => number {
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

function ignitionReader(frame: Frame, found: Candidates, intake: Intake): ((row: Row) => number) | undefined {
  const column = found.ignition?.[0];
  if (column === undefined) {
    const event = found.event?.find((it) => filledCells(frame, it).some(parseIgnitionEvent)) ?? found.event?.[0];
    return event === undefined ? undefined : codeReader(event, parseIgnitionEvent);
  }
  const warn = (code: string): void => {
    const place = `The ignition column ${quoted(frame.headers[column])} of ${nameOf(frame.table)}`;
    intake.warnings.add(`${place} has the unknown code ${quoted(code)}, which was ignored; stops come from positions.`);
  };
  const codes = [...new Set(frame.sample.map((row) => cellAt(row, column)))];
  // Beside a 2, it is no longer sure what 0 and 1 mean.
  const oddNumber = codes.find((code) => /^\d$/.test(code) && parseIgnitionState(code) === undefined);
  if (oddNumber !== undefined) {
    warn(oddNumber);
    return undefined;
  }
  let hasWarned = false;
  return codeReader(column, (cell) => {
    const state = parseIgnitionState(cell);
    if (state === undefined && !hasWarned) warn(cell);
    hasWarned ||= state === undefined;
    return state ?? IGNITION.unknown;
  });
}
