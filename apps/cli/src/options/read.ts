import {
  type CleaningRule,
  DATE_ORDERS,
  parseColumnChoice,
  parseRuleNames,
  type ReadOptions,
  RULE_NAMES,
  readTracks,
  sourcesAt,
} from '@haulwatt/telematics';
import { type Command, Option } from 'commander';
import { withProgress } from '../terminal/progress.js';

export type ReadFlags = Pick<ReadOptions, 'columns' | 'timeZone' | 'dateOrder' | 'encoding' | 'skipRules'>;

export function addReadFlags(command: Command): Command {
  return command
    .optionsGroup('Reading logs:')
    .option(
      '--columns <ROLE=COL,...>',
      "columns that are not found by themselves, each a header or a number from 1: vehicle=COL,time=COL,lat=COL,lon=COL,ignition=COL; also date (where time is only the time of day), position, odometer, speed, accuracy, satellites, and a logbook's startTime, startLat, startLon, the same with end, and km",
      parseColumnChoice,
    )
    .option('--time-zone <zone>', 'for times that carry no offset, and for where days begin, such as Europe/Stockholm')
    .addOption(
      new Option('--date-order <order>', 'for dates such as 01/02/2024, where the file does not tell').choices(
        DATE_ORDERS,
      ),
    )
    .option('--encoding <name>', 'for text that is neither Unicode nor Western European, such as windows-1250')
    .option(
      '--skip-rules <RULE,...>',
      `cleaning rules to turn off, or all: ${RULE_NAMES.join(', ')}`,
      (text: string, earlier: CleaningRule[] = []) => [...earlier, ...parseRuleNames(text)],
    );
}

export async function readPaths(
  label: string,
  paths: string[],
  { columns, timeZone, dateOrder, encoding, skipRules }: ReadFlags,
): ReturnType<typeof readTracks> {
  const sources = await sourcesAt(paths);
  return withProgress(label, (show) =>
    readTracks(sources, {
      columns,
      timeZone,
      dateOrder,
      encoding,
      skipRules,
      onProgress: ({ bytesRead, totalBytes, rowsRead }) =>
        show(totalBytes ? bytesRead / totalBytes : 0, `${rowsRead} rows`),
    }),
  );
}
