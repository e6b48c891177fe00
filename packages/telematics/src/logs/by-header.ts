import { candidatesIn, headerWords } from '../tables/headers.js';
import type { Row } from '../tables/table.js';
import { sideOf } from './trip-headers.js';
import { headsOtherThing } from './vehicle-choice.js';
import { LOG_VOCABULARY, type Role } from './vocabulary.js';

const VEHICLE_WORD = /^(vehicle|truck|lorry|tractor|equipment|fordons?|lastbil|fahrzeug|lkw|plate|registration)/;
const TRAILER_WORD = /^(trailer|semitrailer|slap|anhanger|auflieger|remorque|remolque|rimorchio|oplegger|naczep)/;
const DISTANCE_WORD = /^(distance|dist|km|kms|kilomet(er|re)s?|miles|mileage|stracka|strecke|distanz)$/;
const NOT_DRIVEN_WORD =
  /^(h|hr|hour|speed|per|rate|cost|price|toll|odo|odometer|start|end|fuel|l|empty|loaded|private|remaining|straight|air|planned|max|avg)$/;
const TRAIT_WORD =
  /(speed|typ|type|model|modell|make|marke|status|state|group|grupp|gruppe|weight|class|driver|heading)$/;

/** The known headers and, for a role that none of them fills, a header that has the role's word among others. */
export function byHeader(headers: Row): Partial<Record<Role, number[]>> {
  const columns = headers.map((header, column) => ({ column, words: headerWords(header) }));
  const having = (word: RegExp, among = columns): number[] =>
    among.filter(({ words }) => words.some((it) => word.test(it))).map(({ column }) => column);
  // Whatever else its header says, as `trailer.vin` does, a trailer is not the truck.
  const trailer = having(TRAILER_WORD);
  // FIN is German for a VIN, but beside "Début" or "Inicio" it is where a trip ends.
  const isFinEnd = having(/^(debut|inicio)$/).length > 0;
  const found = candidatesIn(
    headers.map((header, column) =>
      trailer.includes(column) ? '' : isFinEnd ? header.replace(/^fin$/i, 'end') : header,
    ),
    LOG_VOCABULARY,
  );
  // A flattened record has its vehicle's id at the end of a path, as in `entity.vehicle.vehicle.id`.
  const nested = columns.flatMap(({ column, words }) => {
    const isPath = /\w\.\w/.test(headers[column]) || words.at(-2) === words.at(-3);
    const isFree = !trailer.includes(column) && !Object.values(found).some((some) => some.includes(column));
    return words.length > 2 && isPath && isFree && LOG_VOCABULARY.get(words.slice(-2).join(''))?.role === 'vehicle'
      ? [column]
      : [];
  });
  if (nested.length > 0) found.vehicle = [...(found.vehicle ?? []), ...nested];
  const known = [...trailer, ...Object.values(found).flat()];
  const unknown = columns.filter(({ column }) => !known.includes(column));
  const [lats, lons] = [having(/^(lat|latitude?)$/, unknown), having(/^(lon|lng|long|longitude?)$/, unknown)];
  // A header with both words is that of a position in one cell.
  const both = lats.filter((column) => lons.includes(column));
  const [lat, lon] = [lats, lons].map((some) => some.filter((column) => !both.includes(column)));
  const traits = [...having(TRAIT_WORD), ...lats, ...lons];
  const maybeVehicle = [
    ...having(VEHICLE_WORD, unknown).filter((column) => !traits.includes(column) && !headsOtherThing(headers[column])),
    ...(found.maybeVehicle ?? []),
  ];
  const km = having(DISTANCE_WORD, unknown).filter((column) => !having(NOT_DRIVEN_WORD).includes(column));
  const [starts, ends] = ['start', 'end'].map((side) =>
    unknown.filter(({ words }) => words.some((word) => sideOf(word) === side)).map(({ column }) => column),
  );
  const within = (some: number[], side: number[]): number[] => some.filter((column) => side.includes(column));
  const times = having(/^(time|datetime|timestamp|date)$/, unknown);
  const isLogbook = found.time === undefined;
  const worded = {
    ...(lat.length === 1 && lon.length === 1 && { lat, lon }),
    km,
    position: both.filter((column) => ![...starts, ...ends].includes(column)),
    ...(isLogbook && { startOther: starts, endOther: ends }),
    // Beside a fix's own time, "Mileage" counts on from row to row.
    odometer: [...having(/^odometer$/, unknown), ...having(/^mileage$/)].filter(
      (it) => ![...starts, ...ends].includes(it),
    ),
    startLat: within(lat, starts),
    startLon: within(lon, starts),
    endLat: within(lat, ends),
    endLon: within(lon, ends),
    ...(isLogbook && lat.length === 2 && { startTime: within(times, starts), endTime: within(times, ends) }),
  };
  return {
    ...Object.fromEntries(Object.entries(worded).filter(([, some]) => some.length > 0)),
    ...found,
    maybeVehicle,
    trailer,
  };
}
