import type { FileMetaData } from 'hyparquet';

/**
 * What a file shows of the zone of its INT96 times, a type that has no mark for it.
 * `stated`: Arrow noted a zone for every timestamp, and so stored UTC.
 * `customary`: Spark and Hive store UTC, provided that they were told the right zone.
 */
export function int96UtcOf({
  key_value_metadata: notes = [],
  schema,
}: FileMetaData): 'stated' | 'customary' | undefined {
  const arrowSchema = notes.find(({ key }) => key === 'ARROW:schema')?.value;
  if (arrowSchema === undefined) {
    return notes.some(({ key }) => /^(org\.apache\.spark\.|writer\.time\.zone$)/.test(key)) ? 'customary' : undefined;
  }
  // Arrow's schema is a FlatBuffer, in which a zero byte stands on each side of a short string.
  const strings = Buffer.from(arrowSchema, 'base64').toString('latin1').split('\0');
  const names = new Set(schema.map(({ name }) => name));
  const zones = strings.filter((text) => /^(UTC|[A-Z][a-z]+\/[\w/+-]+|[+-]\d\d:\d\d)$/.test(text) && !names.has(text));
  return zones.length >= schema.filter(({ type }) => type === 'INT96').length ? 'stated' : undefined;
}
