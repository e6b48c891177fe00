import { execFileSync } from 'node:child_process';
import { Agent, request } from 'node:http';
import { text } from 'node:stream/consumers';
import { type Client, sql, type TestPortal, until } from '../support/index.js';

export const PLANS_QUERY = `{ plans { nodes { name phases { position opensOn status stations { name lat lon }
  fleets { fleet { name } threshold electrifiedShare electricTruckCount stationsUsedCount } } } } }`;

export interface Tally {
  readonly latenciesMs: number[];
  readonly errors: string[];
}

export function adminOf(demo: TestPortal): Client {
  return demo.client(demo.demoAccounts[0]?.apiKey);
}

/** Waits for the analyses that a new demo runs in the background, one after another, until none has come for 3 s. */
export async function settled({ databaseUrl }: TestPortal): Promise<void> {
  const done = `select from analyses join jobs on jobs.id = job_id
    having max(coalesce(finished_at, now())) < now() - interval '3 s'`;
  await until(async () => (await sql(databaseUrl, done)).length > 0, { patienceMs: 600_000, everyMs: 1000 });
}

/**
 * Each client sends its next query as soon as it has an answer. They use node:http, since fetch would take
 * as much of the machine as the server does. No two requests are alike.
 */
export async function hammer(
  url: string,
  load: {
    clients: number;
    seconds: number;
    apiKeys: readonly string[];
    queries: readonly string[];
  },
): Promise<Tally> {
  const tally: Tally = { latenciesMs: [], errors: [] };
  let serial = 0;
  const agent = new Agent({ keepAlive: true });
  const endsAtMs = performance.now() + load.seconds * 1000;
  const ask = (apiKey: string | undefined, query: string | undefined): Promise<string> =>
    new Promise((resolve, reject) => {
      const headers = { authorization: `Bearer ${apiKey}`, 'content-type': 'application/json' };
      request(`${url}/graphql`, { method: 'POST', agent, headers }, (response) => resolve(text(response)))
        .on('error', reject)
        .end(JSON.stringify({ query, extensions: { serial: serial++ } }));
    });
  const client = async (_: unknown, index: number): Promise<void> => {
    for (let turn = index; performance.now() < endsAtMs; turn++) {
      const startedMs = performance.now();
      const answer = await ask(
        load.apiKeys[index % load.apiKeys.length],
        load.queries[turn % load.queries.length],
      ).catch(String);
      tally.latenciesMs.push(performance.now() - startedMs);
      if (!answer.startsWith('{"data":') || answer.includes('"errors":')) tally.errors.push(answer.slice(0, 200));
    }
  };
  await Promise.all(Array.from({ length: load.clients }, client));
  agent.destroy();
  return tally;
}

export function quantile(values: readonly number[], fraction: number): number {
  return values.toSorted((a, b) => a - b)[Math.ceil(fraction * values.length) - 1] ?? Number.NaN;
}

/** Resident memory of `serve` itself, and of the worker that it forked. */
export function memoryMb({ server }: TestPortal): { api: number; worker: number } {
  const rows = execFileSync('ps', ['-A', '-o', 'pid=,ppid=,rss=,args='], { encoding: 'utf8' }).split('\n');
  const find = (pattern: string): number =>
    Number(rows.map((row) => new RegExp(pattern).exec(row.trim())?.[1]).find(Boolean)) / 1024;
  return { api: find(`^${server.pid} +\\d+ +(\\d+)`), worker: find(`^\\d+ +${server.pid} +(\\d+) .* worker$`) };
}
