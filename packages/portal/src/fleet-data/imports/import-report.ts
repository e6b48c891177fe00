import type { ImportedTruck, ImportFile, ImportReport } from '@haulwatt/db';
import { someOf } from '@haulwatt/domain/wording';
import { DROP_REASONS, type Dropped, type DropReason, type ReadReport } from '@haulwatt/telematics';

/** What came of one truck's rows in an import, cleaned by themselves. */
export interface TruckImport {
  readonly truck: ImportedTruck;
  /** The fixes by which its whole track grew. */
  readonly rowsNew: number;
  readonly dropped: Dropped;
  readonly warnings: readonly string[];
  readonly instants: readonly (Date | null)[];
}

export function describeFiles(files: readonly ImportFile[]): string {
  return someOf(
    files.map(({ name }) => name),
    3,
  );
}

export function importReport(read: ReadReport, parts: readonly TruckImport[]): ImportReport {
  const total = (of: (part: TruckImport) => number): number => parts.reduce((sum, part) => sum + of(part), 0);
  const instants = parts.flatMap((part) => part.instants.flatMap((at) => at?.toISOString() ?? [])).sort();
  const dropped = (Object.keys(DROP_REASONS) as DropReason[]).map((reason) => ({
    reason: DROP_REASONS[reason],
    count: (read.dropped[reason] ?? 0) + total((part) => part.dropped[reason] ?? 0),
    examples: read.examples
      .filter((example) => example.reason === reason)
      .map(({ file, line, message }) => `${file}, line ${line}: ${message}`),
  }));
  return {
    rowsRead: read.rowsRead,
    rowsKept: total((part) => part.truck.fixCount),
    rowsNew: total((part) => part.rowsNew),
    dropped: dropped.filter(({ count }) => count > 0).sort((a, b) => b.count - a.count),
    skippedFiles: read.skippedFiles.map(({ file, reason }) => ({ name: file, reason })),
    trucks: parts.map((part) => part.truck).filter((truck) => truck.fixCount > 0),
    warnings: [...read.warnings, ...parts.flatMap((part) => part.warnings)],
    firstFixAt: instants.at(0) ?? null,
    lastFixAt: instants.at(-1) ?? null,
  };
}
