import { createHash } from 'node:crypto';
import type { Outage } from '@haulwatt/analysis';
import { type Database, networks } from '@haulwatt/db';
import { eq, sql } from 'drizzle-orm';
import { askThread } from '../../core/request-threads/run-in-thread.js';
import type { TaskInputs } from '../../core/request-threads/task.js';

/** By fleet id. */
interface Answers {
  readonly tourCeilings: Readonly<Record<string, number>>;
  readonly tourOutage: Readonly<Record<string, Outage>>;
}

const MAX_REMEMBERED = 500;
const remembered = new Map<string, Promise<unknown>>();

/**
 * Has rosters made anew in a thread. Screens ask the same again and again, and since a network's routes never change,
 * an answer follows from its order alone. So the latest are kept, and none is ever out of date.
 */
export async function askDispatcher<Name extends keyof Answers>(
  db: Database,
  task: Name,
  order: TaskInputs[Name],
): Promise<Answers[Name]> {
  // An erasure drops sites, and so gives the indexes of an order another meaning.
  const siteCount = await db
    .select({ count: sql`json_array_length(${networks.sites})` })
    .from(networks)
    .where(eq(networks.id, order.networkId));
  const key = createHash('sha256')
    .update(JSON.stringify([task, order, siteCount]))
    .digest('base64');
  const answer =
    remembered.get(key) ??
    askThread(db, task, order).catch((error: unknown) => {
      remembered.delete(key);
      throw error;
    });
  remembered.set(key, answer);
  for (const oldest of [...remembered.keys()].slice(0, -MAX_REMEMBERED)) remembered.delete(oldest);
  return answer as Promise<Answers[Name]>;
}
