import type { Track } from '@haulwatt/domain';
import { counted, figure } from '@haulwatt/domain/wording';
import { DROP_REASONS, type ReadReport } from '@haulwatt/telematics';
import type { Command } from 'commander';
import { addReadFlags, type ReadFlags, readPaths } from '../options/read.js';
import { type OutputFlags, printResult, reportingCommand } from '../terminal/output.js';
import { table } from '../terminal/table.js';

interface TruckSummary {
  readonly id: string;
  readonly fixes: number;
  readonly km: number;
  readonly stops: number;
  readonly gaps: number;
  readonly gapKm: number;
}

export function register(program: Command): void {
  const command = reportingCommand(
    program,
    'inspect',
    'read logs, and show their trucks, km, stops and dropped rows',
  ).argument('<path...>', 'files or folders: CSV, xlsx, JSON, Parquet, GPX, KML, NMEA, gzip or zip');
  addReadFlags(command).action(run);
}

async function run(paths: string[], flags: ReadFlags & OutputFlags): Promise<void> {
  const { tracks, report } = await readPaths('Reading', paths, flags);
  const trucks = tracks.map(summaryOf);
  printResult(flags, { trucks, ...report }, () => [...trucksReport(trucks), ...rowsReport(report)]);
}

function summaryOf({ truckId, fixes, km, stops, gaps }: Track): TruckSummary {
  const toMetres = (value: number): number => Math.round(value * 1000) / 1000;
  const gapKm = gaps.reduce((total, gap) => total + gap.km, 0);
  return {
    id: truckId,
    fixes: fixes.seconds.length,
    km: toMetres(km),
    stops: stops.length,
    gaps: gaps.length,
    gapKm: toMetres(gapKm),
  };
}

function trucksReport(trucks: readonly TruckSummary[]): string[] {
  const rows = trucks.map(({ id, fixes, km, stops, gaps, gapKm }) => [
    id,
    figure(fixes),
    figure(km, 1),
    stops,
    gaps,
    figure(gapKm, 1),
  ]);
  const km = trucks.reduce((total, truck) => total + truck.km, 0);
  return [
    ...table(['Truck', 'Fixes', 'km', 'Stops', 'Gaps', 'km in gaps'], rows),
    '',
    `${counted(trucks.length, 'truck')}, ${figure(km)} km.`,
  ];
}

function rowsReport({ rowsRead, files, dropped, examples }: ReadReport): string[] {
  const words: Readonly<Record<string, string>> = DROP_REASONS;
  return [
    `${counted(rowsRead, 'row')} read from ${counted(files.length, 'file')}.`,
    ...Object.entries(dropped).map(([reason, rows]) => `  ${figure(rows)} dropped: ${words[reason]}`),
    ...examples.map(({ file, line, message }) => `  ${file}, line ${line}: ${message}`),
  ];
}
