import { type Column, inArray, type SQL } from 'drizzle-orm';
import { NotFoundError } from './refusals.js';

const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/;

/** A malformed id names nothing, so it is not found, like any other. */
export function parseId(id: string, what: string, field?: string): string {
  if (!UUID.test(id)) throw new NotFoundError(what, field);
  return id;
}

/** Matches the rows with one of these ids, whatever the caller sent as ids. */
export function hasId(column: Column, ids: string | readonly string[]): SQL {
  return inArray(
    column,
    [ids].flat().filter((id) => UUID.test(id)),
  );
}
