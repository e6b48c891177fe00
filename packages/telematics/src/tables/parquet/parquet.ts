import { unescape as percentDecoded } from 'node:querystring';
import { InputError } from '@haulwatt/domain';
import { counted } from '@haulwatt/domain/wording';
import { type AsyncBuffer, type FileMetaData, parquetMetadataAsync, parquetSchema, type RowGroup } from 'hyparquet';
import { parquetReadColumn } from 'hyparquet/src/read.js';
import { getSchemaPath } from 'hyparquet/src/schema.js';
import type { LogSource } from '../../files/source.js';
import type { ParquetFile } from '../../files/unpack.js';
import { describeBytes, LIMITS } from '../../limits.js';
import { NotALogError } from '../../not-a-log.js';
import { BATCH_ROWS, type Batch, type Table } from '../table.js';
import { cellOf, columnsOf, PARSERS } from './columns.js';
import { COMPRESSORS, checkPages } from './pages.js';

/** A Parquet file as a table. It is read a group of rows at a time. */
export async function parquetTable(source: LogSource, parquet: ParquetFile): Promise<Table> {
  const refuse = (error: unknown): never => {
    if (error instanceof InputError) throw error;
    throw new InputError(`${source.name} is a damaged or cut-off Parquet file, or one of a kind that is not read.`);
  };
  const { columns, groups, valuesOf } = await opened(source, parquet).catch(refuse);
  if (columns.length === 0) throw new NotALogError(`${source.name} has no plain columns, only lists.`);
  const headers = columns.map(({ header }) => header);
  const partitions = partitionsOf(source).filter(([key]) => !headers.includes(key));
  // The head of a table is read several times over.
  let latest: { group: RowGroup; values: ReadonlyMap<string, ArrayLike<unknown>> } | undefined;

  async function* batches(): AsyncGenerator<Batch> {
    yield { rows: [[...headers, ...partitions.map(([key]) => key)]], lines: [0] };
    let rowsBefore = 0;
    for (const group of groups) {
      if (latest?.group !== group) latest = { group, values: await valuesOf(group).catch(refuse) };
      const { values } = latest;
      const [count, held] = [Number(group.num_rows), columns.map(({ path }) => values.get(path[0]) ?? [])];
      for (let from = 0; from < count; from += BATCH_ROWS) {
        const indexes = Array.from({ length: Math.min(BATCH_ROWS, count - from) }, (_, index) => from + index);
        const rows = indexes.map((row) => columns.map((column, at) => cellOf(column, held[at][row])));
        for (const [, value] of partitions) for (const row of rows) row.push(value);
        yield { rows, lines: indexes.map((row) => rowsBefore + row + 1) };
      }
      rowsBefore += count;
    }
  }
  return { source, unit: 'record', batches };
}

interface Opened {
  readonly columns: ReturnType<typeof columnsOf>;
  readonly groups: readonly RowGroup[];
  /** By the name of each of the file's columns. */
  valuesOf(group: RowGroup): Promise<Map<string, ArrayLike<unknown>>>;
}

async function opened({ name }: LogSource, { size, read, spend }: ParquetFile): Promise<Opened> {
  const file: AsyncBuffer = { byteLength: size, slice: async (start, end = size) => (await read(start, end)).buffer };
  const metadata: FileMetaData = await parquetMetadataAsync(file);
  const columns = columnsOf(parquetSchema(metadata));
  const names = new Set(columns.map(({ path }) => path[0]));
  const chunksOf = (group: RowGroup): NonNullable<RowGroup['columns'][number]['meta_data']>[] =>
    group.columns.flatMap(({ meta_data: chunk }) => (chunk && names.has(chunk.path_in_schema[0]) ? [chunk] : []));
  const groups = metadata.row_groups.filter((group) => Number(group.num_rows) !== 0);
  const limit = `${counted(LIMITS.parquetGroupCells, 'cell')} or ${describeBytes(LIMITS.parquetGroupBytes)}`;
  const tooLarge = new InputError(`${name} has a row group over the limit of ${limit}; write it with smaller ones.`);
  for (const group of groups) {
    const [chunks, rows] = [chunksOf(group), Number(group.num_rows)];
    const isSound = chunks.length === columns.length && chunks.every((chunk) => Number(chunk.num_values) === rows);
    if (!(isSound && rows > 0)) throw new Error('counts disagree');
    if (rows * columns.length > LIMITS.parquetGroupCells) throw tooLarge;
    // A run of equal values takes no room at all, so each cell counts as a byte.
    spend(rows * columns.length);
  }

  const checked = new Set<RowGroup>();
  async function check(group: RowGroup): Promise<void> {
    let groupBytes = 0;
    for (const chunk of chunksOf(group)) {
      const start = Number(chunk.dictionary_page_offset || chunk.data_page_offset);
      const packed = await read(start, start + Number(chunk.total_compressed_size));
      checkPages(packed, chunk, getSchemaPath(metadata.schema, chunk.path_in_schema), (bytes) => {
        groupBytes += bytes;
        if (groupBytes > LIMITS.parquetGroupBytes) throw tooLarge;
        spend(bytes);
      });
    }
    checked.add(group);
  }

  async function valuesOf(group: RowGroup): ReturnType<Opened['valuesOf']> {
    if (!checked.has(group)) await check(group);
    const alone = { ...metadata, row_groups: [group], num_rows: group.num_rows };
    const options = { file, metadata: alone, compressors: COMPRESSORS, parsers: PARSERS };
    const values = new Map<string, ArrayLike<unknown>>();
    for (const column of names) values.set(column, await parquetReadColumn({ ...options, columns: [column] }));
    return values;
  }
  return { columns, groups, valuesOf };
}

/** A partitioned set keeps some columns in its folders' names only, as in `vehicle=AB123/part-0.parquet`. */
function partitionsOf({ name }: LogSource): [key: string, value: string][] {
  return [...name.matchAll(/(?<=^|[\\/])(\w+)=([^\\/]*)(?=[\\/])/g)].map(([, key, value]) => [
    key,
    percentDecoded(value),
  ]);
}
