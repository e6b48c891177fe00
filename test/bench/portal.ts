import { removeFolder, startPortal, type TestPortal, temporaryFolder, until } from '../support/index.js';
import { addPlan, mutate, startSolve } from '../support/planning.js';
import type { Figure } from './figure.js';
import { adminOf, hammer, PLANS_QUERY, quantile, settled } from './portal-clients.js';
import { timed, uploadFigures } from './portal-upload.js';

const CLIENTS = 20;
const WARM_UP_SECONDS = 3;
const SECONDS = 15;

function within(work: string, seconds: number, mostSeconds: number): Figure {
  return {
    work,
    measured: `${seconds.toFixed(1)} s`,
    goal: { text: `under ${mostSeconds} s`, met: seconds < mostSeconds },
  };
}

async function latency(demo: TestPortal, when: string, mostMs: number): Promise<Figure> {
  const load = { clients: CLIENTS, apiKeys: demo.demoAccounts.map(({ apiKey }) => apiKey), queries: [PLANS_QUERY] };
  await hammer(demo.url, { ...load, seconds: WARM_UP_SECONDS });
  const { latenciesMs, errors } = await hammer(demo.url, { ...load, seconds: SECONDS });
  if (errors.length > 0) throw new Error(errors[0]);
  const empty = await hammer(demo.url, { ...load, queries: ['{ __typename }'], seconds: WARM_UP_SECONDS });
  const [median, p95] = [quantile(latenciesMs, 0.5), quantile(latenciesMs, 0.95)];
  return {
    work: `the plans query, ${CLIENTS} clients of ${load.apiKeys.length} users with no pause, ${when}`,
    measured: `p95 ${p95.toFixed(0)} ms, median ${median.toFixed(0)} ms, ${(latenciesMs.length / SECONDS).toFixed(0)} a second; p95 ${quantile(empty.latenciesMs, 0.95).toFixed(0)} ms for a query that reads nothing`,
    goal: { text: `p95 under ${mostMs} ms`, met: p95 < mostMs },
  };
}

async function underSolve(demo: TestPortal): Promise<Figure[]> {
  const admin = adminOf(demo);
  const networkId = (await admin.query('{ networks { nodes { id } } }')).networks.nodes[0].id;
  // The plain MILP keeps the worker busy for longer than the measurement lasts.
  const solve = await startSolve(
    admin,
    await addPlan(admin, networkId, [0.5], '{ method: MILP, timeLimitSeconds: 600 }'),
  );
  const status = async (): Promise<string> =>
    (await admin.query(`{ job(id: "${solve.job.id}") { status } }`)).job.status;
  await until(async () => (await status()) === 'RUNNING');
  const figure = await latency(demo, 'while a solve runs', 100);
  if ((await status()) !== 'RUNNING') throw new Error('The solve ended before the measurement did.');
  const logged = demo.server.stderr().length;
  const [cancelSeconds] = await timed(async () => {
    await mutate(admin, `cancelSolve(id: "${solve.id}")`, 'Solve { id }');
    await until(() => demo.server.stderr().includes('job ended', logged), { everyMs: 10 });
  });
  return [figure, within('from a cancel until the worker ends the thread', cancelSeconds, 2)];
}

async function demoFigures(): Promise<Figure[]> {
  const options = { demo: true, dataDir: temporaryFolder(), env: { HAULWATT_LOG_LEVEL: 'info' } };
  const [firstSeconds, first] = await timed(() => startPortal(options));
  const [analysesSeconds] = await timed(() => settled(first).finally(first.stop));
  const [laterSeconds, demo] = await timed(() => startPortal(options));
  try {
    return [
      within('first start of the demo', firstSeconds, 90),
      { work: 'its analyses, in the background', measured: `${analysesSeconds.toFixed(0)} s more` },
      within('a later start', laterSeconds, 10),
      await latency(demo, 'nothing else running', 50),
      ...(await underSolve(demo)),
    ];
  } finally {
    await demo.stop();
    removeFolder(options.dataDir);
  }
}

/** HAULWATT_BENCH_FIXES sets the size of the upload; 0 leaves it out. */
export async function run(): Promise<Figure[]> {
  return [...(await demoFigures()), ...(process.env.HAULWATT_BENCH_FIXES === '0' ? [] : await uploadFigures())];
}
