import { InputError } from '@haulwatt/domain';
import { counted, someOf } from '@haulwatt/domain/wording';
import type { TruckLabel } from '../cells/truck-id.js';
import { LIMITS } from '../limits.js';
import { quoted } from '../quoted.js';
import { chainsOf, goOnward, type Piece } from '../track/pieces.js';
import { GrowingLog, type TruckLog } from '../track/truck-log.js';
import type { Warning } from '../warnings.js';
import { joinRenamed } from './renamed-trucks.js';

interface FilePiece extends Piece, Required<TruckLabel> {
  readonly file: string;
}

/** Numbered files further apart than this are of different trucks. */
const NUMBERED_JOIN_KM = 50;
/** Past this many trucks, telling them apart by their positions alone is guesswork, and slow. */
export const MOST_TOLD_APART = 100;
const NAME_THE_TRUCKS = "put the truck's id in a column, or in the names of its files";

/** The trucks of one import, and the logs whose truck cannot be told before all files are read. */
export class Roster {
  readonly #logs = new Map<string, GrowingLog>();
  readonly #families = new Map<string, Map<string, FilePiece>>();

  constructor(private readonly warn: (warning: Warning) => void) {}

  logOf(truckId: string): GrowingLog {
    return this.#logs.get(truckId) ?? this.#enrol(truckId, new GrowingLog(truckId));
  }

  /** Where to put the rows of a file that go by this label. */
  logFor({ name, kin }: TruckLabel, file: string): GrowingLog {
    if (kin === undefined) return this.logOf(name);
    const familyKey = `${kin.kinship} ${kin.family}`;
    const family = this.#families.get(familyKey) ?? new Map<string, FilePiece>();
    this.#families.set(familyKey, family);
    // Files that share a name such as "export" need not share a truck.
    const key = kin.kinship === 'unknown' && !/\d$/.test(name) ? `${name}\n${family.size}` : name;
    const piece = family.get(key) ?? { name, kin, file, log: new GrowingLog(name) };
    family.set(key, piece);
    return piece.log;
  }

  /** Takes over a log, and leaves it uncopied if it is its truck's first. */
  add(truckId: string, log: GrowingLog): void {
    const known = this.#logs.get(truckId);
    if (known === undefined) this.#enrol(truckId, log);
    else known.addAll(log.finish());
  }

  /** Sorted by id. */
  finish(): TruckLog[] {
    for (const family of this.#families.values()) this.#settle(this.#withNamesake([...family.values()]));
    this.#families.clear();
    joinRenamed(this.#logs, this.warn);
    return [...this.#logs]
      .filter(([, log]) => log.length + log.trips.length > 0)
      .map(([truckId, log]) => ({ ...log.finish(), truckId }))
      .sort((a, b) => (a.truckId < b.truckId ? -1 : 1));
  }

  #enrol(truckId: string, log: GrowingLog): GrowingLog {
    if (this.#logs.set(truckId, log).size <= LIMITS.trucks) return log;
    throw new InputError(
      `The logs name more than the limit of ${counted(LIMITS.trucks, 'truck')}; check the vehicle column in the columns setting.`,
      'columns',
    );
  }

  /** `AB123.csv` is of the family of `AB123-2.csv`, though its own name gave no reason to doubt it. */
  #withNamesake(pieces: readonly FilePiece[]): readonly FilePiece[] {
    const { kin } = pieces[0];
    const log = kin.prefersFamily ? undefined : this.#logs.get(kin.family);
    if (log === undefined) return pieces;
    this.#logs.delete(kin.family);
    return [{ name: kin.family, kin, file: kin.family, log }, ...pieces];
  }

  #settle(pieces: readonly FilePiece[]): void {
    const { family, kinship, prefersFamily } = pieces[0].kin;
    const joinKm = (a: FilePiece, b: FilePiece): number =>
      kinship === 'unknown' && a.name !== b.name && family !== '' ? NUMBERED_JOIN_KM : Number.POSITIVE_INFINITY;
    const chains =
      pieces.length === 1 ? [pieces] : chainsOf(pieces, kinship === 'unknown' ? MOST_TOLD_APART : 1, joinKm);
    const files = someOf(
      pieces.map(({ file }) => file),
      3,
    );
    const names = new Map<FilePiece, string>();
    if (chains !== undefined && chains.length > 1) {
      for (const [index, chain] of chains.entries()) {
        const isOwn = chains.filter(([first]) => first.name === chain[0].name).length === 1;
        for (const piece of chain) names.set(piece, isOwn ? chain[0].name : `${chain[0].name} #${index + 1}`);
      }
      if (pieces.some((piece) => names.get(piece) !== piece.name)) {
        const message = `${files} do not name their trucks, and were parted into ${chains.length} by their times and positions; to be sure, ${NAME_THE_TRUCKS}.`;
        this.warn({ kind: 'trucks', subject: pieces[0].file, message });
      }
    } else if (chains !== undefined) {
      const isOneName = pieces.every(({ name }) => name === pieces[0].name);
      const isOne = isOneName || kinship !== 'maybe' || goOnward(pieces);
      const name = (isOneName && !prefersFamily) || family === '' ? pieces[0].name : family;
      for (const piece of isOne ? pieces : []) names.set(piece, name);
      if (!isOne) {
        const message = `${files} were read as ${pieces.length} trucks, though they never drive at the same time; if they are one, ${NAME_THE_TRUCKS}.`;
        this.warn({ kind: 'twins', subject: pieces[0].name, message });
      } else if (!isOneName && !prefersFamily) {
        const message = `${files} follow one another, and were read as the one truck ${quoted(name)}; if they are several, ${NAME_THE_TRUCKS}.`;
        this.warn({ kind: 'joined', subject: name, message });
      }
    } else if (pieces.some((piece) => piece.name === pieces[0].name && piece !== pieces[0])) {
      throw new InputError(`${files} are of more than ${MOST_TOLD_APART} trucks, and name none; ${NAME_THE_TRUCKS}.`);
    }
    for (const piece of pieces) this.add(names.get(piece) ?? piece.name, piece.log);
  }
}
