import type { Fixes } from '@haulwatt/domain';
import { apartKm } from './reach.js';

/** A file's rows are in time order, oldest or newest first, if this share of its steps go one way. */
const ORDERED_SHARE = 0.9;

type Point = readonly [latMicrodegrees: number, lonMicrodegrees: number];

/** Undated rows that follow one another, before the log's row `beforeRow`. */
interface Run {
  readonly beforeRow: number;
  readonly first: Point;
  last: Point;
  km: number;
}

/** One truck's rows that have a position but no readable time. Only their place in the file tells their km. */
export class UndatedRows {
  readonly #runs: Run[] = [];

  add(beforeRow: number, ...point: Point): void {
    const run = this.#runs.at(-1);
    if (run?.beforeRow !== beforeRow) {
      this.#runs.push({ beforeRow, first: point, last: point, km: 0 });
      return;
    }
    run.km += apartKm(...run.last, ...point);
    run.last = point;
  }

  /** The km that they would add to the dated rows, or 0 if the rows are not in time order. */
  kmBeside({ seconds, latMicrodegrees: lat, lonMicrodegrees: lon }: Fixes, isPlaced: (row: number) => boolean): number {
    let [rises, falls] = [0, 0];
    for (let row = 1; row < seconds.length; row++) {
      if (seconds[row] > seconds[row - 1]) rises++;
      else if (seconds[row] < seconds[row - 1]) falls++;
    }
    if (Math.max(rises, falls) < ORDERED_SHARE * (rises + falls)) return 0;
    const pointAt = (row: number): Point | undefined =>
      row >= 0 && row < seconds.length && isPlaced(row) ? [lat[row], lon[row]] : undefined;
    return this.#runs.reduce((sum, { beforeRow, first, last, km }) => {
      const [before, after] = [pointAt(beforeRow - 1), pointAt(beforeRow)];
      const wayKm = apartKm(...(before ?? first), ...first) + km + apartKm(...last, ...(after ?? last));
      return sum + wayKm - (before && after ? apartKm(...before, ...after) : 0);
    }, 0);
  }
}
