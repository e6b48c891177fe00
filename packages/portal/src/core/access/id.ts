import { type Column, inArray, type SQL, sql } from 'drizzle-orm';

const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/;

/** Matches the rows with one of these ids. A malformed id names nothing, so it is not found, like any other. */
export function hasId(column: Column, ids: string | readonly string[]): SQL {
  return inArray(column, wellFormed([ids].flat()));
}

/** The same in a prepared statement, whose `ids` must be well formed. */
export function hasOneOfIds(column: Column): SQL {
  return sql`${column} = any(${sql.placeholder('ids')}::uuid[])`;
}

export function wellFormed(ids: readonly string[]): string[] {
  return ids.filter((id) => UUID.test(id));
}
