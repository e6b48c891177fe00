import { pipeline as connectStreams, type Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';
import { InputError } from '@haulwatt/domain';
import pg from 'pg';
import copyStreams from 'pg-copy-streams';
import { type Database, withSession } from '../connect.js';
import { LOCKS } from '../locks.js';
import { appliedMigrations, applyMigrations, areKnown, migrate } from '../migrate.js';
import { FORMAT_VERSION, type Manifest, notABackup, parseManifest, readFrames } from './format.js';
import { copyTarget, portalTables, tableName } from './tables.js';

type Frames = AsyncGenerator<Buffer, void>;

/** Loads a backup of this or an earlier release into a database that holds no portal yet: all of it, or nothing. */
export async function restoreBackup(db: Database, source: Readable): Promise<void> {
  // A failure of either stream reaches the reader of the frames.
  const frames = readFrames(connectStreams(source, createGunzip({ chunkSize: 1 << 18 }), () => {}));
  try {
    const manifest = parseManifest((await frames.next()).value ?? undefined);
    if (manifest.formatVersion > FORMAT_VERSION || !areKnown(manifest.migrations)) {
      throw new InputError('The backup was written by a newer Haulwatt, so this one cannot open it.');
    }
    await withSession(db, (client) => load(client, manifest, frames));
  } finally {
    await frames.return();
  }
  await migrate(db);
}

async function load(client: pg.ClientBase, manifest: Manifest, frames: Frames): Promise<void> {
  await client.query('begin');
  await client.query('select pg_advisory_xact_lock($1)', [LOCKS.migration]);
  await applyMigrations(client, manifest.migrations.length);
  const names = (await portalTables(client)).map(({ name }) => name);
  const tables = names.map(tableName);
  await client.query(`lock table ${tables.join(', ')}`);
  await requireUnused(client, manifest);
  await client.query(`truncate ${tables.join(', ')}`);
  await withoutForeignKeys(client, tables, async () => {
    for (const table of manifest.tables) {
      if (!names.includes(table.name)) throw notABackup();
      await pipeline(rowsOfTable(frames), client.query(copyStreams.from(`copy ${copyTarget(table)} from stdin`)));
    }
  }).catch((error: unknown) => {
    const isBadRow = error instanceof pg.DatabaseError && /^2[23]/.test(error.code ?? '');
    throw isBadRow ? notABackup() : error;
  });
  // Reading on to the end is what checks gzip's checksum.
  if (!(await frames.next()).done) throw notABackup();
  await advanceSequences(client, names);
  await client.query('commit');
  await client.query(`analyze ${tables.join(', ')}`);
}

async function requireUnused(client: pg.ClientBase, manifest: Manifest): Promise<void> {
  const used = await client.query('select 1 from users union all select 1 from operators limit 1');
  if (used.rowCount !== 0) {
    throw new InputError('The database holds a portal already: restore into a new data folder or an empty database.');
  }
  if ((await appliedMigrations(client)).length > manifest.migrations.length) {
    throw new InputError('The backup is from an earlier release: restore it into a database that was never served.');
  }
}

async function* rowsOfTable(frames: Frames): AsyncGenerator<Buffer> {
  for (;;) {
    const frame = await frames.next();
    if (frame.done) throw notABackup();
    if (frame.value.length === 0) return;
    yield frame.value;
  }
}

/** Tables refer to each other in circles, and only a superuser may switch the checks off; an owner may add them anew. */
async function withoutForeignKeys(client: pg.ClientBase, tables: string[], work: () => Promise<void>): Promise<void> {
  const { rows } = await client.query<{ drop: string; add: string }>(
    `select format('alter table %s drop constraint %I', conrelid::regclass, conname) as drop,
            format('alter table %s add constraint %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)) as add
     from pg_constraint where contype = 'f' and conrelid = any($1::regclass[])`,
    [tables],
  );
  for (const { drop } of rows) await client.query(drop);
  await work();
  for (const { add } of rows) await client.query(add);
}

async function advanceSequences(client: pg.ClientBase, names: string[]): Promise<void> {
  const { rows } = await client.query<{ statement: string }>(
    `select format('select setval(%L, max(%I)) from public.%I', sequence, column_name, table_name) as statement
     from information_schema.columns, pg_get_serial_sequence(format('%I.%I', table_schema, table_name), column_name) sequence
     where table_schema = 'public' and table_name = any($1) and sequence is not null`,
    [names],
  );
  for (const { statement } of rows) await client.query(statement);
}
