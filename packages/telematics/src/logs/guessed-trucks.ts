import { someOf } from '@haulwatt/domain/wording';
import {
  labelOfFile,
  looksLikeId,
  namesTrip,
  outranksWord,
  type TruckLabel,
  withoutPeriod,
} from '../cells/truck-id.js';
import { quoted } from '../quoted.js';
import { nameOf, type Table } from '../tables/table.js';
import { chainsOf, goOnward, NEAR_KM, type Piece } from '../track/pieces.js';
import type { GrowingLog } from '../track/truck-log.js';
import type { Intake } from './intake.js';
import { MOST_TOLD_APART } from './roster.js';
import { NAME_THE_COLUMN } from './vehicle-choice.js';

/** Two ids that follow one another may be a relay of two trucks. More are the numbers of one truck's trips. */
const LEAST_CHAINED_IDS = 3;
/** A tractor drives on with no trailer, and a recorder is switched on late. */
const LOOSE_JOIN_KM = 50;

const anyKm = (): number => Number.POSITIVE_INFINITY;

/**
 * Gives the rows of one table their trucks, where a column or a track's name was only guessed to tell them apart.
 * It may as well name trips or trailers, or say the same in every file.
 * @param areTrailers The header says so.
 */
export function settleGuessedTrucks(
  table: Table,
  logs: readonly GrowingLog[],
  areTrailers: boolean,
  intake: Intake,
): void {
  const { roster } = intake;
  const file = labelOfFile(table.source);
  const name = nameOf(table);
  const give = (some: readonly Piece[], label: TruckLabel): void => {
    const target = some.length === 0 ? undefined : roster.logFor(label, name);
    for (const { log } of some) target?.addAll(log.finish());
  };
  const isTrip = ({ log }: Piece): boolean => namesTrip(log.truckId);
  // A track may be called by its truck and its day.
  const idOf = ({ log }: Piece): string => (table.hasFixedAxes && withoutPeriod(log.truckId)) || log.truckId;
  const pieces = logs.map((log) => ({ log }));
  const [trips, others] = [pieces.filter(isTrip), pieces.filter((piece) => !isTrip(piece))];
  const ids = new Set(others.map(idOf));
  const quotedSome = (some: readonly Piece[]): string =>
    someOf(
      some.map(({ log }) => quoted(log.truckId)),
      3,
    );

  if (ids.size === 1 && (trips.length === 0 || chainsOf(pieces, 1, anyKm) !== undefined)) {
    const [id] = ids;
    const kinship = file.kin?.kinship === 'unknown' ? 'unknown' : 'same';
    const label = { name: file.name, kin: { family: id, kinship, prefersFamily: true } } as const;
    give(pieces, table.hasFixedAxes && outranksWord(table.source, id) ? file : label);
    return;
  }
  if (ids.size > 0 && areOneTruck(pieces, [...ids], areTrailers, table.hasFixedAxes === true)) {
    give(pieces, file);
    const what = `${quotedSome(pieces)} follow one another, and were read as ${areTrailers ? 'trailers' : 'trips'} of one truck`;
    intake.warn('joined', file.name, `In ${name}, ${what}; if they are trucks, ${NAME_THE_COLUMN}.`);
    return;
  }
  for (const piece of others) roster.add(idOf(piece), piece.log);
  const chains = trips.length === 1 ? [trips] : chainsOf(trips, MOST_TOLD_APART, anyKm);
  if (chains !== undefined && chains.length <= 1) {
    give(trips, file);
    return;
  }
  const chainOf = new Map(chains?.flatMap((chain) => chain.map((piece) => [piece, chain[0]] as const)));
  for (const piece of trips) roster.add((chainOf.get(piece) ?? piece).log.truckId, piece.log);
  const count = chains?.length ?? trips.length;
  const what = `${quotedSome(trips)} look like trips, and were parted into ${count} trucks by their times and positions`;
  intake.warn('trucks', name, `In ${name}, ${what}; to be sure, export them with the truck's id.`);
}

function areOneTruck(
  pieces: readonly Piece[],
  ids: readonly string[],
  areTrailers: boolean,
  areTracks: boolean,
): boolean {
  const areIds = ids.every(looksLikeId);
  if (areIds && !areTrailers && ids.length < LEAST_CHAINED_IDS) return false;
  const joinKm = areTrailers || (areTracks && !areIds) ? LOOSE_JOIN_KM : NEAR_KM;
  if (chainsOf(pieces, 1, () => joinKm) === undefined) return false;
  return areTrailers || (areTracks && !ids.some((id) => /\d/.test(id))) || goOnward(pieces);
}
