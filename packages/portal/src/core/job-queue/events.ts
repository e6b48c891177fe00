import { openLastingSession, type Queryable } from '@haulwatt/db';
import { sql } from 'drizzle-orm';

const CHANNEL = 'haulwatt';

export interface Events {
  /**
   * Yields what `read` gives: at once, and after each announcement of a topic. Announcements carry no data and
   * coalesce, so a slow reader holds nothing up and sees only what `read` lets it.
   */
  watch<Value>(
    topics: string | readonly string[],
    read: () => Promise<Value>,
    isLast?: (value: Value) => boolean,
  ): AsyncIterableIterator<Value>;
  close(): Promise<void>;
}

/** Tells every process that something under the topic has changed, once the transaction commits. */
export async function announce(tx: Queryable, topic: string): Promise<void> {
  await tx.execute(sql`select pg_notify(${CHANNEL}, ${topic})`);
}

interface Watcher {
  readonly topics: readonly string[];
  wake(): void;
}

export async function listenForEvents(databaseUrl: string): Promise<Events> {
  const watchers = new Set<Watcher>();
  const session = await openLastingSession(databaseUrl, async (client) => {
    client.on('notification', ({ payload }) => {
      for (const watcher of watchers) if (watcher.topics.includes(payload ?? '')) watcher.wake();
    });
    await client.query(`listen ${CHANNEL}`);
    // Anything may have been announced while there was no connection.
    for (const watcher of watchers) watcher.wake();
  });
  return {
    watch: (topics, read, isLast) => watch(watchers, [topics].flat(), read, isLast),
    close: () => session.close(),
  };
}

/** Not a generator, whose `return` would wait for an announcement that may never come. */
function watch<Value>(
  watchers: Set<Watcher>,
  topics: readonly string[],
  read: () => Promise<Value>,
  isLast?: (value: Value) => boolean,
): AsyncIterableIterator<Value> {
  let changed = true;
  let ended = false;
  let resume: (() => void) | undefined;
  const watcher: Watcher = {
    topics,
    wake() {
      changed = true;
      resume?.();
    },
  };
  const end = (): IteratorReturnResult<undefined> => {
    ended = true;
    watchers.delete(watcher);
    resume?.();
    return { done: true, value: undefined };
  };
  return {
    async next() {
      if (!changed && !ended) {
        await new Promise<void>((resolve) => {
          resume = resolve;
        });
      }
      if (ended) return end();
      watchers.add(watcher);
      changed = false;
      try {
        const value = await read();
        if (isLast?.(value)) end();
        return { done: false, value };
      } catch (error) {
        end();
        throw error;
      }
    },
    return: async () => end(),
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}
