/** Rows of the form "a sum of coefficient x column is at least so much", in flat arrays that can grow. */
export class SparseRows {
  /** Row r has terms `firstTerm[r]` up to `firstTerm[r + 1]`. */
  readonly firstTerm: number[] = [0];
  readonly atLeast: number[] = [];
  column: Int32Array = new Int32Array(1024);
  coefficient: Float64Array = new Float64Array(1024);
  private termCount = 0;

  get count(): number {
    return this.atLeast.length;
  }

  /** Adds a term to the row that the next `endRow` completes. */
  addTerm(column: number, coefficient: number): void {
    if (this.termCount === this.column.length) {
      const { column: columns, coefficient: coefficients } = this;
      this.column = new Int32Array(2 * this.termCount);
      this.coefficient = new Float64Array(2 * this.termCount);
      this.column.set(columns);
      this.coefficient.set(coefficients);
    }
    this.column[this.termCount] = column;
    this.coefficient[this.termCount++] = coefficient;
  }

  endRow(atLeast: number): number {
    this.firstTerm.push(this.termCount);
    return this.atLeast.push(atLeast) - 1;
  }

  /** By how much the values fall short of the row. */
  violation(row: number, values: Float64Array): number {
    const { column, coefficient } = this;
    let lacking = this.atLeast[row];
    for (let term = this.firstTerm[row], end = this.firstTerm[row + 1]; term < end; term++) {
      lacking -= coefficient[term] * values[column[term]];
    }
    return lacking;
  }

  /** Adds a multiple of the row's coefficients to `sums`. */
  addMultiple(row: number, factor: number, sums: Float64Array): void {
    const { column, coefficient } = this;
    for (let term = this.firstTerm[row], end = this.firstTerm[row + 1]; term < end; term++) {
      sums[column[term]] += factor * coefficient[term];
    }
  }
}
