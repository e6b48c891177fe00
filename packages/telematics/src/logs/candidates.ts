import type { InputError } from '@haulwatt/domain';
import { NotALogError } from '../not-a-log.js';
import type { ColumnChoice, ColumnRole } from '../options.js';
import { quoted } from '../quoted.js';
import { nameOf } from '../tables/table.js';
import { byContent } from './by-content.js';
import { byHeader } from './by-header.js';
import { fixTimeColumns } from './fix-time.js';
import { type Frame, sameHeader } from './frame.js';
import { kmColumns } from './km-columns.js';
import { type Candidates, columnsOf, positionColumns, tripEnd } from './layout.js';
import { timeContentOf } from './time-columns.js';

/**
 * The user's choice for a role replaces the headers' own. What neither gives, the cells' content may.
 * @param isOneOfMany Files differ in their headers, so a choice may be meant for the others.
 */
export function candidatesFor(frame: Frame, choice: ColumnChoice, isOneOfMany: boolean): Candidates {
  const found: Candidates = frame.hasHeader ? byHeader(frame.headers) : {};
  const chosen: Candidates = {};
  for (const [role, name] of Object.entries(choice) as [ColumnRole, string | undefined][]) {
    if (name === undefined) continue;
    const column = chosenColumn(frame, name);
    if (column !== undefined) chosen[role] = [column];
    else if (!isOneOfMany) throw noSuchColumn(frame, name);
  }
  const taken = Object.values(chosen).flat();
  const hasTrips = (chosen.endTime ?? found.endTime ?? found.endDate ?? found.end) !== undefined;
  const distances = hasTrips && chosen.km === undefined ? kmColumns(frame, found) : {};
  const known: Candidates = {
    ...without({ ...found, ...distances }, taken),
    ...chosen,
    ...(chosen.time && { chosenTime: chosen.time }),
  };
  return { ...known, ...missingByContent(frame, known) };
}

function without(candidates: Candidates, taken: readonly number[]): Candidates {
  const free = Object.entries(candidates)
    .map(([role, columns]) => [role, columns.filter((column) => !taken.includes(column))] as const)
    .filter(([, columns]) => columns.length > 0);
  return Object.fromEntries(free);
}

/** The time or the position of a log of fixes, where no header names them. */
function missingByContent(frame: Frame, known: Candidates): Candidates {
  const named = fixTimeColumns(frame, known);
  const content = named === undefined || named.date !== undefined ? undefined : timeContentOf(frame, named.time);
  const hasTime = known.chosenTime !== undefined || (named !== undefined && content !== 'date' && content !== 'other');
  const hasDate = known.date !== undefined || (hasTime && content !== 'clock');
  const hasPosition = positionColumns(frame, known.lat, known.lon, known.position) !== undefined;
  const isLogbook =
    tripEnd(frame, known, 'start').time !== undefined && tripEnd(frame, known, 'end').time !== undefined;
  if ((hasTime && hasDate && hasPosition) || isLogbook) return {};
  const { time = [], date = [], lat = [], lon = [], position = [] } = byContent(frame, known);
  const needsDate = !hasDate && (hasTime || time.some((column) => timeContentOf(frame, column) === 'clock'));
  const guessed = without(
    {
      ...(!hasTime && { time }),
      ...(needsDate && { date }),
      ...(!hasPosition && { ...(!known.lat && { lat }), ...(!known.lon && { lon }), position }),
    },
    [],
  );
  return without({ ...guessed, byContent: Object.values(guessed).flat() }, []);
}

export function noSuchColumn(frame: Frame, name: string): InputError {
  return new NotALogError(`${nameOf(frame.table)} has no column ${quoted(name)}; ${columnsOf(frame)}.`, 'columns');
}

export function chosenColumn(frame: Frame, name: string): number | undefined {
  // Release 0.2.0 called the id or name of the JSON object around the points `vehicle.id` or `vehicle.name`.
  return columnCalled(frame, name) ?? columnCalled(frame, name.replace(/^vehicle\.(id|name)$/i, 'parent.$1'));
}

function columnCalled({ headers }: Frame, name: string): number | undefined {
  const exact = headers.indexOf(name);
  const named = exact >= 0 ? exact : headers.findIndex((header) => sameHeader(header, name));
  const column = /^\d+$/.test(name) ? Number(name) - 1 : named;
  return column >= 0 && column < headers.length ? column : undefined;
}
