import { isPlate, namesTrip } from '../cells/truck-id.js';
import { FOLDER_HEADER } from '../tables/kml.js';
import type { ColumnEvidence } from './column-evidence.js';
import type { Frame } from './frame.js';
import type { Candidates } from './layout.js';
import { filledCells, firstFilled } from './time-columns.js';
import { closeCall, holdsIds, type VehicleColumn } from './vehicle-choice.js';

/**
 * In GPX and KML, a name is whatever its owner or its recorder chose. The truck may be named by a track or placemark,
 * or by any of the folders around it, so the first of these that makes good tracks is taken.
 */
export async function trackNameColumn(
  frame: Frame,
  { vehicle = [], maybeVehicle = [] }: Candidates,
  judged: () => Promise<ColumnEvidence>,
): Promise<VehicleColumn> {
  const own = firstFilled(frame, [...vehicle, ...maybeVehicle]);
  const folders = [...frame.headers.keys()].filter((column) => FOLDER_HEADER.test(frame.headers[column])).reverse();
  const names = own === undefined ? [] : [...new Set(filledCells(frame, own))];
  const isPlain = folders.length === 0 && (names.length <= 1 || names.every(isPlate));
  if (own === undefined || vehicle.includes(own) || isPlain) return { column: own, isGuess: true };

  const evidence = await judged();
  const all = [own, ...folders];
  const sound = all.filter((column) => !all.some((other) => evidence.isOutdone(column, other)));
  const isState = (column: number): boolean =>
    !evidence.valuesOf(column).every(isPlate) &&
    [undefined, ...sound].some((whole) => evidence.takesTurns(column, whole));
  const [first, ...others] = sound.filter((column) => !isState(column));
  if (first === undefined) return {};

  const namesTrucks = (column: number): boolean =>
    holdsIds(evidence, column) && !evidence.valuesOf(column).every((name) => /^20[0-3]\d$/.test(name));
  const isOfTrips = evidence.valuesOf(first).every(namesTrip);
  const namesSeveral = (column: number): boolean =>
    evidence.valuesOf(column).length > 1 && !evidence.valuesOf(column).some(namesTrip);
  const rival = others.find(namesTrucks) ?? (isOfTrips ? others.find(namesSeveral) : undefined);
  if (rival === undefined) return { column: first, isGuess: true };
  const [column, other] = namesTrucks(first) ? [first, rival] : [rival, first];
  const isClose = !isOfTrips && evidence.valuesOf(first).length > 1 && !evidence.agree(first, rival);
  return { column, isGuess: true, warning: isClose ? closeCall(frame, evidence, column, other) : undefined };
}
