import type { Database } from '@haulwatt/db';
import type { Events } from './job-queue/events.js';

/** All that the portal takes from better-auth. None of its routes is mounted, so none can bypass a use case. */
export interface Sessions {
  /** The Set-Cookie headers of a new session, or nothing if the address or the password is wrong. */
  signIn(email: string, password: string): Promise<string[] | undefined>;
  /** The Set-Cookie headers that clear the session. */
  signOut(cookie: string): Promise<string[]>;
  find(cookie: string): Promise<{ readonly id: string; readonly userId: string } | undefined>;
}

/** What one process needs to serve the portal. All lasting state is in the database. */
export interface Portal {
  readonly db: Database;
  readonly events: Events;
  readonly sessions: Sessions;
  /** The origin that links begin with. */
  readonly publicUrl: string;
}
