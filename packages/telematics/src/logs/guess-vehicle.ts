import { parseIgnitionState } from '../cells/ignition.js';
import { outranksWord } from '../cells/truck-id.js';
import { nameOf } from '../tables/table.js';
import type { ColumnEvidence } from './column-evidence.js';
import type { Frame } from './frame.js';
import type { Candidates } from './layout.js';
import {
  closeCall,
  columnName,
  costOf,
  headsIds,
  headsOtherThing,
  holdsIds,
  NAME_THE_COLUMN,
  oddsAgainst,
  type VehicleColumn,
} from './vehicle-choice.js';

/** A column that costs no more than this many times the best one is a close call. */
const CLOSE_COST = 2;

/**
 * Where no header says for sure which column names the trucks, finds the one among `spare` that makes the best tracks.
 * Taking several trucks for one would be a silent misread, so a doubt is always told.
 */
export function guessVehicle(
  frame: Frame,
  { maybeVehicle = [], trailer = [] }: Candidates,
  spare: readonly number[],
  evidence: ColumnEvidence,
): VehicleColumn {
  const usable = spare.filter(
    (column) =>
      evidence.isComplete(column) && !evidence.valuesOf(column).some((cell) => /^-?\d+[.,]\d*[1-9]/.test(cell)),
  );
  const isState = (column: number): boolean =>
    !holdsIds(evidence, column) && evidence.valuesOf(column).length > 1 && evidence.takesTurns(column);
  const states = maybeVehicle.filter(
    (column) => usable.includes(column) && evidence.repeats(column) && isState(column),
  );
  const repeating = usable.filter((column) => evidence.repeats(column) && !states.includes(column));
  const cost = (column: number): number =>
    costOf(evidence, column, oddsAgainst(frame, evidence, column) / (maybeVehicle.includes(column) ? 2 : 1));
  const ranked = partingColumns(frame, evidence, usable, repeating).sort(
    (a, b) => Number(trailer.includes(a)) - Number(trailer.includes(b)) || cost(a) - cost(b),
  );
  const rivalsOf = (column: number): number[] =>
    ranked.filter(
      (it) => it !== column && !trailer.includes(it) && costOf(evidence, it) <= CLOSE_COST * costOf(evidence, column),
    );

  const worded = maybeVehicle.filter((column) => repeating.includes(column));
  // Two trucks may have the same name, but not the same id.
  const better = ranked.find(
    (it) =>
      worded.length > 0 &&
      (worded.includes(it) || holdsIds(evidence, it)) &&
      !trailer.includes(it) &&
      evidence.isOutdone(worded[0], it),
  );
  const headed = better ?? worded.at(0) ?? ranked.slice(0, 1).find((it) => maybeVehicle.includes(it));
  if (headed !== undefined) {
    const isRival = (it: number): boolean =>
      (worded.includes(it) || (holdsIds(evidence, it) && !headsOtherThing(frame.headers[it]))) &&
      !evidence.agree(headed, it);
    const rival = maybeVehicle.includes(headed) ? rivalsOf(headed).find(isRival) : worded[0];
    const warning = rival === undefined ? undefined : closeCall(frame, evidence, headed, rival);
    return { column: headed, isGuess: true, isOfSeveral: ranked.includes(headed), warning };
  }

  const labels = repeating.filter((column) => !evidence.valuesOf(column).slice(0, 100).every(parseIgnitionState));
  const column =
    ranked.at(0) ?? unheadedColumn(frame, evidence, labels) ?? trailer.find((it) => repeating.includes(it));
  if (column === undefined)
    return {
      warning: doubtOfOneTruck(
        frame,
        evidence,
        labels.filter((it) => !trailer.includes(it)),
      ),
    };
  const [rival] = rivalsOf(column);
  return {
    column,
    isGuess: true,
    isOfSeveral: ranked.length > 0,
    areTrailers: trailer.includes(column),
    warning:
      rival === undefined
        ? `In ${nameOf(frame.table)}, column ${columnName(frame, column)} was taken to name the trucks; if it does not, ${NAME_THE_COLUMN}.`
        : closeCall(frame, evidence, column, rival),
  };
}

/** The columns that part the rows into tracks that are clearly better than the one track of all rows. */
function partingColumns(
  frame: Frame,
  evidence: ColumnEvidence,
  usable: readonly number[],
  repeating: readonly number[],
): number[] {
  const { length } = evidence.rows;
  const whole = evidence.fitOf();
  // Trucks that keep close together make no leaps, but one track through all their fixes is a long zigzag.
  const endsZigzag = (column: number): boolean => {
    if (evidence.valuesOf(column).length > length / 10 || oddsAgainst(frame, evidence, column) > 1.5) return false;
    const { km } = evidence.fitOf(column);
    return km < 0.6 * whole.km && whole.km - km > 0.1 * length;
  };
  const mayBeSeveral = whole.leaps + whole.clashes > length / 100;
  const parts = (column: number): boolean =>
    evidence.valuesOf(column).length > 1 &&
    ((mayBeSeveral && evidence.isOutdone(undefined, column)) || endsZigzag(column));
  const parting = repeating.filter(parts);
  // One poll of a fleet has a single row for each truck.
  const isPoll =
    whole.leaps + whole.clashes >= length / 3 && parting.every((it) => evidence.valuesOf(it).length > length / 3);
  return isPoll ? usable.filter(parts) : parting;
}

/** In a file with no header, the first column or the first with text most likely names the truck. */
function unheadedColumn(frame: Frame, evidence: ColumnEvidence, labels: readonly number[]): number | undefined {
  if (frame.hasHeader) return undefined;
  const isConstant = (column: number): boolean => evidence.valuesOf(column).length === 1;
  const first = (column: number): string => evidence.valuesOf(column)[0];
  const isRecordType = (column: number): boolean =>
    isConstant(column) && outranksWord(frame.table.source, first(column));
  const likely = labels.filter((it) => (it === 0 || /\p{L}/u.test(first(it))) && !isRecordType(it));
  return likely.find((it) => /\d/.test(first(it)) && isConstant(likely[0])) ?? likely.at(0);
}

/** Trucks that never drive at the same time make one good track, so only the user can tell them apart. */
function doubtOfOneTruck(frame: Frame, evidence: ColumnEvidence, labels: readonly number[]): string | undefined {
  const varying = labels.filter((column) => evidence.valuesOf(column).length > 1);
  const isLabel = (column: number): boolean =>
    column === 0 || /\p{L}/u.test(evidence.valuesOf(column)[0]) || headsIds(frame.headers[column]);
  if (!varying.some(isLabel)) return undefined;
  const isFleetNumber = (column: number): boolean =>
    holdsIds(evidence, column) &&
    !evidence.takesTurns(column) &&
    evidence.valuesOf(column).length <= evidence.rows.length / 20;
  const likeliest = varying
    .filter((column) => isLabel(column) || isFleetNumber(column))
    .sort((a, b) => oddsAgainst(frame, evidence, a) - oddsAgainst(frame, evidence, b))
    .slice(0, 2)
    .map((column) => columnName(frame, column));
  return `${nameOf(frame.table)} was read as one truck; if column ${likeliest.join(' or ')} tells several apart, ${NAME_THE_COLUMN}.`;
}
