import type { DropReason } from '../dropped.js';
import type { PositionReader } from '../places/position-reader.js';
import type { Row } from '../tables/table.js';
import { kmBetween } from '../track/reach.js';
import { type GrowingLog, NO_POSITION, SIGNAL } from '../track/truck-log.js';
import type { Frame } from './frame.js';
import type { Intake } from './intake.js';
import type { Candidates } from './layout.js';
import { type DoubtfulRow, settleRepeatedHours } from './repeated-hour.js';
import { type DatedRows, rowsPastMidnight } from './service-days.js';
import { signalReader } from './signal-reader.js';
import type { TimeReader } from './time-reader.js';
import type { TruckFinder } from './truck-finder.js';
import { invalidityReader } from './validity.js';

export interface FixReaders {
  readonly kind: 'fixes';
  readonly times: TimeReader;
  /** Absent for a file of ignition events. */
  readonly positions?: PositionReader;
}

export async function readFixes(
  frame: Frame,
  found: Candidates,
  { times, positions }: FixReaders,
  trucks: TruckFinder,
  intake: Intake,
): Promise<void> {
  const { signalsIn, odometerIn } = signalReader(frame, found, intake);
  const invalidityIn = invalidityReader(frame, found);
  const doubts = new Map<GrowingLog, DoubtfulRow[]>();
  /** Kept only where the date has a column of its own, since it may be that of a service day. */
  const walls = new Map<GrowingLog, number[]>();
  const { date } = times.columns;

  function take(row: Row): DropReason | undefined {
    const seconds = times.read(row);
    if (Number.isNaN(seconds)) return row.length === 0 ? 'badRow' : trucks.takeHeading(row) ? 'notData' : undated(row);
    const invalid = invalidityIn === undefined ? 0 : invalidityIn(row);
    const signals = signalsIn(row) | invalid;
    const fault = positions === undefined ? 'noPosition' : positions.read(row);
    // An invalid fix that has a position is kept for cleaning, which can tell a sleeping receiver from a lost one.
    if (fault !== undefined && invalid) return 'markedInvalid';
    if (fault !== undefined && (fault !== 'noPosition' || (signals & SIGNAL.ignition) === 0)) return fault;
    const log = trucks.logFor(row);
    if (log === undefined) return invalid ? 'markedInvalid' : 'noVehicle';
    if (date !== undefined && walls.get(log)?.push(times.lastWall) === undefined) walls.set(log, [times.lastWall]);
    if (times.laterSeconds !== 0) {
      const doubt = { row: log.length, laterSeconds: times.laterSeconds };
      if (doubts.get(log)?.push(doubt) === undefined) doubts.set(log, [doubt]);
    }
    if (fault !== undefined || positions === undefined) log.add(seconds, NO_POSITION, 0, signals & SIGNAL.ignition, 0);
    else log.add(seconds, positions.latMicrodegrees, positions.lonMicrodegrees, signals, odometerIn(row));
    return undefined;
  }

  function undated(row: Row): DropReason {
    if (positions !== undefined && !invalidityIn?.(row) && positions.read(row) === undefined) {
      trucks.logFor(row)?.addUndated(positions.latMicrodegrees, positions.lonMicrodegrees);
    }
    return 'badTime';
  }

  const culprit = (row: Row, reason: DropReason): string =>
    (reason === 'badTime' ? times : reason === 'noVehicle' ? trucks : positions)?.textOf(row) ?? '';
  await intake.takeRows(frame, take, (row, reason) => (reason === 'badRow' ? '' : culprit(row, reason)));
  const dated = [...walls].map(([log, written]) => datedFixes(log, trucks.firstRowIn(log), written));
  for (const [truck, late] of rowsPastMidnight(frame, date, dated, intake).entries()) {
    const { log } = dated[truck];
    const doubtful = moveToNextDay(dated[truck], late, times, doubts.get(log) ?? []);
    if (doubtful.length === 0) doubts.delete(log);
    else doubts.set(log, doubtful);
  }
  for (const [log, rows] of doubts) settleRepeatedHours(log.fixes, trucks.firstRowIn(log), log.length, rows);
}

/** The fixes that one table added to a log, from its row `first` on. */
interface DatedFixes extends DatedRows {
  readonly log: GrowingLog;
  readonly first: number;
}

function datedFixes(log: GrowingLog, first: number, walls: readonly number[]): DatedFixes {
  const isPlaced = (row: number): boolean => log.fixes.latMicrodegrees[first + row] !== NO_POSITION;
  const kmApart = (from: number, to: number): number =>
    isPlaced(from) && isPlaced(to) ? kmBetween(log.fixes, first + from, first + to) : Number.NaN;
  return { log, first, walls, kmBetween: kmApart };
}

/** Returns the rows that are in the repeated hour afterwards, since a moved row may enter it or leave it. */
function moveToNextDay(
  { log, first, walls }: DatedFixes,
  late: readonly number[],
  times: TimeReader,
  doubts: readonly DoubtfulRow[],
): DoubtfulRow[] {
  const moved = new Set(late.map((row) => first + row));
  const doubtful = doubts.filter(({ row }) => !moved.has(row));
  for (const row of moved) {
    log.fixes.seconds[row] = times.dayAfter(walls[row - first], log.fixes.seconds[row]);
    if (times.laterSeconds !== 0) doubtful.push({ row, laterSeconds: times.laterSeconds });
  }
  return doubtful.sort((a, b) => a.row - b.row);
}
