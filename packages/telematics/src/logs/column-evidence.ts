import { isMissing } from '../cells/words.js';
import { cellAt, type Row } from '../tables/table.js';
import { kmApart, LATE_STAMP_SECONDS, type Sighting } from '../track/pieces.js';
import { reachKm } from '../track/reach.js';

/** How well the rows would make trucks' tracks, if a column parted them into trucks. */
export interface Fit {
  readonly trucks: number;
  readonly km: number;
  /** Steps that no truck could drive. */
  readonly leaps: number;
  /** Steps that take no time. */
  readonly ties: number;
  /** Those of the ties that end in another place, though too near to be a leap. */
  readonly clashes: number;
  /** Silences that end somewhere else. */
  readonly gaps: number;
}

interface SightedRow {
  readonly row: Row;
  readonly sighting: Sighting;
}

const GAP = { seconds: 1800, km: 5 };

/** The rows on which columns are judged for whether they name trucks. Each answer is worked out when first asked for. */
export class ColumnEvidence {
  readonly #values = new Map<number, { distinct: string[]; filled: number }>();
  readonly #fits = new Map<number | undefined, Fit>();
  #sighted: SightedRow[] | undefined;

  constructor(
    readonly rows: readonly Row[],
    private readonly sightingIn: (row: Row, at: number) => Sighting | undefined,
  ) {}

  /** The rows of several tables that have the same columns. */
  static pooled(parts: readonly ColumnEvidence[]): ColumnEvidence {
    const sighted = parts.flatMap((part) => part.#inOrder());
    return new ColumnEvidence(
      sighted.map(({ row }) => row),
      (_, at) => sighted[at].sighting,
    );
  }

  /** A column's distinct values, without blanks. */
  valuesOf(column: number): readonly string[] {
    return this.#countOf(column).distinct;
  }

  isComplete(column: number): boolean {
    return this.#countOf(column).filled > 0.9 * this.rows.length;
  }

  repeats(column: number): boolean {
    return this.valuesOf(column).length <= Math.max(1, this.rows.length / 2);
  }

  /** Whether two columns give the same trucks, under whatever names. */
  agree(first: number, second: number): boolean {
    const pairs = new Map<string, string>();
    if (this.valuesOf(first).length !== this.valuesOf(second).length) return false;
    return this.rows.every((row) => {
      const [ours, theirs] = [cellAt(row, first), cellAt(row, second)];
      if (ours === '' || theirs === '') return true;
      if (!pairs.has(ours)) pairs.set(ours, theirs);
      return pairs.get(ours) === theirs;
    });
  }

  /** With no column, all rows are one truck's. */
  fitOf(column?: number): Fit {
    const known = this.#fits.get(column);
    if (known !== undefined) return known;
    const latest = new Map<string, Sighting>();
    const fit = { trucks: 0, km: 0, leaps: 0, ties: 0, clashes: 0, gaps: 0 };
    for (const { row, sighting } of this.#inOrder()) {
      const truck = cellAt(row, column);
      const last = latest.get(truck);
      latest.set(truck, sighting);
      if (last === undefined) continue;
      const [km, seconds] = [kmApart(last, sighting), sighting.seconds - last.seconds];
      fit.km += km;
      if (seconds === 0) fit.ties++;
      if (km > reachKm(seconds + LATE_STAMP_SECONDS)) fit.leaps++;
      else if (seconds === 0 && km > reachKm(0)) fit.clashes++;
      else if (seconds > GAP.seconds && km > GAP.km) fit.gaps++;
    }
    fit.trucks = latest.size;
    this.#fits.set(column, fit);
    return fit;
  }

  /** Whether one column leaves many steps that no truck could make, of which another leaves few. */
  isOutdone(column: number | undefined, by: number): boolean {
    const [ours, theirs] = [this.fitOf(column), this.fitOf(by)];
    const { length } = this.rows;
    if (ours.leaps > Math.max(length / 100, 4 * theirs.leaps)) return true;
    // Times that are cut to the minute clash too, but no column shortens such a track.
    const clashes = ({ leaps, clashes }: Fit): number => leaps + clashes;
    return clashes(ours) > Math.max(length / 5, 4 * clashes(theirs)) && theirs.km < 0.9 * ours.km;
  }

  /** Whether a column's values take turns along the tracks that another gives, as speeds or "Parked" and "Moving" do. */
  takesTurns(column: number, within?: number): boolean {
    const [ours, whole] = [this.fitOf(column), this.fitOf(within)];
    const areAtOnce = whole.ties - ours.ties > this.rows.length / 20;
    return !areAtOnce && !this.isOutdone(within, column) && ours.km > 1.2 * whole.km;
  }

  #countOf(column: number): { distinct: string[]; filled: number } {
    const known = this.#values.get(column);
    if (known !== undefined) return known;
    const counts = new Map<string, number>();
    for (const row of this.rows) {
      const cell = cellAt(row, column);
      counts.set(cell, (counts.get(cell) ?? 0) + 1);
    }
    const distinct = [...counts.keys()].filter((cell) => !isMissing(cell));
    const count = { distinct, filled: distinct.reduce((sum, cell) => sum + (counts.get(cell) ?? 0), 0) };
    this.#values.set(column, count);
    return count;
  }

  #inOrder(): SightedRow[] {
    this.#sighted ??= this.rows
      .flatMap((row, at) => {
        const sighting = this.sightingIn(row, at);
        return sighting === undefined ? [] : [{ row, sighting }];
      })
      .sort((a, b) => a.sighting.seconds - b.sighting.seconds);
    return this.#sighted;
  }
}
