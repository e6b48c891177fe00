const MEGABYTE = 1e6;

/** Input past any of these is refused as soon as it is seen. */
export const LIMITS = {
  /** All that one gzip or zip file may unpack to. */
  unpackedBytes: 20_000 * MEGABYTE,
  /** Logs pack 5 to 50 times. The ratio binds only past `anyRatioBytes`. */
  packingRatio: 250,
  anyRatioBytes: 50 * MEGABYTE,
  archiveDepth: 3,
  archiveEntries: 100_000,
  /** A workbook (unpacked) and a JSON document are held whole in memory. Everything else is streamed. */
  wholeDocumentBytes: 250 * MEGABYTE,
  workbookCells: 25_000_000,
  /** A group of a Parquet file's rows is held whole too. */
  parquetGroupCells: 50_000_000,
  parquetGroupBytes: 1000 * MEGABYTE,
  lineCharacters: 100_000,
  /** Of JSON and XML. */
  nestingDepth: 64,
  trucks: 20_000,
  truckIdCharacters: 200,
  listRows: 100_000,
} as const;

export function describeBytes(bytes: number): string {
  return bytes >= 1000 * MEGABYTE ? `${bytes / (1000 * MEGABYTE)} GB` : `${bytes / MEGABYTE} MB`;
}
