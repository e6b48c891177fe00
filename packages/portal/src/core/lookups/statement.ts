import type { Queryable } from '@haulwatt/db';
import type { Actor } from '../access/actor.js';

interface Statement<Rows> {
  execute(values: Record<string, unknown>): Promise<Rows>;
}

interface Preparable<Rows> {
  prepare(name: string): Statement<Rows>;
}

/**
 * A query that nearly every request runs, built once for each pool and planned once for each connection, since both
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

/** One statement for each role. All who have the role share it, so it is built knowing nothing else of them. */
export function statementByRole<Rows>(
  name: string,
  build: (db: Queryable, actor: Pick<Actor, 'role'>) => Preparable<Rows>,
): (db: Queryable, actor: Actor) => Statement<Rows> {
  const of = (role: Actor['role']): ((db: Queryable) => Statement<Rows>) =>
    statement(`${name}_${role}`, (db) => build(db, { role }));
  const statements = { admin: of('admin'), manager: of('manager'), viewer: of('viewer') };
  return (db, { role }) => statements[role](db);
}
