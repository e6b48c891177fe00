// Tells open screens that there is something new to read. That a thing has happened is private too, so only those
// who may see it are told.
import type { Queryable } from '@haulwatt/db';
import type { Actor } from '../access/actor.js';
import { announce } from '../job-queue/events.js';
import type { Portal } from '../portal.js';

/** Who may know of something, besides the administrators. */
export interface Audience {
  /** That operator's members. */
  readonly operatorId?: string | null;
  /** Every operator's. */
  readonly isForAll?: boolean;
}

const topic = (listener: string): string => `changes:${listener}`;

/** `audit` does this too, so it is needed only where a change has no entry, or is seen by more than its entry. */
export async function announceChange(tx: Queryable, { operatorId, isForAll }: Audience = {}): Promise<void> {
  await announce(tx, topic(isForAll ? 'all' : 'admins'));
  if (!isForAll && operatorId != null) await announce(tx, topic(operatorId));
}

export async function announceToMembers(tx: Queryable, userIds: readonly string[]): Promise<void> {
  for (const userId of userIds) await announce(tx, topic(userId));
}

/** Gives the time: at once, and after each change that the caller may see. */
export function watchChanges({ events }: Portal, { userId, operatorId }: Actor): AsyncIterable<Date> {
  return events.watch(['all', operatorId ?? 'admins', userId].map(topic), async () => new Date());
}
