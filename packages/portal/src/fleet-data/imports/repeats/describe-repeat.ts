import { counted, someOf } from '@haulwatt/domain/wording';
import { describeFiles } from '../import-report.js';
import { haveOtherColumns } from './corrections.js';
import type { Repeat } from './find-repeats.js';
import type { Change } from './match-truck.js';
import type { OtherRows } from './other-rows.js';

/** An earlier import with rows of the new files, as the user is told of it before importing. */
export interface RepeatedImport {
  readonly importId: string;
  readonly rowCount: number;
  readonly otherRowCount: number;
  readonly countsTwice: boolean;
  readonly isReadDifferently: boolean;
  readonly canReplace: boolean;
  readonly description: string;
  readonly replacement: string;
}

const ORDER_WORDS = { dmy: 'day first', mdy: 'month first', ymd: 'year first' };

export const repeatedRowCount = ({ matches }: Repeat): number => matches.reduce((sum, it) => sum + it.rowCount, 0);
export const skippedRowCount = ({ matches }: Repeat): number =>
  matches.reduce((sum, it) => sum + it.skippedRowCount, 0);

function hasChange({ matches }: Repeat, change: Change): boolean {
  return matches.some(({ changes }) => changes.has(change));
}

/** Rows with the same truck, time and position merge. All others add their km a second time. */
export function countsTwice(repeat: Repeat, fleetId: string): boolean {
  return repeat.fleetId !== fleetId || repeat.matches.some(({ changes }) => changes.size > 0);
}

export function repeatedImport(repeat: Repeat, other: OtherRows, fleetId: string): RepeatedImport {
  const [isTwice, canReplace] = [countsTwice(repeat, fleetId), repeat.fleetId === fleetId];
  const { earlier, now } = repeat;
  const hasOtherSettings = haveOtherColumns(earlier, now) || `${earlier.skipRules ?? ''}` !== `${now.skipRules ?? ''}`;
  const once = hasOtherSettings
    ? 'They count once, but were read with other columns or cleaning rules. Replace them so that only the new settings apply.'
    : 'They count once.';
  const effect = isTwice ? 'If both are kept, their km count twice.' : once;
  return {
    importId: repeat.importId,
    rowCount: repeatedRowCount(repeat),
    otherRowCount: other.count,
    countsTwice: isTwice,
    isReadDifferently: isTwice || hasOtherSettings,
    canReplace,
    description: `${describeRepeat(repeat, fleetId)} ${effect}`,
    replacement: canReplace
      ? describeReplacement(repeat, other)
      : `It belongs to another fleet, so it cannot be replaced here. Choose ${repeat.fleetName} as the fleet, or remove that import first.`,
  };
}

/** For the report of an import that has left the earlier one in place. */
export function doubledWarning(repeat: Repeat, fleetId: string): string {
  return `${describeRepeat(repeat, fleetId)} Their km now count twice. On Imports, remove whichever of the two imports is wrong.`;
}

function describeRepeat(repeat: Repeat, fleetId: string): string {
  const { earlier, now, matches } = repeat;
  const renamed = matches.flatMap(({ truck: { name }, freshNames }) =>
    freshNames.filter((fresh) => fresh !== name).map((fresh) => `"${name}" is now "${fresh}"`),
  );
  const zones = earlier.timeZone && now.timeZone && earlier.timeZone !== now.timeZone;
  const causes = [
    zones && `were read in ${earlier.timeZone} and are now read in ${now.timeZone}`,
    earlier.dateOrder &&
      now.dateOrder &&
      earlier.dateOrder !== now.dateOrder &&
      `had their dates read ${ORDER_WORDS[earlier.dateOrder]} and now ${ORDER_WORDS[now.dateOrder]}`,
  ].filter(Boolean);
  const where = repeat.fleetId === fleetId ? '' : ` into ${repeat.fleetName}`;
  return [
    `The earlier import of ${describeFiles(repeat.files)}${where} has ${counted(repeatedRowCount(repeat), 'row')} that these files hold too.`,
    hasChange(repeat, 'time') && (causes.length > 0 ? `The rows ${causes.join(', and ')}.` : 'Their times differ.'),
    renamed.length > 0 && `The trucks' ids differ: ${someOf(renamed, 3)}.`,
    hasChange(repeat, 'position') && 'Their positions were read from other columns.',
  ]
    .filter(Boolean)
    .join(' ');
}

function describeReplacement(repeat: Repeat, other: OtherRows): string {
  const skipped = skippedRowCount(repeat);
  const thinned =
    skipped === 0
      ? ''
      : ` It also removes ${counted(skipped, 'row')} in between, which the new files skip along the same drives.`;
  if (other.count === 0) {
    return `Replacing removes the whole earlier import.${thinned || ' The new files hold all of its rows.'}`;
  }
  const timeZone = repeat.earlier.timeZone ?? 'UTC';
  const dates = [other.firstSeconds, other.lastSeconds].map((seconds) =>
    new Date(seconds * 1000).toLocaleDateString('en-GB', { dateStyle: 'long', timeZone }),
  );
  return (
    `Replacing removes the repeated rows from the earlier import.${thinned} That import also has ${counted(other.count, 'row')} that the ` +
    `new files lack (${someOf(other.truckNames, 3)}, ${[...new Set(dates)].join(' to ')}). Those stay as they were read then. ` +
    'If they are wrong too, import them again or remove the earlier import afterwards.'
  );
}
