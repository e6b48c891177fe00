import { type Branch, IN, OUT, type WarmStart } from './branch.js';
import type { LinearProgram } from './linear-program.js';

/** How far a column moves for each unit of its reduced cost: a site, and a truck for each unit of its worth. */
const SITE_STEP = 0.35;
const TRUCK_STEP = 1.5;
/** The position of a site that is left out. No multiplier lifts it to 0. */
const FAR_BELOW = -1e9;

/**
 * Solves the linear program roughly, by the proximal method of multipliers with one row at a time. Each column has a
 * position: its last value, less a step times its reduced cost. Its value is that position kept within its bounds. A sweep
 * changes each row's multiplier until the values meet the row, and then takes the values as the new centre. Some tens of
 * sweeps come within a percent of the optimum. Nothing rests on that, since `DualBound` holds for any multipliers.
 */
export class DualAscent {
  readonly values: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** The rows in play and their multipliers. The demands come first, and always stay. */
  readonly rows: Int32Array;
  readonly duals: Float64Array;
  size: number;
  readonly isInPlay: Uint8Array;
  work = 0;
  private readonly centre: Float64Array;
  private readonly position: Float64Array;
  private readonly step: Float64Array;

  constructor(
    private readonly program: LinearProgram,
    mostRows: number,
  ) {
    const perColumn = (): Float64Array => new Float64Array(program.cost.length);
    [this.values, this.lower, this.upper] = [perColumn(), perColumn(), perColumn()];
    [this.centre, this.position, this.step] = [perColumn(), perColumn(), perColumn()];
    this.size = program.firstRow[0];
    this.rows = new Int32Array(mostRows).map((_, row) => row);
    this.duals = new Float64Array(mostRows);
    this.isInPlay = new Uint8Array(mostRows);
  }

  /** Takes the branch's bounds and the program's present amounts, and goes on from its start or else from the last branch. */
  enter({ sites, trucks, start }: Branch): void {
    if (start !== undefined) this.restore(start);
    const { program, values, lower, upper, centre, position, step, duals } = this;
    const { rows, cost, truckShare } = program;
    const spending = Math.max(1, program.allowed);
    for (let column = 0; column < values.length; column++) {
      const truck = column - sites.length;
      const mark = truck < 0 ? sites[column] : trucks[truck];
      lower[column] = mark === IN ? 1 : 0;
      upper[column] = mark === OUT ? 0 : 1;
      step[column] = truck < 0 ? SITE_STEP : TRUCK_STEP / (spending * truckShare[truck]);
    }
    position.set(cost);
    for (let place = 0; place < this.size; place++) {
      if (place >= program.firstRow[0] && this.isSettled(this.rows[place])) duals[place] = 0;
      if (duals[place] > 0) rows.addMultiple(this.rows[place], -duals[place], position);
    }
    for (let column = 0; column < values.length; column++) {
      centre[column] = Math.min(upper[column], Math.max(lower[column], centre[column]));
      const isLeftOut = column < sites.length && upper[column] === 0;
      position[column] = isLeftOut ? FAR_BELOW : centre[column] - step[column] * position[column];
      values[column] = Math.min(upper[column], Math.max(lower[column], position[column]));
    }
    this.work += 2 * values.length + 8 * this.size;
  }

  /** Takes the rows with no multiplier out of play. */
  dropIdleRows(): void {
    const { rows, duals, isInPlay } = this;
    let kept = this.program.firstRow[0];
    for (let place = kept; place < this.size; place++) {
      if (duals[place] === 0) isInPlay[rows[place]] = 0;
      else {
        rows[kept] = rows[place];
        duals[kept++] = duals[place];
      }
    }
    this.size = kept;
  }

  bringIntoPlay(row: number): void {
    this.isInPlay[row] = 1;
    this.rows[this.size] = row;
    this.duals[this.size++] = 0;
  }

