// The entry point of a thread that runInThread uses.
import { on } from 'node:events';
import { type MessagePort, parentPort } from 'node:worker_threads';
import { connect, disconnect } from '@haulwatt/db';
import { InputError } from '@haulwatt/domain';
import type { Order, Reply, Task } from './core/request-threads/task.js';
import { TASKS } from './request-tasks.js';

const port = parentPort as MessagePort;
const asks = on(port, 'message');

/** Gives the reply that ends it. */
async function run<Name extends Task>({ url, task, input }: Order<Name>): Promise<Reply> {
  const db = connect(url, 1);
  try {
    for await (const text of TASKS[task](db, input)) {
      const bytes = new TextEncoder().encode(text);
      port.postMessage({ type: 'bytes', bytes } satisfies Reply, [bytes.buffer as ArrayBuffer]);
      await asks.next();
    }
    return { type: 'end' };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { type: 'end', refusal: error.message };
  } finally {
    await disconnect(db);
  }
}

for await (const [order] of asks) port.postMessage(await run(order));
