import { sum } from 'd3-array';
import type { ReactNode } from 'react';
import { graphql, type ResultOf } from '@/api/graphql';
import { count, day, km, number } from '@/text/format';
import { Notice, Warnings } from '@/ui/notice';
import { Stat, Stats } from '@/ui/stat';
import { TableCard } from '@/ui/table-card';

export const IMPORT_REPORT = graphql(`
  fragment ImportReport on ImportReport {
    rowsRead rowsKept rowsNew warnings firstFixAt lastFixAt synthetic
    dropped { reason count examples }
    skippedFiles { name reason }
    trucks { name fixCount km stopCount gapCount gapKm longestGapKm odometerKm carriedKm breakCount }
  }
`);

export function QualityReport({ report }: { readonly report: ResultOf<typeof IMPORT_REPORT> }): ReactNode {
  const { rowsRead, rowsKept, rowsNew, trucks, firstFixAt, lastFixAt } = report;
  return (
    <>
      <Stats>
        <Stat
          label="Rows kept"
          value={number(rowsKept)}
          note={`Of ${number(rowsRead)} read; ${number(rowsNew)} are new`}
        />
        <Stat
          label="Trucks"
          value={number(trucks.length)}
          note={firstFixAt && lastFixAt && `${day(firstFixAt)} to ${day(lastFixAt)}`}
        />
        <Stat
          label="Driven"
          value={km(sum(trucks, (truck) => truck.km))}
          note={count(
            sum(trucks, (truck) => truck.stopCount),
            'stop',
          )}
        />
        <Stat
          label="In gaps"
          value={km(sum(trucks, (truck) => truck.gapKm))}
          note={count(
            sum(trucks, (truck) => truck.gapCount),
            'gap',
          )}
        />
      </Stats>
      {rowsKept > 0 && rowsNew === 0 && (
        <Notice>Earlier imports held all of these positions, so nothing has changed.</Notice>
      )}
      <Warnings warnings={report.warnings} />
      <TableCard
        title="Rows that were dropped"
        hint="Every row read is either kept or counted here."
        rows={report.dropped}
        empty="None: every row was usable."
        columns={(column) => [
          column.text(
            'Why',
            ({ reason }) => reason,
            ({ reason }) => <span className="block first-letter:uppercase">{reason}</span>,
          ),
          column.count('Rows', (row) => row.count),
          column.text(
            'Examples',
            ({ examples }) => examples.join('\n'),
            ({ examples }) => (
              <span className="block min-w-56 text-xs whitespace-pre-line text-muted wrap-anywhere">
                {examples.join('\n')}
              </span>
            ),
          ),
        ]}
      />
      {report.skippedFiles.length > 0 && (
        <TableCard
          title="Files that were skipped"
          rows={report.skippedFiles}
          columns={(column) => [column.text('File', ({ name }) => name), column.text('Why', ({ reason }) => reason)]}
        />
      )}
      <TableCard
        title="Trucks in this import"
        hint="A gap is a silence that ends somewhere else. It counts as a straight line, which makes the route look shorter than it was. In a break the tracker was off, and nothing counts."
        rows={trucks}
        limit={10}
        columns={(column) => [
          column.text('Truck', ({ name }) => name),
          column.count('Positions', (truck) => truck.fixCount),
          column.km('Driven', (truck) => truck.km),
          ...(trucks.some((truck) => truck.odometerKm !== null)
            ? [column.km('By odometer', (truck) => truck.odometerKm)]
            : []),
          column.count('Stops', (truck) => truck.stopCount),
          column.count('Gaps', (truck) => truck.gapCount),
          column.km('In gaps', (truck) => truck.gapKm),
          column.km('Longest gap', (truck) => truck.longestGapKm),
          ...(trucks.some((truck) => truck.carriedKm)
            ? [column.km('By ferry or train', (truck) => truck.carriedKm)]
            : []),
          ...(trucks.some((truck) => truck.breakCount) ? [column.count('Breaks', (truck) => truck.breakCount)] : []),
        ]}
      />
    </>
  );
}
