import { fileURLToPath } from 'node:url';
import { type MigrationMeta, readMigrationFiles } from 'drizzle-orm/migrator';
import type pg from 'pg';
import { type Database, withSession } from './connect.js';
import { LOCKS } from './locks.js';

/** Drizzle's own ledger, so that drizzle-kit sees what has been applied. */
const LEDGER = 'drizzle.__drizzle_migrations';

export function knownMigrations(): MigrationMeta[] {
  return readMigrationFiles({ migrationsFolder: fileURLToPath(new URL('../migrations', import.meta.url)) });
}

/** The time stamps that name the migrations applied so far. */
export async function appliedMigrations(client: pg.ClientBase): Promise<number[]> {
  const ledger = await client.query('select 1 where to_regclass($1) is not null', [LEDGER]);
  if (ledger.rowCount === 0) return [];
  const { rows } = await client.query<{ created_at: string }>(`select created_at from ${LEDGER} order by id`);
  return rows.map((row) => Number(row.created_at));
}

/** Whether this release has every one of these migrations. */
export function areKnown(stamps: readonly number[]): boolean {
  const known = knownMigrations();
  return stamps.every((stamp, index) => stamp === known[index]?.folderMillis);
}

/** Applies the missing ones among the first `count`, and says how many. The caller holds the lock and a transaction. */
export async function applyMigrations(client: pg.ClientBase, count?: number): Promise<number> {
  const applied = await appliedMigrations(client);
  if (!areKnown(applied)) throw new Error('it was written by a newer Haulwatt');
  if (applied.length === 0) {
    await client.query('create schema if not exists drizzle');
    await client.query(`create table if not exists ${LEDGER} (id serial primary key, hash text, created_at bigint)`);
  }
  const missing = knownMigrations().slice(applied.length, count);
  for (const { sql, hash, folderMillis } of missing) {
    for (const statement of sql) await client.query(statement);
    await client.query(`insert into ${LEDGER} (hash, created_at) values ($1, $2)`, [hash, folderMillis]);
  }
  return missing.length;
}

/** Brings the portal's tables and the queue's up to date, one process at a time. Says how many of its own it applied. */
export function migrate(db: Database): Promise<number> {
  return withSession(db, async (client) => {
    await client.query('select pg_advisory_lock($1)', [LOCKS.migration]);
    await client.query('begin');
    const applied = await applyMigrations(client);
    await client.query('commit');
    // Loaded here, because job threads need this package and not the queue.
    const { runMigrations } = await import('graphile-worker');
    await runMigrations({ pgPool: db.$client });
    return applied;
  });
}
