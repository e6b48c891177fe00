import type { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { constants, createGzip } from 'node:zlib';
import { InputError } from '@haulwatt/domain';
import type pg from 'pg';
import copyStreams from 'pg-copy-streams';
import { type Database, withSession } from '../connect.js';
import { appliedMigrations, areKnown } from '../migrate.js';
import { END_OF_TABLE, FORMAT, FORMAT_VERSION, type Manifest, toFrames } from './format.js';
import { copyTarget, portalTables } from './tables.js';

/** With these, whoever holds a backup could sign in to the live portal. */
const LEFT_OUT = ['sessions', 'secrets', 'verifications'];

/** Writes the whole portal as it was at one instant, while it goes on working. */
export function writeBackup(db: Database, destination: Writable): Promise<void> {
  return withSession(db, async (client) => {
    await client.query('begin isolation level repeatable read, read only');
    const migrations = await appliedMigrations(client);
    if (migrations.length === 0) throw new InputError('The database holds no portal to back up.');
    if (!areKnown(migrations))
      throw new InputError('The database was written by a newer Haulwatt: back it up with that.');
    const manifest: Manifest = {
      format: FORMAT,
      formatVersion: FORMAT_VERSION,
      createdAt: new Date().toISOString(),
      migrations,
      tables: (await portalTables(client)).filter(({ name }) => !LEFT_OUT.includes(name)),
    };
    await pipeline(frames(client, manifest), createGzip({ level: constants.Z_BEST_SPEED }), destination);
  });
}

async function* frames(client: pg.ClientBase, manifest: Manifest): AsyncGenerator<Buffer> {
  yield* toFrames(Buffer.from(JSON.stringify(manifest)));
  for (const table of manifest.tables) {
    const rows = client.query(copyStreams.to(`copy ${copyTarget(table)} to stdout`));
    for await (const chunk of rows) yield* toFrames(chunk);
    yield END_OF_TABLE;
  }
}
