import { drizzle, type NodePgDatabase } from 'drizzle-orm/node-postgres';
import pg from 'pg';
import * as schema from './schema/index.js';

export type Database = NodePgDatabase<typeof schema> & { readonly $client: pg.Pool };
export type Transaction = Parameters<Parameters<Database['transaction']>[0]>[0];
export type Queryable = Database | Transaction;

export function clientConfig(url: string): pg.ClientConfig {
  return {
    connectionString: url,
    application_name: 'haulwatt',
    connectionTimeoutMillis: 15_000,
    keepAlive: true,
    keepAliveInitialDelayMillis: 30_000,
  };
}

/** A pool that outlives the server: queries fail while it is down, and work again once it is back. */
export function connect(url: string, maxConnections = 10): Database {
  const pool = new pg.Pool({ ...clientConfig(url), max: maxConnections, idleTimeoutMillis: 60_000 });
  // A lost connection fails its query, and the pool drops it. Unheard, its error event would end the process.
  pool.on('error', () => {});
  pool.on('connect', (client) => client.on('error', () => {}));
  const db = drizzle(pool, { schema });
  // Drizzle keeps the connection for ever when BEGIN fails, so that a few outages would drain the pool.
  db.transaction = (work, config) => withClient(db, (client) => drizzle(client, { schema }).transaction(work, config));
  return db;
}

export function disconnect(db: Database): Promise<void> {
  return db.$client.end();
}

type Work<Result> = (client: pg.PoolClient) => Promise<Result>;

async function withClient<Result>(db: Database, work: Work<Result>, closeAfterwards = false): Promise<Result> {
  const client = await db.$client.connect();
  try {
    return await work(client);
  } finally {
    client.release(closeAfterwards);
  }
}

/** Runs `work` on a connection that is closed afterwards, which undoes any lock, setting or transaction left open. */
export function withSession<Result>(db: Database, work: Work<Result>): Promise<Result> {
  return withClient(db, work, true);
}
