import { Download } from 'lucide-react';
import { type ReactNode, use } from 'react';
import { saveFile, toCsv, toGeoJson } from '@/text/download';
import { ActionButton } from './action-button';
import { Card } from './card';
import { columnKinds } from './columns';
import { SyntheticContext } from './synthetic-context';
import { Table, type TableProps } from './table';

interface TableCardProps<Row> extends Omit<TableProps<Row>, 'label' | 'footer'> {
  readonly title: string;
  readonly hint?: ReactNode;
  readonly actions?: ReactNode;
  /** Rows that are places can also be downloaded as GeoJSON. */
  readonly position?: (row: Row) => { readonly lat: number; readonly lon: number };
  /** Goes above the table: a chart of the same figures, or filters. */
  readonly children?: ReactNode;
}

/** A table on a card, which can be downloaded whole. */
export function TableCard<Row>({ title, hint, actions, position, children, ...table }: TableCardProps<Row>): ReactNode {
  const synthetic = use(SyntheticContext);
  const fileName = `${synthetic ? 'synthetic ' : ''}${title}`.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '-');
  const fields = table
    .columns(columnKinds())
    .flatMap(({ header, unit, value }) => (value ? [{ name: unit ? `${header} (${unit})` : header, value }] : []));

  async function saveCsv(): Promise<void> {
    const rows = table.rows.map((row) => fields.map(({ value }) => value(row)));
    saveFile(
      `${fileName}.csv`,
      await toCsv(
        fields.map(({ name }) => name),
        rows,
      ),
      'text/csv',
    );
  }

  function saveGeoJson(): void {
    const places = table.rows.flatMap((row) => (position ? [{ ...position(row), row }] : []));
    const collection = toGeoJson(places, ({ row }) =>
      Object.fromEntries(fields.map(({ name, value }) => [name, value(row)])),
    );
    saveFile(`${fileName}.geojson`, JSON.stringify(collection), 'application/geo+json');
  }

  const downloads = (
    <>
      <ActionButton small tone="quiet" icon={Download} aria-label={`CSV of ${title}`} action={saveCsv}>
        CSV
      </ActionButton>
      {position && (
        <ActionButton small tone="quiet" icon={Download} aria-label={`GeoJSON of ${title}`} action={saveGeoJson}>
          GeoJSON
        </ActionButton>
      )}
    </>
  );
  return (
    <Card title={title} hint={hint} actions={actions}>
      {children}
      <Table label={title} footer={downloads} {...table} />
    </Card>
  );
}
