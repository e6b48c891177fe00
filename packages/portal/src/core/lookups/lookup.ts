import type { Queryable } from '@haulwatt/db';
import { groupBy } from '@haulwatt/domain';
import type { Actor } from '../access/actor.js';
import { found } from '../access/refusals.js';

/** The portal, or a transaction in it. */
export interface Reader {
  readonly db: Queryable;
}

/** Reads for many ids at once. An id that is missing, malformed or foreign has no entry. */
export type Lookup<Value> = (
  reader: Reader,
  actor: Actor,
  ids: readonly string[],
) => Promise<ReadonlyMap<string, Value>>;

export async function lookUp<Value>(
  lookup: Lookup<Value>,
  db: Queryable,
  actor: Actor,
  id: string,
): Promise<Value | undefined> {
  return (await lookup({ db }, actor, [id])).get(id);
}

/** Makes a lookup into a read of one thing that must be there. */
export function getter<Value>(
  lookup: Lookup<Value>,
  what: string,
): (db: Queryable, actor: Actor, id: string, field?: string) => Promise<Value> {
  return async (db, actor, id, field = 'id') => found(await lookUp(lookup, db, actor, id), what, field);
}

export function byId<Row extends { readonly id: string }>(rows: readonly Row[]): Map<string, Row> {
  return new Map(rows.map((row) => [row.id, row]));
}

export { groupBy };

/** The row of a statement that always gives one. */
export function onlyRow<Row>([row]: readonly Row[]): Row {
  if (row === undefined) throw new Error('A statement gave no row.');
  return row;
}
