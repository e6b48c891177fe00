import type { DropReason } from '../dropped.js';
import type { PositionReader } from '../places/position-reader.js';
import type { Row } from '../tables/table.js';
import { type GrowingLog, NO_POSITION, SIGNAL } from '../track/truck-log.js';
import type { Frame } from './frame.js';
import type { Intake } from './intake.js';
import type { Candidates } from './layout.js';
import { type DoubtfulRow, settleRepeatedHours } from './repeated-hour.js';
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
  for (const [log, rows] of doubts) settleRepeatedHours(log.fixes, trucks.firstRowIn(log), log.length, rows);
}
