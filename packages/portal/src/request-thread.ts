// The entry point of a thread that runInThread starts.
import { once } from 'node:events';
import { parentPort, workerData } from 'node:worker_threads';
import { connect, disconnect } from '@haulwatt/db';
import { InputError } from '@haulwatt/domain';
import type { Task, TaskInputs } from './core/request-threads/task.js';
import { TASKS } from './request-tasks.js';

async function run<Name extends Task>(order: { url: string; task: Name; input: TaskInputs[Name] }): Promise<void> {
  const db = connect(order.url, 1);
  try {
    for await (const text of TASKS[order.task](db, order.input)) {
      if (!process.stdout.write(text)) await once(process.stdout, 'drain');
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    parentPort?.postMessage(error.message);
  } finally {
    await disconnect(db);
  }
}

await run(workerData);
