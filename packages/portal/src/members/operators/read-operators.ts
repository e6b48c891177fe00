import { operators } from '@haulwatt/db';
import type { Actor } from '../../core/access/actor.js';
import { hasId } from '../../core/access/id.js';
import { byId, getter, type Lookup, type Reader } from '../../core/lookups/lookup.js';
import { type Page, type PageRequest, readPage } from '../../core/lookups/page.js';

/** Who takes part is no secret. */
export type Operator = typeof operators.$inferSelect;

export const findOperators: Lookup<Operator> = async ({ db }, _actor, ids) =>
  byId(await db.select().from(operators).where(hasId(operators.id, ids)));

export const getOperator = getter(findOperators, 'operator');

export function listOperators({ db }: Reader, _actor: Actor, request: PageRequest): Promise<Page<Operator>> {
  return readPage(
    request,
    (limit, offset) =>
      db.select().from(operators).orderBy(operators.createdAt, operators.id).limit(limit).offset(offset),
    () => db.$count(operators),
  );
}
