import { InputError } from '@haulwatt/domain';
import { type DateOrder, ordersOf, parseDate } from '../cells/date.js';
import { quoted } from '../quoted.js';
import { nameOf, type Row } from '../tables/table.js';
import type { Frame } from './frame.js';
import type { TimeColumns } from './time-columns.js';
import { stampIn } from './time-reader.js';

/** Nothing in the file says which order its dates are in. Other files of the same import may. */
export class DateOrderInDoubt extends InputError {}

const ORDER_WORDS: Record<DateOrder, string> = { dmy: 'day first', mdy: 'month first', ymd: 'year first' };
/** Once this many rows rule out every order but one, the rest of the file need not be read. */
const ENOUGH_ROWS = 1000;

export interface SettledOrder {
  /** Absent if the dates are in a form that needs none. */
  readonly order?: DateOrder;
  /** Some date in the file can be read in no other order. */
  readonly isProven: boolean;
}

/** Decides from the whole file whether day or month comes first. */
export async function settleDateOrder(
  frame: Frame,
  columns: readonly TimeColumns[],
  setting: DateOrder | undefined,
): Promise<SettledOrder> {
  // The unit of a time of day that is a bare number is settled later, and any unit gives the same date.
  const dated = columns.map((times): TimeColumns => ({ ...times, clockUnit: 'seconds' }));
  const datesIn = (row: Row): string[] => dated.map((times) => stampIn(row, times)?.date ?? '');
  const example = frame.sample.flatMap(datesIn).find((date) => ordersOf(date).length > 0);
  if (example === undefined) return { order: setting, isProven: false };

  const tallies = ordersOf(example).map((order) => ({ order, refutations: 0, refutedBy: '' }));
  const readings = new Map<string, number[]>();
  let doubtful: string | undefined;
  for await (const { rows } of frame.batches()) {
    for (const date of rows.flatMap(datesIn)) {
      const days = readings.get(date) ?? tallies.map(({ order }) => parseDate(date, order));
      if (days.every(Number.isNaN) || (!readings.has(date) && ordersOf(date).length === 0)) continue;
      readings.set(date, days);
      if (days.some((day) => day !== days[0])) doubtful ??= date;
      for (const tally of tallies.filter((_, index) => Number.isNaN(days[index]))) {
        tally.refutations++;
        tally.refutedBy ||= date;
      }
    }
    if (tallies.filter(({ refutations }) => refutations < ENOUGH_ROWS).length <= 1) break;
  }

  const name = nameOf(frame.table);
  const [best, next] = tallies.toSorted((a, b) => a.refutations - b.refutations);
  if (best.refutations > next.refutations / 10) {
    const both = `${quoted(best.refutedBy)} and ${quoted(next.refutedBy)}`;
    throw new InputError(`${name} mixes day-first and month-first dates, such as ${both}; export it afresh.`);
  }
  const isProven = best.refutations < next.refutations;
  const chosen = tallies.find(({ order }) => order === setting);
  if (chosen !== undefined && chosen.refutations > best.refutations) {
    throw new InputError(
      `${name} has the date ${quoted(chosen.refutedBy)}, which cannot be ${ORDER_WORDS[chosen.order]} as the date order setting says.`,
      'dateOrder',
    );
  }
  // No country writes the month first with points.
  if (chosen !== undefined || isProven || doubtful === undefined || /\d\.\s?\d+\./.test(example)) {
    return { order: (chosen ?? best).order, isProven };
  }
  const open = tallies.filter(({ refutations }) => refutations === best.refutations);
  const choices = open.map(({ order }) => `${ORDER_WORDS[order]} (${order})`).join(' or ');
  throw new DateOrderInDoubt(
    `The dates in ${name}, such as ${quoted(doubtful)}, are ambiguous: say in the date order setting whether they are ${choices}.`,
    'dateOrder',
  );
}
