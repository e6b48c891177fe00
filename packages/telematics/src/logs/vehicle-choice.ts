import { looksLikeId, namesTrip } from '../cells/truck-id.js';
import { quoted } from '../quoted.js';
import { headerWords } from '../tables/headers.js';
import { nameOf } from '../tables/table.js';
import type { ColumnEvidence } from './column-evidence.js';
import type { Frame } from './frame.js';

export const NAME_THE_COLUMN = 'name the vehicle column in the columns setting';

export interface VehicleColumn {
  /** Absent if the file is of one truck, and does not name it in its rows. */
  readonly column?: number;
  /** No header says for sure that it names trucks. */
  readonly isGuess?: boolean;
  readonly areTrailers?: boolean;
  readonly warning?: string;
  /** The rows were seen to be of several trucks, which this column tells apart. */
  readonly isOfSeveral?: boolean;
  /** Where the cells decided: the rows that were judged, and how to decide again on those of several files. */
  readonly basis?: { readonly evidence: ColumnEvidence; decide(evidence: ColumnEvidence): VehicleColumn };
}

const OTHER_THING =
  /^(trip|route|rt|line|stop|block|pattern|journey|tour|order|job|load|cargo|des|dest|destination|headsign|driver|customer|request|message|msg|event|record|row|index|unnamed|seq|sequence|session|batch|cell|status|occupancy|congestion|resa|tur|rutt|linje|last|forare|kund|fahrt|linie|ziel|ladung|fahrer|auftrag|kunde|trajet|ligne|chauffeur|conducteur|viaje|ruta|conductor|rit)s?(id|no|nr|name|nummer)?$/;
const ID_WORD = /^(\w{0,12}(id|nr|number|nummer|numero|code|kod)|no|num|ref|key|serial|callsign)$/;

/** Whether a header names something other than a truck, such as a trip, a load or a driver. */
export function headsOtherThing(header: string): boolean {
  return header === '' || headerWords(header).some((word) => OTHER_THING.test(word));
}

export function headsIds(header: string): boolean {
  return (
    !headsOtherThing(header) &&
    headerWords(header).some((word) => ID_WORD.test(word) && !/valid$|tid$|grid$/.test(word))
  );
}

/** Whether nearly all of a column's values look like plates or fleet numbers. */
export function holdsIds(evidence: ColumnEvidence, column: number, leastCharacters = 3): boolean {
  const values = evidence.valuesOf(column).slice(0, 100);
  const ids = values.filter(
    (it) => it.length >= leastCharacters && looksLikeId(it) && !namesTrip(it) && !/\d\s*(km\/?h|kph|mph)/i.test(it),
  );
  return ids.length > 0.8 * values.length;
}

/** By its header and the look of its values, how unlikely a column is to name trucks. 1 is the likeliest. */
export function oddsAgainst({ headers }: Frame, evidence: ColumnEvidence, column: number): number {
  const byHeader = headsOtherThing(headers[column]) ? 6 : headsIds(headers[column]) ? 1 : 1.5;
  return byHeader * (holdsIds(evidence, column) ? 1 : holdsIds(evidence, column, 1) ? 1.5 : 3);
}

/**
 * The trucks that a column gives, plus the faults in their tracks. A trip's number gives too many trucks, and a
 * destination or a load leaves leaps and gaps, so the truck's own column costs least.
 */
export function costOf(evidence: ColumnEvidence, column: number, odds = 1): number {
  const { trucks, gaps, leaps, clashes } = evidence.fitOf(column);
  return odds * trucks + gaps + 4 * leaps + clashes / 4;
}

export function columnName({ hasHeader, headers }: Frame, column: number): string {
  return hasHeader && headers[column] !== '' ? quoted(headers[column]) : `${column + 1}`;
}

/** The warning for a choice between two columns that could both name the trucks. */
export function closeCall(frame: Frame, evidence: ColumnEvidence, taken: number, rival: number): string {
  const [ours, theirs] = [taken, rival].map(
    (column) => `${columnName(frame, column)} (such as ${quoted(evidence.valuesOf(column)[0] ?? '')})`,
  );
  return `In ${nameOf(frame.table)}, column ${ours} was taken to name the trucks, but column ${theirs} could name them too. To choose, ${NAME_THE_COLUMN}, as in vehicle=${frame.headers[rival] || rival + 1}.`;
}
