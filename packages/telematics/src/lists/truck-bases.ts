import type { ListedBase } from '@haulwatt/domain';
import { splitPosition } from '../cells/coordinate.js';
import { nameKey, plainWords } from '../cells/words.js';
import { type PositionColumns, PositionReader } from '../places/position-reader.js';
import { compounds } from '../tables/headers.js';
import { cellAt } from '../tables/table.js';
import { type Entry, type List, type ListOptions, textIn } from './list.js';
import { positionsOf } from './positions.js';

const BASE =
  'base homebase depot homedepot yard home bas hemmabas depa hemdepa stationering basis heimatstandort betriebshof';

export const BASE_NAMES = {
  base: `${BASE} ${compounds(BASE, 'name namn site position location coordinates')} stationeringsort`,
  baseLat: compounds(BASE, 'lat latitude latitud breitengrad'),
  baseLon: compounds(BASE, 'lon lng long longitude longitud langengrad'),
  pool: 'pool poolname truckpool vehiclepool fordonspool fahrzeugpool',
};

type BaseList = List<keyof typeof BASE_NAMES>;

/** Reads a row's base: `none`, `auto`, a position in one cell or two, or else a name. Nothing for a blank. */
export function baseReader(list: BaseList, options: ListOptions): (entry: Entry) => ListedBase | undefined {
  const { base, baseLat: lat, baseLon: lon } = list.columns;
  const inOwnColumns =
    lat === undefined || lon === undefined
      ? undefined
      : positionReader(
          list,
          options,
          { lat, lon },
          (entry) => (textIn(entry, lat) ?? textIn(entry, lon)) !== undefined,
        );
  const inOneCell =
    base === undefined
      ? undefined
      : positionReader(
          list,
          options,
          { both: base },
          (entry) => splitPosition(textIn(entry, base) ?? '') !== undefined,
        );
  return (entry) => {
    const position = inOwnColumns?.(entry) ?? inOneCell?.(entry);
    if (position !== undefined) return position;
    // Elsewhere "none" is a blank. Here it says something.
    const words = plainWords(cellAt(entry.row, base)).join(' ');
    if (/^(none|no|ingen|nej|keine?|nein)( bas(e|is)?)?$/.test(words)) return { kind: 'none' };
    if (/^auto(matic)?$/.test(words)) return { kind: 'auto' };
    const name = textIn(entry, base);
    return name === undefined ? undefined : { kind: 'named', name };
  };
}

/** Reads a row's pool, as the list first spells it: "tankers" must not split a pool from "Tankers". */
export function poolReader({ columns }: BaseList): (entry: Entry) => string | undefined {
  const spellings = new Map<string, string>();
  return (entry) => {
    const name = textIn(entry, columns.pool);
    if (name === undefined) return undefined;
    const key = nameKey(name);
    if (!spellings.has(key)) spellings.set(key, name);
    return spellings.get(key);
  };
}

function positionReader(
  list: BaseList,
  options: ListOptions,
  columns: PositionColumns,
  isGiven: (entry: Entry) => boolean,
): (entry: Entry) => ListedBase | undefined {
  const entries = list.entries.filter(isGiven);
  const rows = entries.map(({ row }) => row);
  const reader = new PositionReader(list, rows, columns, 'put the latitude first, or correct the headers');
  const positions = positionsOf(entries, reader, options, 'the base ');
  return (entry) => {
    const position = positions.get(entry);
    return position && { kind: 'position', ...position };
  };
}
