import type { Database } from '@haulwatt/db';
import { listenForEvents } from './core/job-queue/events.js';
import type { Portal } from './core/portal.js';
import { openSessions } from './members/accounts/sessions.js';

/** The database must be migrated. Close `events` when done. */
export async function openPortal(database: { db: Database; url: string }, publicUrl: string): Promise<Portal> {
  const sessions = await openSessions(database.db, publicUrl);
  return { db: database.db, sessions, publicUrl, events: await listenForEvents(database.url) };
}
