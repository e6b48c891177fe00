import type { Database } from '@haulwatt/db';
import { openSessions, type Sessions } from './accounts/sessions.js';
import { type Events, listenForEvents } from './jobs/events.js';

/** What one process needs to serve the portal. All lasting state is in the database. */
export interface Portal {
  readonly db: Database;
  readonly events: Events;
  readonly sessions: Sessions;
  /** The origin that links begin with. */
  readonly publicUrl: string;
}

/** The database must be migrated. Close `events` when done. */
export async function openPortal(database: { db: Database; url: string }, publicUrl: string): Promise<Portal> {
  const sessions = await openSessions(database.db, publicUrl);
  return { db: database.db, sessions, publicUrl, events: await listenForEvents(database.url) };
}
