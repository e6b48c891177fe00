import type { ImportedTruck, ImportFile, ImportReport } from '@haulwatt/db';
import { someOf } from '@haulwatt/domain/wording';
import {
  DROP_REASONS,
  type Dropped,
  type DropReason,
  groupWarnings,
  periodWarnings,
  type ReadLogs,
  TRACK_RULES,
  type Warning,
} from '@haulwatt/telematics';

/** What came of one truck's rows in an import, cleaned by themselves. */
export interface TruckImport {
  readonly truck: ImportedTruck;
  /** The fixes by which its whole track grew. */
  readonly rowsNew: number;
  readonly dropped: Dropped;
  readonly warnings: readonly Warning[];
  readonly instants: readonly (Date | null)[];
}

export function describeFiles(files: readonly ImportFile[]): string {
  return someOf(
    files.map(({ name }) => name),
    3,
  );
}

export function importReport(
  { report: read, warnings }: Omit<ReadLogs, 'logs'>,
  parts: readonly TruckImport[],
): ImportReport {
  const total = (of: (part: TruckImport) => number): number => parts.reduce((sum, part) => sum + of(part), 0);
  const instants = parts.flatMap((part) => part.instants.flatMap((at) => at?.toISOString() ?? [])).sort();
  const dropped = (Object.keys(DROP_REASONS) as DropReason[]).map((reason) => ({
    reason: DROP_REASONS[reason],
    count: (read.dropped[reason] ?? 0) + total((part) => part.dropped[reason] ?? 0),
    examples: read.examples
      .filter((example) => example.reason === reason)
      .map(({ file, line, message }) => `${file}, line ${line}: ${message}`),
  }));
  const periods = parts.flatMap(({ truck, instants: [from, to] }) =>
    from && to ? [{ truckId: truck.name, from: from.getTime() / 1000, to: to.getTime() / 1000 }] : [],
  );
  const groups = groupWarnings([...warnings, ...parts.flatMap((part) => part.warnings), ...periodWarnings(periods)]);
  return {
    trackRules: TRACK_RULES,
    rowsRead: read.rowsRead,
    rowsKept: total((part) => part.truck.fixCount),
    rowsNew: total((part) => part.rowsNew),
    dropped: dropped.filter(({ count }) => count > 0).sort((a, b) => b.count - a.count),
    skippedFiles: read.skippedFiles.map(({ file, reason }) => ({ name: file, reason })),
    trucks: parts.map((part) => part.truck).filter((truck) => truck.fixCount > 0),
    warnings: groups.map(({ summary }) => summary),
    firstFixAt: instants.at(0) ?? null,
    lastFixAt: instants.at(-1) ?? null,
  };
}
