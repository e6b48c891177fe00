import { unescape as percentDecoded } from 'node:querystring';

/** How Hive and Spark name the folder of the rows that have no value. */
const NO_VALUE = '__HIVE_DEFAULT_PARTITION__';

/** A partitioned data set keeps some columns only in its folders' names, as in `vehicle=AB123/part-0.parquet`. */
export function partitionsOf(path: string): Map<string, string> {
  const folders = [...path.matchAll(/(?<=^|[\\/])([^\\/=]+)=([^\\/]*)(?=[\\/])/g)];
  return new Map(
    folders.map(([, key, value]) => [percentDecoded(key), value === NO_VALUE ? '' : percentDecoded(value)]),
  );
}

/** Whether a file has the kind of name that Spark, Arrow, DuckDB, Hive or Athena gives to one part of a data set. */
export function isPartName(path: string): boolean {
  return /(^|[\\/])((part|data|chunk)([-_.]?\d|\.)|[\da-f]{32}(-\d+)?\.parq|[\da-f-]{32,36}-\d+\.|0\d{5}_\d|\d{8}_\d{6}_\d{5}_|\d+\.parq)[^\\/]*$/i.test(
    path,
  );
}

/** The markers, checksums and indexes that such programs write beside the data. */
export function isSidecar(path: string): boolean {
  return /(^|[\\/])_((common_)?metadata|SUCCESS|(started|committed)_\w+)$|\.crc$|_\$folder\$$/.test(path);
}
