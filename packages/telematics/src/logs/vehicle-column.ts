import { labelOfFile, looksLikeId, namesTrip } from '../cells/truck-id.js';
import { isMissing } from '../cells/words.js';
import { isPartName } from '../files/partitions.js';
import { quoted } from '../quoted.js';
import { headerWords } from '../tables/headers.js';
import { cellAt, isBlankRow, nameOf, type Row } from '../tables/table.js';
import type { Sighting } from '../track/pieces.js';
import { ColumnEvidence } from './column-evidence.js';
import { type Frame, rowsOf } from './frame.js';
import { guessVehicle } from './guess-vehicle.js';
import type { Candidates } from './layout.js';
import { trackNameColumn } from './track-names.js';
import {
  closeCall,
  columnName,
  headsOtherThing,
  holdsIds,
  NAME_THE_COLUMN,
  type VehicleColumn,
} from './vehicle-choice.js';

/** Enough to see several trucks in a file that has them one after another. */
const ROWS_JUDGED = 100_000;
/** A column that is headed as the vehicle is checked on the first rows only, since nearly every file has one. */
const ROWS_CHECKED = 100;
const PERIOD_KEY =
  /^(year|month|week|day|hour|minute|date|dt|ds|yyyy|mm|dd|hh|ar|manad|vecka|dag|jahr|monat|woche|tag|stunde|bucket|shard|part|partition)$/;

/** Finds the column that tells trucks apart: by its header where that is clear, and otherwise by the rows. */
export async function findVehicleColumn(
  frame: Frame,
  found: Candidates,
  used: readonly number[],
  isChosen: boolean,
  sightingIn: (row: Row) => Sighting | undefined,
): Promise<VehicleColumn> {
  const { vehicle = [], maybeVehicle, trailer = [], startOther, endOther, ...others } = found;
  const judged = async (): Promise<ColumnEvidence> =>
    new ColumnEvidence(await rowsOf(frame, ROWS_JUDGED, (row) => row.length > 1 && !isBlankRow(row)), sightingIn);
  if (frame.table.hasFixedAxes && !isChosen) return trackNameColumn(frame, found, judged);

  const isFilled = (column: number): boolean => frame.sample.some((row) => !isMissing(cellAt(row, column)));
  const known = [...used, ...Object.values(others).flat()];
  const unknown = [...frame.headers.keys()].filter((column) => !known.includes(column));
  const named = vehicle.filter(isFilled);
  if (named.length > 0) {
    if (isChosen && named.length === 1) return { column: named[0] };
    const choice = named.length === 1 ? { column: named[0] } : bestNamed(frame, named, await judged());
    const rivals = unknown.filter((column) => column !== choice.column && !trailer.includes(column));
    const head = new ColumnEvidence(frame.sample.slice(0, ROWS_CHECKED), sightingIn);
    return { warning: doubtOfNamed(frame, head, choice.column, rivals), ...choice };
  }
  if (vehicle.length > 0) {
    // The folder of a partitioned set's rows with no id is no truck of its own.
    if (frame.partitions.includes(vehicle[0])) return { column: vehicle[0] };
    const isNamed = (row: Row): boolean => !isMissing(cellAt(row, vehicle[0])) && sightingIn(row) !== undefined;
    if ((await rowsOf(frame, 1, isNamed)).length > 0) return { column: vehicle[0] };
  }

  const blank = vehicle.length > 0 ? quoted(frame.headers[vehicle[0]]) : undefined;
  const asOneTruck = blank && `${nameOf(frame.table)} was read as one truck, since its column ${blank} is empty.`;
  const decide = (evidence: ColumnEvidence): VehicleColumn => {
    const guess = guessVehicle(frame, found, unknown, evidence);
    if (guess.column !== undefined) return guess;
    return partitionColumn(frame, unknown) ?? { warning: guess.warning ?? asOneTruck };
  };
  if (!unknown.some(isFilled)) return partitionColumn(frame, unknown) ?? { warning: asOneTruck };
  const evidence = await judged();
  return { ...decide(evidence), basis: { evidence, decide } };
}

/** "Vehicle" may hold the make, with the plate beside it. A tracker may be replaced, and a name may be changed. */
function bestNamed(
  frame: Frame,
  named: readonly number[],
  evidence: ColumnEvidence,
): VehicleColumn & { column: number } {
  const complete = named.filter((column) => evidence.isComplete(column));
  const ofTrucks = complete.filter((column) => !/device|tracker|imei|ger.t/i.test(frame.headers[column]));
  const likely = [ofTrucks, complete].find(({ length }) => length > 0) ?? named;
  const finest = likely.reduce((best, it) =>
    evidence.valuesOf(it).length > evidence.valuesOf(best).length ? it : best,
  );
  const rival = likely.find((it) => it !== finest && !evidence.agree(finest, it) && !evidence.isOutdone(it, finest));
  if (rival === undefined) return { column: finest };
  const isLasting = (column: number): boolean =>
    headerWords(frame.headers[column]).some((word) => /^(id|vin)$/.test(word));
  const prefersRival =
    evidence.isOutdone(finest, rival) ||
    (isLasting(rival) && !isLasting(finest) && evidence.valuesOf(rival).length > evidence.valuesOf(finest).length / 3);
  const [column, other] = prefersRival ? [rival, finest] : [finest, rival];
  return { column, warning: closeCall(frame, evidence, column, other) };
}

/** A header is believed, but the user is told if its trucks are in several places at once and another column's are not. */
function doubtOfNamed(
  frame: Frame,
  head: ColumnEvidence,
  column: number,
  others: readonly number[],
): string | undefined {
  const ids = others.filter(
    (it) =>
      !headsOtherThing(frame.headers[it]) &&
      head.isComplete(it) &&
      head.repeats(it) &&
      head.valuesOf(it).length > 1 &&
      holdsIds(head, it),
  );
  const rival = ids.find((it) => head.fitOf(column).leaps > head.rows.length / 4 && head.isOutdone(column, it));
  return rival === undefined ? undefined : closeCall(frame, head, column, rival);
}

/** The parts of a data set have no names of their own, so a folder such as `wagen=AB123` names their truck. */
function partitionColumn(frame: Frame, unknown: readonly number[]): VehicleColumn | undefined {
  const { source } = frame.table;
  const folderOf = (column: number): string => cellAt(frame.sample[0] ?? [], column);
  const keys = frame.partitions.filter(
    (it) =>
      unknown.includes(it) &&
      !PERIOD_KEY.test(headerWords(frame.headers[it]).at(-1) ?? '') &&
      (folderOf(it) === '' || !namesTrip(folderOf(it))),
  );
  if (keys.length === 0 || !(isPartName(source.name) || labelOfFile(source).name.includes('='))) return undefined;
  const column = keys.findLast((it) => folderOf(it) === '' || looksLikeId(folderOf(it))) ?? keys[keys.length - 1];
  const rival = keys.findLast((it) => it !== column);
  const other = rival === undefined ? '' : `, rather than ${columnName(frame, rival)},`;
  return {
    column,
    warning: `The partition folders ${columnName(frame, column)}${other} were taken to name the trucks. If they do not, ${NAME_THE_COLUMN}.`,
  };
}
