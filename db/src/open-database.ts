import { connect, type Database, disconnect } from './connect.js';
import { useEmbeddedServer } from './embedded/use-server.js';
import { safeMessage } from './failures.js';

/** An outside server, or the embedded one in a data folder. */
export type DatabaseLocation = { readonly url: string } | { readonly dataDir: string };

export interface OpenDatabase {
  readonly db: Database;
  readonly url: string;
  /** Also stops the embedded server, unless another process still uses it. */
  close(): Promise<void>;
}

export async function openDatabase(location: DatabaseLocation): Promise<OpenDatabase> {
  const server =
    'url' in location ? { url: location.url, release: undefined } : await useEmbeddedServer(location.dataDir);
  const db = connect(server.url);
  const close = async (): Promise<void> => {
    await disconnect(db);
    await server.release?.();
  };
  try {
    await checkServer(db, server.url);
  } catch (error) {
    await close();
    throw error;
  }
  return { db, url: server.url, close };
}

const OLDEST_VERSION = 15;

async function checkServer(db: Database, url: string): Promise<void> {
  const place = `The database at ${URL.canParse(url) ? new URL(url).host || 'its socket' : 'its socket'}`;
  const { rows } = await db.$client
    .query<{ version: number; encoding: string }>(
      `select current_setting('server_version_num')::int / 10000 as version,
              current_setting('server_encoding') as encoding`,
    )
    .catch((error: unknown) => {
      throw new Error(`${place} cannot be reached: ${safeMessage(error)}.`);
    });
  for (const { version, encoding } of rows) {
    if (version < OLDEST_VERSION) {
      throw new Error(`${place} is PostgreSQL ${version}, and Haulwatt needs ${OLDEST_VERSION} or later.`);
    }
    // SQL_ASCII passes UTF-8 through untouched; any other encoding would refuse some names.
    if (encoding !== 'UTF8' && encoding !== 'SQL_ASCII') {
      throw new Error(`${place} has the encoding ${encoding}, and Haulwatt needs UTF8.`);
    }
  }
}
