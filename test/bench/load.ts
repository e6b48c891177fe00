import { type Client, sql, startPortal, type TestPortal } from '../support/index.js';
import { addPlan, mutate, startSolve } from '../support/planning.js';
import type { Figure } from './figure.js';
import { adminOf, hammer, memoryMb, PLANS_QUERY, quantile, settled } from './portal-clients.js';

const SECONDS = Number(process.env.HAULWATT_BENCH_SECONDS ?? 600);
const CLIENTS = 50;
const PARTS = 10;
const MOST_GROWTH = 0.03;
/** What docs/running.md states for `serve` with its worker. */
const MOST_CONNECTIONS = 49;
const QUERIES = [
  PLANS_QUERY,
  '{ fleets { nodes { name electrification { phase { position } threshold electrifiedShare } } } }',
  '{ trucks(first: 100) { nodes { id name } } }',
  '{ currentPlan { phases { stations { name dependency { trucksLost shareLost } } } } }',
  '{ me { name } auditLog(first: 20) { nodes { at summary } } }',
];

/** Makes a plan, follows its solve by subscription, and deletes it, over and over. Gives each solve's last status. */
async function keepSolving(admin: Client, isOver: () => boolean): Promise<string[]> {
  const networkId = (await admin.query('{ networks { nodes { id } } }')).networks.nodes[0].id;
  const statuses: string[] = [];
  while (!isOver()) {
    const planId = await addPlan(admin, networkId, [0.03, 0.07, 0.15, 0.3], '{ timeLimitSeconds: 3 }');
    const solve = await startSolve(admin, planId);
    let status = 'never heard of';
    for await (const { data } of admin.subscribe(`subscription { solve(id: "${solve.id}") { job { status } } }`)) {
      status = data?.solve.job.status;
    }
    statuses.push(status);
    await mutate(admin, `deletePlan(id: "${planId}")`, 'Done { ok }');
  }
  return statuses;
}

/** Memory comes and goes with each collection and job, so medians are compared. The first half is warm-up. */
function memoryFigure(name: string, samplesMb: readonly number[]): Figure {
  const size = samplesMb.length / PARTS;
  const parts = Array.from({ length: PARTS }, (_, part) =>
    quantile(samplesMb.slice(part * size, (part + 1) * size), 0.5),
  );
  const settledMb = Math.max(...parts.slice(PARTS / 2 - 2, PARTS / 2));
  return {
    work: `memory of the ${name}, median of each tenth of the run`,
    measured: `${parts.map((mb) => mb.toFixed(0)).join(', ')} MB`,
    goal: {
      text: `the last within ${MOST_GROWTH * 100}% of the fourth or fifth`,
      met: (parts.at(-1) ?? 0) <= settledMb * (1 + MOST_GROWTH),
    },
  };
}

async function connectionsTo({ databaseUrl }: TestPortal): Promise<number> {
  const others = "select from pg_stat_activity where backend_type = 'client backend' and pid <> pg_backend_pid()";
  return (await sql(databaseUrl, others)).length;
}

async function measure(demo: TestPortal): Promise<Figure[]> {
  await settled(demo);
  const samples: ReturnType<typeof memoryMb>[] = [];
  const sampler = setInterval(() => samples.push(memoryMb(demo)), 1000).unref();
  const connections: number[] = [];
  const counter = setInterval(async () => connections.push(await connectionsTo(demo)), 10_000).unref();
  const endsAtMs = Date.now() + SECONDS * 1000;
  const apiKeys = demo.demoAccounts.map(({ apiKey }) => apiKey);
  const [{ latenciesMs, errors }, statuses] = await Promise.all([
    hammer(demo.url, { clients: CLIENTS, seconds: SECONDS, apiKeys, queries: QUERIES }).finally(() => {
      for (const timer of [sampler, counter]) clearInterval(timer);
    }),
    keepSolving(adminOf(demo), () => Date.now() > endsAtMs),
  ]);
  const faults = [
    ...errors,
    ...statuses.filter((status) => status !== 'SUCCEEDED'),
    ...(demo.server.stderr().match(/^\{.*/gm) ?? []),
  ];
  return [
    {
      work: `${CLIENTS} clients with no pause for ${SECONDS} s, beside ${statuses.length} solves`,
      measured: `${latenciesMs.length} requests, p95 ${quantile(latenciesMs, 0.95).toFixed(0)} ms`,
    },
    {
      work: 'failed requests, failed solves, and warnings in the log',
      measured: faults.length === 0 ? '0' : `${faults.length}, first: ${faults[0]}`,
      goal: { text: 'none', met: faults.length === 0 },
    },
    {
      work: 'connections to the database',
      measured: `at most ${Math.max(...connections)}`,
      goal: { text: `at most ${MOST_CONNECTIONS}`, met: Math.max(...connections) <= MOST_CONNECTIONS },
    },
    memoryFigure(
      'API',
      samples.map(({ api }) => api),
    ),
    memoryFigure(
      'worker',
      samples.map(({ worker }) => worker),
    ),
  ];
}

/** Ten minutes on the demo, unless HAULWATT_BENCH_SECONDS says otherwise. */
export async function run(): Promise<Figure[]> {
  const demo = await startPortal({ demo: true });
  return measure(demo).finally(demo.stop);
}
