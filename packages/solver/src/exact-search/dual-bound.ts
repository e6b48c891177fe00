import type { DualAscent } from './dual-ascent.js';
import type { LinearProgram } from './linear-program.js';

/** A row's multiplier is raised by no more than this where its sites have room for it. */
const MOST_RAISED = 1.1;
/** A site built this far keeps its multipliers, since it pays for their excess in any case. */
const AS_GOOD_AS_BUILT = 0.99;
/** A need's multiplier is looked for within this part of where it stands, by halving. */
const NEED_RANGE = 0.2;
const HALVINGS = 10;
/** Far more than rounding can add to a sum, for each unit of its terms. */
const ROUNDING = 1e-12;

/**
 * A lower bound on a branch's spending, by weak duality. It holds for any multipliers. Rough ones are first mended, so
 * that no site is charged more than it costs and each need is priced as its trucks now are.
 */
export class DualBound {
  /** After `from`: what moving each column off its cheaper bound adds to the bound. */
  readonly reducedCost: Float64Array;
  work = 0;
  private readonly room: Float64Array;
  private readonly needDuals: Float64Array;

  constructor(private readonly program: LinearProgram) {
    this.reducedCost = new Float64Array(program.cost.length);
    this.room = new Float64Array(program.cost.length);
    this.needDuals = new Float64Array(program.firstRow[0]);
  }

  from(ascent: DualAscent): number {
    const { reducedCost, needDuals } = this;
    const { rows, cost, needCount } = this.program;
    reducedCost.set(cost);
    for (let row = 0; row < needDuals.length; row++) {
      needDuals[row] = ascent.duals[row];
      rows.addMultiple(row, -needDuals[row], reducedCost);
    }
    let magnitude = 1 + this.addTruckRows(ascent);
    for (let need = 0; need < needCount; need++) this.reprice(need, ascent);
    let bound = 0;
    for (let row = 0; row < needDuals.length; row++) {
      bound += needDuals[row] * rows.atLeast[row];
      magnitude +=
        2 * ascent.duals[row] * (Math.abs(rows.atLeast[row]) + rows.firstTerm[row + 1] - rows.firstTerm[row]);
    }
    for (let column = 0; column < reducedCost.length; column++) {
      bound += reducedCost[column] * (reducedCost[column] < 0 ? ascent.upper[column] : ascent.lower[column]);
    }
    this.work += 4 * reducedCost.length;
    return bound - ROUNDING * magnitude;
  }

  /** Enters the windows and cuts, each scaled to fit its fullest site. Returns the size of what it has added up. */
  private addTruckRows({ rows: inPlay, duals, size, values, upper }: DualAscent): number {
    const { reducedCost, room } = this;
    const { rows, firstRow, siteCount } = this.program;
    const { firstTerm, column } = rows;
    room.fill(0);
    for (let place = firstRow[0]; place < size; place++) {
      if (duals[place] > 0) rows.addMultiple(inPlay[place], duals[place], room);
    }
    for (let site = 0; site < siteCount; site++) {
      const fitting = upper[site] === 0 || room[site] === 0 ? MOST_RAISED : reducedCost[site] / room[site];
      room[site] = Math.min(MOST_RAISED, values[site] > AS_GOOD_AS_BUILT ? Math.max(1, fitting) : fitting);
    }
    let magnitude = 0;
    for (let place = firstRow[0]; place < size; place++) {
      if (duals[place] === 0) continue;
      const row = inPlay[place];
      const end = firstTerm[row + 1];
      let scale = MOST_RAISED;
      for (let term = firstTerm[row] + 1; term < end; term++)
        if (room[column[term]] < scale) scale = room[column[term]];
      rows.addMultiple(row, -scale * duals[place], reducedCost);
      magnitude += scale * duals[place] * (end - firstTerm[row]);
      this.work += end - firstTerm[row];
    }
    return magnitude;
  }

  /** Moves a need's multiplier to where the trucks that are worth their cost just meet it. */
  private reprice(need: number, { lower, upper }: DualAscent): void {
    const { reducedCost, needDuals } = this;
    const { rows } = this.program;
    const { firstTerm, column, coefficient } = rows;
    let change = 0;
    let reach = NEED_RANGE * needDuals[need];
    for (let halving = 0; halving < HALVINGS && reach > 0; halving++) {
      let lacking = rows.atLeast[need];
      for (let term = firstTerm[need], end = firstTerm[need + 1]; term < end; term++) {
        const truck = column[term];
        lacking -= coefficient[term] * (reducedCost[truck] < change * coefficient[term] ? upper[truck] : lower[truck]);
      }
      reach /= 2;
      change += lacking > 0 ? reach : -reach;
      this.work += (firstTerm[need + 1] - firstTerm[need]) >>> 1;
    }
    needDuals[need] += change;
    rows.addMultiple(need, -change, reducedCost);
  }
}