  sweep(): void {
    const { rows, values, lower, upper, centre, position } = this;
    const { firstRow } = this.program;
    const firstCut = firstRow[firstRow.length - 1];
    for (let place = firstRow[0]; place < this.size; place++) {
      if (rows[place] < firstCut) this.meetWindow(place);
      else this.meetRow(place);
    }
    for (let place = 0; place < firstRow[0]; place++) this.meetRow(place);
    for (let column = 0; column < values.length; column++) {
      if (lower[column] === upper[column]) continue;
      const value = Math.min(1, values[column]);
      const moved = position[column] + value - centre[column];
      position[column] = moved;
      centre[column] = value;
      values[column] = clipped(moved);
    }
    this.work += values.length >>> 1;
  }

  save(): WarmStart {
    const { size, program } = this;
    const [rows, duals] = [this.rows.slice(0, size), this.duals.slice(0, size)];
    return { program: program.identity, rows, duals, centre: this.centre.slice() };
  }

  /** Another thread's program has the same rows as far as the cuts, unless it was made for other demands. */
  private restore({ program: theirs, rows, duals, centre }: WarmStart): void {
    const { identity, firstRow } = this.program;
    if (theirs.demandCount !== identity.demandCount) return;
    const knownRows = theirs === identity ? this.program.rows.count : firstRow[firstRow.length - 1];
    for (let place = 0; place < this.size; place++) this.isInPlay[this.rows[place]] = 0;
    this.size = 0;
    for (let place = 0; place < rows.length; place++) {
      if (rows[place] >= knownRows) continue;
      this.bringIntoPlay(rows[place]);
      this.duals[this.size - 1] = duals[place];
    }
    this.centre.set(centre);
  }

  /** Whether a truck's row holds whatever else is chosen: the truck is left out, or a built site meets it. */
  private isSettled(row: number): boolean {
    const { firstTerm, column, coefficient } = this.program.rows;
    if (this.upper[column[firstTerm[row]]] === 0) return true;
    for (let term = firstTerm[row] + 1, end = firstTerm[row + 1]; term < end; term++) {
      if (this.lower[column[term]] === 1 && coefficient[term] >= 1) return true;
    }
    return false;
  }

  /** `meetRow` for a window, where most of the time goes. A site may pass 1 until the sweep ends, which meets it all the same. */
  private meetWindow(place: number): void {
    const { values, position, duals } = this;
    const { firstTerm, column } = this.program.rows;
    const first = firstTerm[this.rows[place]];
    const end = firstTerm[this.rows[place] + 1];
    const truck = column[first];
    let lacking = values[truck];
    let moving = 1;
    for (let term = first + 1; term < end; term++) {
      const value = values[column[term]];
      lacking -= value;
      moving += +(value > 0);
    }
    this.work += (end - first) >>> 1;
    if (lacking <= 0 && duals[place] === 0) return;
    const truckStep = this.lower[truck] === 1 ? 0 : this.step[truck];
    const change = Math.max(-duals[place], lacking / (truckStep + SITE_STEP * moving));
    duals[place] += change;
    for (let term = first + 1; term < end; term++) {
      const site = column[term];
      const moved = position[site] + change * SITE_STEP;
      position[site] = moved;
      values[site] = 0.5 * (moved + Math.abs(moved));
    }
    if (truckStep === 0) return;
    position[truck] -= change * truckStep;
    values[truck] = clipped(position[truck]);
  }

  private meetRow(place: number): void {
    const { values, lower, upper, position, step, duals } = this;
    const { firstTerm, column, coefficient, atLeast } = this.program.rows;
    const row = this.rows[place];
    const end = firstTerm[row + 1];
    let lacking = atLeast[row];
    let rate = SITE_STEP;
    for (let term = firstTerm[row]; term < end; term++) {
      const at = column[term];
      lacking -= coefficient[term] * values[at];
      rate += (upper[at] - lower[at]) * step[at] * coefficient[term] * coefficient[term];
    }
    const change = Math.max(-duals[place], lacking / rate);
    this.work += end - firstTerm[row];
    if (change === 0) return;
    duals[place] += change;
    for (let term = firstTerm[row]; term < end; term++) {
      const at = column[term];
      if (lower[at] === upper[at]) continue;
      position[at] += change * step[at] * coefficient[term];
      values[at] = clipped(position[at]);
    }
  }
}

/** Kept from 0 to 1, with no branch for the processor to guess. */
function clipped(position: number): number {
  return 0.5 * (Math.abs(position) - Math.abs(position - 1) + 1);
}
