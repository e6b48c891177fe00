import { InputError } from '@haulwatt/domain';
import { counted } from '@haulwatt/domain/wording';
import { decimalMarkOf, mayBeGrouped, parseAmount } from '../cells/number.js';
import { plainWords } from '../cells/words.js';
import { quoted } from '../quoted.js';
import { cellAt, nameOf } from '../tables/table.js';
import { type Entry, type List, textIn } from './list.js';
import type { Conversion, Quantity } from './quantities.js';
import { isCurrency, labelOf } from './units.js';

const LONGEST_FIGURE = 80;
/** A word in brackets as short as this is taken for a unit, though it is not known. */
const LONGEST_UNIT = 3;

/** One column of a list's figures, each in the unit that its cell, the unit column beside it or its header states. */
export class Figures {
  /** The columns from which something was taken. */
  readonly used = new Set<number>();
  readonly #mark: string | undefined;
  readonly #unitColumn: number | undefined;

  constructor(
    private readonly list: List<string>,
    readonly column: number | undefined,
    unitColumn?: number,
  ) {
    this.#mark = decimalMarkOf(list.entries.map((entry) => partsOf(textIn(entry, column) ?? '').number));
    const next = (column ?? Number.NaN) + 1;
    const isUnits = /(units?|uom|enhet|einheit)$/.test(plainWords(cellAt(list.headers, next)).join(''));
    this.#unitColumn = unitColumn ?? (isUnits && !Object.values(list.columns).includes(next) ? next : undefined);
  }

  /** Nothing for a blank; anything else that is no possible value is refused. */
  read(entry: Entry, quantity: Quantity): number | undefined {
    const cell = textIn(entry, this.column);
    if (cell === undefined || this.column === undefined) return undefined;
    this.used.add(this.column).add(this.#unitColumn ?? this.column);
    const { number, unit } = partsOf(cell);
    const convert = this.#conversion(entry, number === '' ? '' : unit, quantity);
    const marks = this.#mark === undefined && mayBeGrouped(number) ? ['.', ','] : [this.#mark];
    const possible = marks
      .map((mark) => Number(convert(parseAmount(number, mark)).toPrecision(12)))
      .filter((value) => isWithin(value, quantity.possible));
    const usual = possible.filter((value) => isWithin(value, quantity.usual));
    const values = usual.length === 1 ? usual : possible;
    // Nobody writes three decimals that are all zero; a round thousand is written just so.
    if (values.length === 1 || (values.length === 2 && number.endsWith('000'))) return Math.max(...values);
    const [least, most] = quantity.possible;
    const fault =
      values.length === 0
        ? `under ${quoted(this.#header)} is not a number from ${least} to ${most} ${quantity.unit}`
        : 'is ambiguous; write it with no thousands separator';
    throw new InputError(`${entry.place}: the ${quantity.name} ${quoted(cell)} ${fault}.`);
  }

  /** A word in the header's brackets that is not known may have been meant as the unit. */
  warnings(): string[] {
    if (this.used.size === 0 || labelOf(this.#header).remarks.length === 0) return [];
    const remark = quoted(labelOf(this.#header).remarks.join(' '));
    return [
      `In ${nameOf(this.list.table)}, ${remark} in the header ${quoted(this.#header)} is no known unit, and was passed over.`,
    ];
  }

  get #header(): string {
    return cellAt(this.list.headers, this.column);
  }

  #conversion(entry: Entry, ownUnit: string, quantity: Quantity): Conversion {
    if (ownUnit.trim() === '%' && quantity.name === 'reserve') return (figure) => figure / 100;
    const stated = [ownUnit, textIn(entry, this.#unitColumn) ?? '', this.#header].map((text, index) => {
      const { units, name, remarks } = labelOf(text);
      const isHeader = index === 2;
      const isStrange = isHeader
        ? remarks.some((word) => /^\p{L}+$/u.test(word) && word.length <= LONGEST_UNIT && remarks.length === 1)
        : name.length + remarks.length > 0;
      const conversion = isStrange ? undefined : quantity.conversionOf(units);
      if (conversion !== undefined) return conversion;
      const currency = units.find(isCurrency)?.toUpperCase();
      const place = isHeader ? nameOf(this.list.table) : entry.place;
      throw new InputError(
        currency === undefined
          ? `${place}: the ${quantity.name} cannot be read in the unit of ${quoted(text.trim())}; give it in ${quantity.unitsRead}.`
          : `The ${quantity.name}s in ${place} are in ${currency}; give them in ${quantity.unitsRead}.`,
      );
    });
    return stated.find((conversion) => conversion !== 'open') ?? quantity.assumed ?? ((figure) => figure);
  }
}

/** A cell's number, and what stands before and after it. */
function partsOf(text: string): { number: string; unit: string } {
  const cell = text.normalize('NFKC');
  const parts = cell.length > LONGEST_FIGURE ? null : /[-−–+(]?[.,]?\d(?:[\d.,'’\s]*\d)?(?:e[+-]?\d+)?/i.exec(cell);
  if (parts === null) return { number: '', unit: '' };
  const unit = `${cell.slice(0, parts.index)} ${cell.slice(parts.index + parts[0].length)}`;
  // A sign that stands apart from its digits, as in -€5 or 5-, must not be lost with the unit. "500,-" has none.
  return { number: /^\s*[-−–]/.test(unit) ? '' : parts[0], unit };
}

function isWithin(value: number, [least, most]: readonly [number, number]): boolean {
  return value >= least && value <= most;
}

/** One warning for all the values that could be, but that no truck or site has. */
export function questioned(quantity: Quantity, values: readonly (readonly [Entry, number])[]): string[] {
  const odd = values.filter(([, value]) => !isWithin(value, quantity.usual));
  if (odd.length === 0) return [];
  const [[{ place }, value]] = odd;
  const shown = (number: number): string => number.toLocaleString('en-GB', { maximumSignificantDigits: 4 });
  const [least, most] = quantity.usual.map(shown);
  const others = odd.length === 1 ? '' : `, as in ${counted(odd.length - 1, 'more row')}`;
  return [
    `${place}: the ${quantity.name} comes to ${shown(value)} ${quantity.unit}, outside the usual ${least} to ${most}${others}; check the figure and its unit.`,
  ];
}
