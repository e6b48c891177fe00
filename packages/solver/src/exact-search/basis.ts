/** A copy of a basis, to start a sibling branch from. */
export interface SavedBasis {
  /** Row numbers mean something to this one only. */
  readonly owner: Basis;
  readonly rows: Int32Array;
  readonly columns: Int32Array;
  readonly duals: Float64Array;
  readonly inverse: Float64Array;
}

/** Entries this small are rounding errors, and skipping them keeps the inverse sparse. */
const NOISE = 1e-11;

/**
 * The rows that hold with equality, as many columns that lie between their bounds, and the inverse of the square
 * matrix that they form. Of thousands of windows only a hundred or so are ever tight, so a dense inverse is quick.
 */
export class Basis {
  size = 0;
  readonly rows: Int32Array;
  readonly columns: Int32Array;
  /** The multiplier of each of `rows`. */
  readonly duals: Float64Array;
  /** Where each column stands in `columns`, or -1. */
  readonly placeOfColumn: Int32Array;
  /** One line for each of `columns`, `stride` apart, with an entry for each of `rows`. */
  inverse: Float64Array = new Float64Array();
  stride = 0;
  work = 0;
  private readonly changedPlaces: Int32Array;
  private readonly changedLines: Int32Array;

  constructor(columnCount: number) {
    this.rows = new Int32Array(columnCount + 1);
    this.columns = new Int32Array(columnCount + 1);
    this.duals = new Float64Array(columnCount + 1);
    this.placeOfColumn = new Int32Array(columnCount).fill(-1);
    this.changedPlaces = new Int32Array(columnCount + 1);
    this.changedLines = new Int32Array(columnCount + 4);
  }

  clear(): void {
    this.size = 0;
    this.placeOfColumn.fill(-1);
  }

  /**
   * Makes a violated row or bound tight and frees another. `pivotRow` is the violated constraint in terms of the tight
   * rows, `direction` how the basic columns move, and `pivot` how fast that mends the violation.
   * Exactly one of `row` and `columnPlace` is -1, and so is one of `column` and `rowPlace`.
   */
  exchange(
    tightened: { readonly row: number; readonly columnPlace: number; readonly dual: number },
    freed: { readonly column: number; readonly rowPlace: number },
    pivotRow: Float64Array,
    direction: Float64Array,
    pivot: number,
  ): void {
    this.reserve(this.size + 1);
    const { inverse, stride, size } = this;
    let lines = size;
    if (freed.column >= 0) {
      inverse.fill(0, size * stride, size * stride + size);
      direction[size] = 1;
      this.columns[size] = freed.column;
      this.placeOfColumn[freed.column] = lines++;
    }
    for (let line = 0; line < lines; line++) inverse[line * stride + size] = direction[line] / pivot;
    this.eliminate(pivotRow, lines);
    this.rows[size] = tightened.row;
    this.duals[size] = tightened.dual;
    const width = tightened.row >= 0 ? size + 1 : size;
    if (freed.rowPlace >= 0) this.moveRow(width - 1, freed.rowPlace, lines);
    if (tightened.columnPlace >= 0) this.dropColumn(tightened.columnPlace, --lines);
    this.size = lines;
    this.work += 2 * size;
  }

  save(): SavedBasis {
    const { size, stride } = this;
    const inverse = new Float64Array(size * size);
    for (let line = 0; line < size; line++)
      inverse.set(this.inverse.subarray(line * stride, line * stride + size), line * size);
    this.work += (size * size) >>> 2;
    return {
      owner: this,
      rows: this.rows.slice(0, size),
      columns: this.columns.slice(0, size),
      duals: this.duals.slice(0, size),
      inverse,
    };
  }

  restore({ rows, columns, duals, inverse }: SavedBasis): void {
    const size = rows.length;
    this.clear();
    this.reserve(size);
    this.size = size;
    this.rows.set(rows);
    this.columns.set(columns);
    this.duals.set(duals);
    for (let line = 0; line < size; line++) {
      this.placeOfColumn[columns[line]] = line;
      this.inverse.set(inverse.subarray(line * size, (line + 1) * size), line * this.stride);
    }
  }

  /** Takes a multiple of the pivot row from each line; the multiple waits in the line's spare last entry. */
  private eliminate(pivotRow: Float64Array, lines: number): void {
    const { inverse, stride, size, changedPlaces, changedLines } = this;
    let places = 0;
    for (let place = 0; place < size; place++) if (Math.abs(pivotRow[place]) > NOISE) changedPlaces[places++] = place;
    let count = 0;
    for (let at = 0; at < lines * stride; at += stride)
      if (Math.abs(inverse[at + size]) > NOISE) changedLines[count++] = at;
    // Most of the method's time goes here. Four lines at once share their loads; a spare line fills up the last four.
    while (count % 4 !== 0) changedLines[count++] = (stride - 1) * stride;
    for (let line = 0; line < count; line += 4) {
      const a = changedLines[line];
      const b = changedLines[line + 1];
      const c = changedLines[line + 2];
      const d = changedLines[line + 3];
      const factorA = inverse[a + size];
      const factorB = inverse[b + size];
      const factorC = inverse[c + size];
      const factorD = inverse[d + size];
      for (let index = 0; index < places; index++) {
        const place = changedPlaces[index];
        const entry = pivotRow[place];
        inverse[(a + place) | 0] -= factorA * entry;
        inverse[(b + place) | 0] -= factorB * entry;
        inverse[(c + place) | 0] -= factorC * entry;
        inverse[(d + place) | 0] -= factorD * entry;
      }
    }
    this.work += (places * count) >>> 2;
  }

  private moveRow(from: number, to: number, lines: number): void {
    const { inverse, stride } = this;
    this.rows[to] = this.rows[from];
    this.duals[to] = this.duals[from];
    for (let line = 0; line < lines; line++) inverse[line * stride + to] = inverse[line * stride + from];
  }

  private dropColumn(place: number, last: number): void {
    const dropped = this.columns[place];
    this.columns[place] = this.columns[last];
    this.placeOfColumn[this.columns[place]] = place;
    this.placeOfColumn[dropped] = -1;
    this.inverse.copyWithin(place * this.stride, last * this.stride, last * this.stride + this.size + 1);
  }

  private reserve(size: number): void {
    if (size < this.stride) return;
    const stride = Math.ceil(1.5 * size) + 8;
    const inverse = new Float64Array(stride * stride);
    for (let line = 0; line < this.size; line++) {
      inverse.set(this.inverse.subarray(line * this.stride, line * this.stride + this.size), line * stride);
    }
    this.inverse = inverse;
    this.stride = stride;
  }
}
