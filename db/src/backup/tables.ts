import pg from 'pg';
import { knownMigrations } from '../migrate.js';
import type { StoredTable } from './format.js';

/** The portal's tables as they are in this database. Other software's are left alone. */
export async function portalTables(client: pg.ClientBase): Promise<StoredTable[]> {
  const { rows } = await client.query<StoredTable>(
    `select relname as name, array_agg(attname::text order by attnum) as columns
     from pg_class join pg_attribute on attrelid = pg_class.oid
     where relnamespace = 'public'::regnamespace and relkind = 'r'
       and attnum > 0 and not attisdropped and attgenerated = ''
     group by relname order by relname`,
  );
  const statements = knownMigrations()
    .flatMap((migration) => migration.sql)
    .join('\n');
  return rows.filter(({ name }) =>
    [`TABLE "${name}"`, `RENAME TO "${name}"`].some((text) => statements.includes(text)),
  );
}

export function tableName(name: string): string {
  return `public.${pg.escapeIdentifier(name)}`;
}

export function copyTarget({ name, columns }: StoredTable): string {
  return `${tableName(name)} (${columns.map((column) => pg.escapeIdentifier(column)).join(', ')})`;
}
