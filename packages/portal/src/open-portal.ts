import type { Database } from '@haulwatt/db';
import { listenForEvents } from './core/job-queue/events.js';
import type { Portal } from './core/portal.js';
import { changePortalSettings } from './members/accounts/portal-settings.js';
import { openSessions } from './members/accounts/sessions.js';

export interface PortalOptions {
  /** Whether there are workers with a mail server. It holds for every process on the database from now on. */
  readonly sendsMail?: boolean;
}

/** The database must be migrated. Close `events` when done. */
export async function openPortal(
  { db, url }: { db: Database; url: string },
  publicUrl: string,
  { sendsMail }: PortalOptions = {},
): Promise<Portal> {
  if (sendsMail !== undefined) await changePortalSettings(db, { mailOrigin: sendsMail ? publicUrl : null });
  const sessions = await openSessions(db, publicUrl);
  return { db, sessions, publicUrl, events: await listenForEvents(url) };
}
