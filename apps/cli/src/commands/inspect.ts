import type { Track } from '@haulwatt/domain';
import { counted, figure } from '@haulwatt/domain/wording';
import { DROP_REASONS, type KmAccount, type ReadReport } from '@haulwatt/telematics';
import type { Command } from 'commander';
import { addReadFlags, type ReadFlags, readPaths } from '../options/read.js';
import { accountReport } from '../reports/km-account.js';
import { type OutputFlags, printResult, reportingCommand } from '../terminal/output.js';
import { table } from '../terminal/table.js';

interface TruckSummary {
  readonly id: string;
  readonly fixes: number;
  readonly km: number;
  readonly stops: number;
  readonly gaps: number;
  readonly gapKm: number;
  /** `null` unless the log has an odometer over nearly all of its km. */
  readonly odometerKm: number | null;
  /** On ferries and trains, and no part of `km`. */
  readonly carriedKm: number;
  readonly breaks: number;
  /** The km through all its rows, and what each rule made of them. The last step ends at `km`. */
  readonly rawKm: number;
  readonly kmSteps: KmAccount['steps'];
}

export function register(program: Command): void {
  const command = reportingCommand(
    program,
    'inspect',
    'read logs, and show their trucks, km, stops and dropped rows',
  ).argument('<path...>', 'files or folders: CSV, xlsx, JSON, Parquet, GPX, KML, NMEA, gzip or zip');
  command.option('--account', "show each truck's km rule by rule, and not only the fleet's");
  addReadFlags(command).action(run);
}

async function run(paths: string[], flags: ReadFlags & OutputFlags & { account?: boolean }): Promise<void> {
  const { tracks, accounts, report } = await readPaths('Reading', paths, flags);
  const accountOf = new Map(accounts.map((account) => [account.truckId, account]));
  const trucks = tracks.map((track) => summaryOf(track, accountOf.get(track.truckId)));
  printResult(flags, { trucks, ...report }, () => [
    ...trucksReport(trucks),
    ...rowsReport(report),
    ...accountReport(accounts, flags.account === true),
  ]);
}

function summaryOf(track: Track, account: KmAccount | undefined): TruckSummary {
  const { truckId, fixes, km, stops, gaps, odometerKm, crossings = [], breaks = [] } = track;
  const toMetres = (value: number): number => Math.round(value * 1000) / 1000;
  const gapKm = gaps.reduce((total, gap) => total + gap.km, 0);
  return {
    id: truckId,
    fixes: fixes.seconds.length,
    km: toMetres(km),
    stops: stops.length,
    gaps: gaps.length,
    gapKm: toMetres(gapKm),
    odometerKm: odometerKm === undefined ? null : Math.round(odometerKm * 10) / 10,
    carriedKm: toMetres(crossings.reduce((total, crossing) => total + crossing.km, 0)),
    breaks: breaks.length,
    rawKm: toMetres(account?.rawKm ?? km),
    kmSteps: (account?.steps ?? [])
      .map(({ rule, kmBefore, kmAfter }) => ({ rule, kmBefore: toMetres(kmBefore), kmAfter: toMetres(kmAfter) }))
      .filter(({ kmBefore, kmAfter }) => kmBefore !== kmAfter),
  };
}

interface Column {
  readonly title: string;
  cell(truck: TruckSummary): string | number;
  /** The column is left out unless this holds for some truck. */
  isTelling?(truck: TruckSummary): boolean;
}

const COLUMNS: readonly Column[] = [
  { title: 'Truck', cell: ({ id }) => id },
  { title: 'Fixes', cell: ({ fixes }) => figure(fixes) },
  { title: 'km', cell: ({ km }) => figure(km, 1) },
  {
    title: 'Odometer km',
    cell: ({ odometerKm }) => (odometerKm === null ? '' : figure(odometerKm, 1)),
    isTelling: ({ odometerKm }) => odometerKm !== null,
  },
  { title: 'Stops', cell: ({ stops }) => stops },
  { title: 'Gaps', cell: ({ gaps }) => gaps },
  { title: 'km in gaps', cell: ({ gapKm }) => figure(gapKm, 1) },
  { title: 'km carried', cell: ({ carriedKm }) => figure(carriedKm, 1), isTelling: ({ carriedKm }) => carriedKm > 0 },
  { title: 'Breaks', cell: ({ breaks }) => breaks, isTelling: ({ breaks }) => breaks > 0 },
];

function trucksReport(trucks: readonly TruckSummary[]): string[] {
  const columns = COLUMNS.filter(({ isTelling }) => isTelling === undefined || trucks.some(isTelling));
  const rows = trucks.map((truck) => columns.map(({ cell }) => cell(truck)));
  const km = trucks.reduce((total, truck) => total + truck.km, 0);
  return [
    ...table(
      columns.map(({ title }) => title),
      rows,
    ),
    '',
    `${counted(trucks.length, 'truck')}, ${figure(km)} km.`,
  ];
}

function rowsReport({ rowsRead, files, dropped, examples }: ReadReport): string[] {
  const words: Readonly<Record<string, string>> = DROP_REASONS;
  return [
    `${counted(rowsRead, 'row')} read from ${counted(files.length, 'file')}.`,
    ...Object.entries(dropped).map(([reason, rows]) => `  ${figure(rows)} dropped: ${words[reason]}`),
    ...examples.map(({ message }) => `  ${message}`),
  ];
}
