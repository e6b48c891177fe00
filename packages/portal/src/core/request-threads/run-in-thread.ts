import { text } from 'node:stream/consumers';
import type { Database } from '@haulwatt/db';
import { InputError } from '@haulwatt/domain';
import type { Ask, Task, TaskInputs } from './task.js';
import { keepThread, type Thread, takeThread } from './threads.js';

type Lane = 'uploads' | 'answers' | 'downloads' | 'tracks';

/** Each lane has threads of its own, so that slow downloads hold up no preview. */
const LANES: Readonly<Record<Task, Lane>> = {
  preview: 'uploads',
  importCheck: 'uploads',
  truckList: 'uploads',
  siteList: 'uploads',
  restPlaces: 'answers',
  latestStops: 'answers',
  tourCeilings: 'answers',
  tourOutage: 'answers',
  model: 'downloads',
  planFile: 'downloads',
  load: 'downloads',
  tracks: 'tracks',
};
/** Each has a connection to the database, which docs/running.md counts. */
const THREADS_PER_LANE = 3;

const turns = new Map<Lane, { running: number; readonly waiting: (() => void)[] }>();

/**
 * Runs, in a thread of its own, what is too heavy for the one that serves requests and yet has a caller waiting, so
 * that it cannot queue behind solves as a job would. The thread writes no faster than its output is read.
 */
export async function* runInThread<Name extends Task>(
  db: Database,
  task: Name,
  input: TaskInputs[Name],
): AsyncGenerator<Uint8Array> {
  const release = await takeTurn(LANES[task]);
  let thread: Thread | undefined;
  let isDone = false;
  try {
    thread = takeThread();
    const order: Ask = { url: db.$client.options.connectionString ?? '', task, input };
    let reply = await thread.ask(order);
    for (; reply.type === 'bytes'; reply = await thread.ask('more')) yield reply.bytes;
    isDone = true;
    if (reply.refusal !== undefined) throw new InputError(reply.refusal);
  } finally {
    if (thread !== undefined && isDone) keepThread(thread);
    else await thread?.worker.terminate();
    release();
  }
}

/** For the tasks that answer with one JSON document. */
export async function askThread<Answer>(...order: Parameters<typeof runInThread>): Promise<Answer> {
  return JSON.parse(await text(runInThread(...order)));
}

async function takeTurn(lane: Lane): Promise<() => void> {
  const line = turns.get(lane) ?? { running: 0, waiting: [] };
  turns.set(lane, line);
  if (line.running < THREADS_PER_LANE) line.running++;
  else await new Promise<void>((resolve) => line.waiting.push(resolve));
  return () => {
    const next = line.waiting.shift();
    if (next === undefined) line.running--;
    else next();
  };
}
