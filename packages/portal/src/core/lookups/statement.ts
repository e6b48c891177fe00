import type { Queryable } from '@haulwatt/db';
import { sql } from 'drizzle-orm';
import type { Actor, Standpoint } from '../access/actor.js';

interface Statement<Rows> {
  execute(values: Record<string, unknown>): Promise<Rows>;
}

interface Preparable<Rows> {
  prepare(name: string): Statement<Rows>;
}

/**
 * A query that many requests run, built once for each pool and planned once for each connection, since both
 * take longer than running it. What differs between calls goes in placeholders.
 */
export function statement<Rows>(
  name: string,
  build: (db: Queryable) => Preparable<Rows>,
): (db: Queryable) => Statement<Rows> {
  const built = new WeakMap<Queryable, Statement<Rows>>();
  return (db) => {
    const prepared = built.get(db) ?? build(db).prepare(name);
    built.set(db, prepared);
    return prepared;
  };
}

/** One statement for each role, which all who have the role share. Each run is given its caller's operator. */
export function statementByRole<Rows>(
  name: string,
  build: (db: Queryable, actor: Standpoint) => Preparable<Rows>,
): (db: Queryable, actor: Actor) => Statement<Rows> {
  const of = (role: Actor['role']): ((db: Queryable) => Statement<Rows>) =>
    statement(`${name}_${role}`, (db) => build(db, { role, operatorId: sql.placeholder('callersOperator') }));
  const statements = { admin: of('admin'), manager: of('manager'), viewer: of('viewer') };
  return (db, { role, operatorId }) => ({
    execute: (values) => statements[role](db).execute({ ...values, callersOperator: operatorId }),
  });
}
