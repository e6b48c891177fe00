import { InputError, isTimeZone } from '@haulwatt/domain';
import { DATE_ORDERS, type DateOrder } from './cells/date.js';
import { checkEncoding } from './files/encodings.js';
import { quoted } from './quoted.js';
import { type CleaningRule, checkedRule } from './track/rules.js';

export const COLUMN_ROLES = [
  'vehicle',
  'time',
  'date',
  'lat',
  'lon',
  'position',
  'ignition',
  'startTime',
  'endTime',
  'startDate',
  'endDate',
  'startLat',
  'startLon',
  'endLat',
  'endLon',
  'startPlace',
  'endPlace',
  'km',
  'odometer',
  'speed',
  'accuracy',
  'satellites',
] as const;

export type ColumnRole = (typeof COLUMN_ROLES)[number];

/** For each role, a header or a column's number from 1. */
export type ColumnChoice = Partial<Record<ColumnRole, string>>;

export interface ReadProgress {
  readonly file: string;
  readonly bytesRead: number;
  readonly totalBytes: number | undefined;
  readonly rowsRead: number;
}

export interface ReadOptions {
  readonly columns?: ColumnChoice;
  /** For times that carry no offset. */
  readonly timeZone?: string;
  readonly dateOrder?: DateOrder;
  /** The code page of text that is not Unicode, such as windows-1250. */
  readonly encoding?: string;
  /** The cleaning rules to turn off for these files. */
  readonly skipRules?: readonly CleaningRule[];
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: ReadProgress) => void;
}

/** Reads `vehicle=Unit,time=2`. A comma that starts no new pair belongs to the header before it. */
export function parseColumnChoice(text: string): ColumnChoice {
  const choice: ColumnChoice = {};
  for (const pair of text.split(/,(?=\s*\w+\s*=)/)) {
    const [, name = '', column = ''] = /^\s*(\w+)\s*=(.*)$/.exec(pair) ?? [];
    const role = COLUMN_ROLES.find((known) => known.toLowerCase() === name.toLowerCase());
    if (role === undefined || column.trim() === '') {
      throw new InputError(
        `The columns setting has ${quoted(pair)}, but takes pairs such as time=Timestamp or lat=3, for any of ${COLUMN_ROLES.join(', ')}.`,
        'columns',
      );
    }
    choice[role] = column.trim();
  }
  return choice;
}

export function checkOptions({ timeZone, dateOrder, encoding, skipRules = [] }: ReadOptions): void {
  for (const rule of skipRules) checkedRule(rule);
  checkEncoding(encoding);
  if (timeZone !== undefined && !isTimeZone(timeZone)) {
    throw new InputError(`${quoted(timeZone)} is not a time zone; use a name such as Europe/Stockholm.`, 'timeZone');
  }
  if (dateOrder !== undefined && !DATE_ORDERS.includes(dateOrder)) {
    throw new InputError(`${quoted(dateOrder)} is not a date order; use ${DATE_ORDERS.join(', ')}.`, 'dateOrder');
  }
}
