import type { Job, MailServer, Setback } from '@haulwatt/portal/jobs';

export interface ThreadSetup {
  readonly databaseUrl: string;
  /** The URL of a module that exports `jobHandlers`. */
  readonly handlersUrl: string;
  readonly mailServer?: MailServer;
}

export type Assignment = Pick<Job, 'id' | 'attempt' | 'kind' | 'payload'>;

export type Outcome = (Setback | { readonly kind: 'succeeded' | 'superseded' }) & {
  /** For the log. Absent where the user's input is to blame, since the reason may then quote it. */
  readonly error?: object;
};

export type ToThread = { readonly type: 'run'; readonly job: Assignment } | { readonly type: 'abort' };

export type FromThread =
  | { readonly type: 'progress'; readonly progress: unknown }
  | { readonly type: 'ended'; readonly outcome: Outcome; readonly isFitForMore: boolean };
