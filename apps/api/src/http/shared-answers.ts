import type { Database } from '@haulwatt/db';

/** Bounds the memory held, and the age of the few fields that depend on the clock. */
const KEEP_MS = 1000;

export type Share<Answer> = (key: string, compute: () => Promise<Answer>) => Promise<Answer>;

/**
 * Computes an answer once for all who ask with the same key while the database is unchanged. PostgreSQL's snapshot
 * names exactly the transactions that have committed, through any process, so an answer is never out of date.
 */
export function shareAnswers<Answer>(db: Database): Share<Answer> {
  const answers = new Map<string, Promise<Answer>>();
  const snapshot = snapshotReader(db);
  return async (question, compute) => {
    const key = `${await snapshot()} ${question}`;
    let answer = answers.get(key);
    if (answer === undefined) {
      answer = compute();
      answers.set(key, answer);
      setTimeout(() => answers.delete(key), KEEP_MS).unref();
    }
    return answer;
  };
}

/** Callers share a query only until it is sent: one sent earlier might miss what they have just written. */
function snapshotReader(db: Database): () => Promise<string | undefined> {
  let unsent: Promise<string | undefined> | undefined;
  return () => {
    unsent ??= new Promise((resolve) => setImmediate(resolve)).then(async () => {
      unsent = undefined;
      const { rows } = await db.$client.query<{ snapshot: string }>('select pg_current_snapshot() as snapshot');
      return rows[0]?.snapshot;
    });
    return unsent;
  };
}
