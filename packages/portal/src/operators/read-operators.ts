import { operators } from '@haulwatt/db';
import { hasId } from '../access/id.js';
import type { Actor } from '../accounts/actor.js';
import { byId, getter, type Lookup, type Reader } from '../reading/lookup.js';
import { type Page, type PageRequest, readPage } from '../reading/page.js';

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
