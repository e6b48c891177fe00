import { createHash } from 'node:crypto';
import type { Database } from '@haulwatt/db';
import { askThread } from '../../core/request-threads/run-in-thread.js';
import type { TaskInputs } from '../../core/request-threads/task.js';
import type { NetworkHead } from '../../fleet-data/networks/stored-network.js';
import { needsRosters } from './replay-fleets.js';

const MAX_REMEMBERED = 500;
const remembered = new Map<string, Promise<unknown>>();

/**
 * Calls `replay`, or has a thread run it as `task` where rosters must be made anew, which takes seconds for a large pool.
 * Screens ask the same again and again, and since a network's routes never change, an answer follows from its order
 * alone. So the latest answers are kept, and none is ever out of date.
 */
export function askReplay<Name extends 'tourCeilings' | 'tourOutage', Answer>(
  db: Database,
  head: NetworkHead,
  task: Name,
  order: TaskInputs[Name],
  replay: (db: Database, order: TaskInputs[Name], head: NetworkHead) => Promise<Answer>,
): Promise<Answer> {
  // An erasure drops sites, and so gives the indexes of an order another meaning.
  const key = createHash('sha256')
    .update(JSON.stringify([task, order, head.sites.length]))
    .digest('base64');
  const answer =
    remembered.get(key) ??
    (needsRosters(order) ? askThread(db, task, order) : replay(db, order, head)).catch((error: unknown) => {
      remembered.delete(key);
      throw error;
    });
  remembered.set(key, answer);
  for (const oldest of [...remembered.keys()].slice(0, -MAX_REMEMBERED)) remembered.delete(oldest);
  return answer as Promise<Answer>;
}
