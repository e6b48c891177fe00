import type { Browser } from 'playwright-core';
import { launchChromium } from '../browser/chromium.js';
import { openVisitor } from '../browser/visitor.js';
import { type Client, signIn, startPortal, until } from '../support/index.js';
import type { Figure } from './figure.js';

const RUNS = 5;
const GOAL_SECONDS = 2;
const DEMO_ANALYSES = 6;

interface Visit {
  readonly seconds: number;
  readonly sliderRequests: number;
}

/** From asking for the page, with an empty cache, until MapLibre has nothing left to draw. */
async function visitMap(browser: Browser, url: string, member: Client): Promise<Visit> {
  const { page, faults } = await openVisitor(browser, url, member);
  // Chromium is still busy opening the window, which is none of the page's work.
  await page.waitForTimeout(1500);
  await page.goto('/', { waitUntil: 'commit' });
  const drawnAt = await page.waitForFunction(
    () => document.querySelector('[data-map=drawn]') && performance.now(),
    null,
    { polling: 20 },
  );
  const seconds = Number(await drawnAt.jsonValue()) / 1000;
  let sliderRequests = 0;
  page.on('request', () => sliderRequests++);
  for (const [key, phase] of [
    ['Home', 1],
    ['ArrowRight', 2],
    ['ArrowRight', 3],
    ['ArrowRight', 4],
  ] as const) {
    await page.getByRole('slider').press(key);
    await page.getByRole('heading', { name: `Phase ${phase}` }).waitFor();
  }
  await page.context().close();
  if (faults.length > 0) throw new Error(faults.join('\n'));
  return { seconds, sliderRequests };
}

/** The demo works out its analyses in the background, on the cores that the browser needs. */
function analysesEnd(admin: Client): Promise<unknown> {
  const ended = async (): Promise<boolean> => {
    const { currentPlan } = await admin.query('{ currentPlan { analyses { job { finishedAt } } } }');
    const finished = currentPlan.analyses.filter(({ job }: { job: { finishedAt: string | null } }) => job.finishedAt);
    return finished.length === DEMO_ANALYSES;
  };
  return until(ended, { patienceMs: 600_000 });
}

export async function run(): Promise<Figure[]> {
  const browser = await launchChromium();
  const portal = await startPortal({ demo: true });
  try {
    await analysesEnd(await portal.admin());
    const figures: Figure[] = [];
    let sliderRequests = 0;
    for (const { role, email, password } of portal.demoAccounts.slice(0, 2)) {
      const member = await signIn(portal, email, password);
      const visits: Visit[] = [];
      while (visits.length < RUNS) visits.push(await visitMap(browser, portal.url, member));
      const times = visits.map(({ seconds }) => seconds).sort((a, b) => a - b);
      const median = times[RUNS >> 1] ?? Number.NaN;
      for (const visit of visits) sliderRequests += visit.sliderRequests;
      figures.push({
        work: `The demo's map drawn for the ${role}, empty cache, software WebGL, median of ${RUNS}`,
        measured: `${median.toFixed(2)} s (slowest ${times.at(-1)?.toFixed(2)} s)`,
        goal: { text: `within ${GOAL_SECONDS} s`, met: median <= GOAL_SECONDS },
      });
    }
    return [
      ...figures,
      {
        work: 'Requests made by moving the slider',
        measured: String(sliderRequests),
        goal: { text: 'none', met: sliderRequests === 0 },
      },
    ];
  } finally {
    await Promise.all([browser.close(), portal.stop()]);
  }
}
