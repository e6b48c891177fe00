import { operators, type Queryable } from '@haulwatt/db';
import type { Actor } from '../../core/access/actor.js';
import { hasId } from '../../core/access/id.js';
import { NotFoundError } from '../../core/access/refusals.js';
import { isOwn } from '../../core/access/visibility.js';
import { byId, getter, type Lookup, type Reader } from '../../core/lookups/lookup.js';
import { type Page, type PageRequest, readPage } from '../../core/lookups/page.js';

/** Who takes part is no secret. */
export type Operator = typeof operators.$inferSelect;

export const findOperators: Lookup<Operator> = async ({ db }, _actor, ids) =>
  byId(await db.select().from(operators).where(hasId(operators.id, ids)));

export const getOperator = getter(findOperators, 'operator');

/** An operator to change, or to read the private parts of. */
export async function getOwnOperator(db: Queryable, actor: Actor, id: string, field = 'id'): Promise<Operator> {
  if (!isOwn(actor, id)) throw new NotFoundError('operator', field);
  return getOperator(db, actor, id, field);
}

export function listOperators({ db }: Reader, _actor: Actor, request: PageRequest): Promise<Page<Operator>> {
  return readPage(
    request,
    (limit, offset) =>
      db.select().from(operators).orderBy(operators.createdAt, operators.id).limit(limit).offset(offset),
    () => db.$count(operators),
  );
}
