import type { Column, LinearModel, Row, Term } from './linear-model.js';

export type ModelFormat = 'lp' | 'mps';

/** A row with one bound. Not every reader of LP takes a row with two. */
interface Constraint {
  readonly name: string;
  readonly terms: readonly Term[];
  readonly sense: '=' | '>=' | '<=';
  readonly bound: number;
}

const OBJECTIVE = 'obj';
const TERMS_PER_LINE = 6;
/** A name must not be, or begin like, a number or one of LP's own words. */
const RESERVED =
  /^(\d|inf|nan|(obj|min|max|minimi[sz]e|maximi[sz]e|st|subject|such|bounds?|free|bin|binary|binaries|gen|generals?|integers?|semis?|sos|end)?$)/i;

/**
 * A model as LP or free MPS, in the part of each format that CBC, GLPK and HiGHS all read alike. HiGHS's own LP has
 * the sections `bin` and `gen`, which CBC takes for variables, so that it solves the relaxation without a word.
 */
export function modelText(model: LinearModel, format: ModelFormat): string {
  const columns = withPortableNames(model.columns);
  const stated = model.rows.flatMap(constraintsOf);
  // GLPK refuses a model that has no rows.
  const constraints = withPortableNames<Constraint>(
    stated.length > 0 ? stated : [{ name: 'none', terms: [], sense: '>=', bound: 0 }],
  );
  return `${(format === 'lp' ? lpLines : mpsLines)(columns, constraints).join('\n')}\n`;
}

function constraintsOf({ name, terms: given, atLeast = -Infinity, atMost = Infinity }: Row): Constraint[] {
  const sums = new Map<number, number>();
  for (const [column, coefficient] of given) sums.set(column, (sums.get(column) ?? 0) + coefficient);
  const terms = [...sums].filter(([, coefficient]) => coefficient !== 0);
  if (atLeast === atMost) return [{ name, terms, sense: '=', bound: atMost }];
  const sides: Constraint[] = [
    { name, terms, sense: '>=', bound: atLeast },
    { name, terms, sense: '<=', bound: atMost },
  ];
  return sides.filter(({ bound }) => Number.isFinite(bound));
}

function withPortableNames<Named extends { readonly name: string }>(items: readonly Named[]): Named[] {
  const taken = new Set<string>();
  return items.map((item, index) => {
    const plain = item.name.replace(/\W/g, '_');
    let name = RESERVED.test(plain) ? `_${plain}` : plain;
    while (taken.has(name)) name += `_${index}`;
    taken.add(name);
    return { ...item, name };
  });
}

function lpLines(columns: readonly Column[], constraints: readonly Constraint[]): string[] {
  const sum = (terms: readonly Term[]): string =>
    (terms.length > 0 ? terms : [[0, 0]])
      .map(([column, coefficient], index) => {
        const before = index > 0 && index % TERMS_PER_LINE === 0 ? '\n  ' : '';
        return `${before} ${coefficient < 0 ? '-' : '+'} ${Math.abs(coefficient)} ${columns[column].name}`;
      })
      .join('');
  const section = (title: string, lines: readonly string[]): string[] => (lines.length > 0 ? [title, ...lines] : []);
  const isBinary = ({ whole, upper }: Column): boolean => whole && upper === 1;
  const others = columns.filter((column) => !isBinary(column));
  return [
    'Minimize',
    // Every column is named here, so that a solver numbers them as the model does.
    ` ${OBJECTIVE}:${sum(columns.map(({ cost }, column) => [column, cost]))}`,
    'Subject To',
    ...constraints.map(({ name, terms, sense, bound }) => ` ${name}:${sum(terms)} ${sense} ${bound}`),
    ...section(
      'Bounds',
      others.filter(({ upper }) => Number.isFinite(upper)).map(({ name, upper }) => ` 0 <= ${name} <= ${upper}`),
    ),
    ...section(
      'Binaries',
      columns.filter(isBinary).map(({ name }) => ` ${name}`),
    ),
    ...section(
      'Generals',
      others.filter(({ whole }) => whole).map(({ name }) => ` ${name}`),
    ),
    'End',
  ];
}

const ROW_TYPES = { '=': 'E', '>=': 'G', '<=': 'L' } as const;

function mpsLines(columns: readonly Column[], constraints: readonly Constraint[]): string[] {
  const entries = columns.map(({ name, cost }) => [` ${name} ${OBJECTIVE} ${cost}`]);
  for (const { name, terms } of constraints) {
    for (const [column, coefficient] of terms) entries[column].push(` ${columns[column].name} ${name} ${coefficient}`);
  }
  const markerAt = (column: number): string[] => {
    const isWhole = columns[column]?.whole ?? false;
    if (isWhole === (columns[column - 1]?.whole ?? false)) return [];
    return [` M${column} 'MARKER' '${isWhole ? 'INTORG' : 'INTEND'}'`];
  };
  return [
    // Without this word CBC looks for the fields at fixed places.
    'NAME haulwatt FREE',
    'ROWS',
    ` N ${OBJECTIVE}`,
    ...constraints.map(({ name, sense }) => ` ${ROW_TYPES[sense]} ${name}`),
    'COLUMNS',
    ...entries.flatMap((lines, column) => [...markerAt(column), ...lines]),
    ...markerAt(columns.length),
    'RHS',
    ...constraints.map(({ name, bound }) => ` RHS ${name} ${bound}`),
    'BOUNDS',
    // A whole column with no stated bound is binary to some readers.
    ...columns.map(({ name, upper }) => (Number.isFinite(upper) ? ` UP BOUND ${name} ${upper}` : ` PL BOUND ${name}`)),
    'ENDATA',
  ];
}
