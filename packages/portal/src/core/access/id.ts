import { type Column, inArray, type SQL, sql } from 'drizzle-orm';
import { NotFoundError } from './refusals.js';

const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/;

/** A malformed id names nothing, so it is not found, like any other. */
export function parseId(id: string, what: string, field?: string): string {
  if (!UUID.test(id)) throw new NotFoundError(what, field);
  return id;
}

/** Matches the rows with one of these ids, whatever the caller sent as ids. */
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
