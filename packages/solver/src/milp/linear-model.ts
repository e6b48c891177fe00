import type { ModelData, VariableType } from 'highs';

export type Term = readonly [column: number, coefficient: number];

export interface Row {
  readonly name: string;
  readonly terms: readonly Term[];
  readonly atLeast?: number;
  readonly atMost?: number;
}

/** A variable from 0 to `upper`. The model minimises the sum of cost times value. */
export interface Column {
  readonly name: string;
  readonly cost: number;
  readonly upper: number;
  readonly whole: boolean;
}

export interface LinearModel {
  readonly columns: readonly Column[];
  readonly rows: readonly Row[];
}

export function toModelData({ columns, rows }: LinearModel): ModelData {
  const starts = new Int32Array(rows.length + 1);
  rows.forEach(({ terms }, row) => {
    starts[row + 1] = starts[row] + terms.length;
  });
  const indices = new Int32Array(starts[rows.length]);
  const values = new Float64Array(starts[rows.length]);
  rows.forEach(({ terms }, row) => {
    terms.forEach(([column, coefficient], term) => {
      indices[starts[row] + term] = column;
      values[starts[row] + term] = coefficient;
    });
  });
  return {
    modelName: 'haulwatt',
    numCols: columns.length,
    numRows: rows.length,
    colNames: columns.map(({ name }) => name),
    colCost: columns.map(({ cost }) => cost),
    colLower: columns.map(() => 0),
    colUpper: columns.map(({ upper }) => upper),
    integrality: columns.map(({ whole }): VariableType => (whole ? 1 : 0)),
    rowNames: rows.map(({ name }) => name),
    rowLower: rows.map(({ atLeast }) => atLeast ?? Number.NEGATIVE_INFINITY),
    rowUpper: rows.map(({ atMost }) => atMost ?? Number.POSITIVE_INFINITY),
    matrix: { format: 'csr', numRows: rows.length, numCols: columns.length, starts, indices, values },
  };
}
