import { readFileSync } from 'node:fs';
import axe from 'axe-core';
import type { Browser, BrowserContextOptions, Locator, Page } from 'playwright-core';
import type { Client } from '../support/index.js';

/** Somebody at a browser of their own, and all that has gone wrong there. */
export interface Visitor {
  readonly page: Page;
  /** Console errors, uncaught errors, and requests to another host. */
  readonly faults: string[];
}

/** What a browser logs when its session ends: requests are refused, and the stream of changes is cut. */
export const SIGNED_OUT = ['a status of 401 ', 'ERR_INCOMPLETE_CHUNKED_ENCODING'];

const PATIENCE_MS = 60_000;

export async function openVisitor(
  browser: Browser,
  url: string,
  member?: Client,
  options: BrowserContextOptions = {},
): Promise<Visitor> {
  const context = await browser.newContext({
    baseURL: url,
    viewport: { width: 1280, height: 800 },
    reducedMotion: 'reduce',
    ...options,
  });
  context.setDefaultTimeout(PATIENCE_MS);
  for (const cookie of member?.headers.cookie?.split('; ') ?? []) {
    const split = cookie.indexOf('=');
    await context.addCookies([{ url, name: cookie.slice(0, split), value: cookie.slice(split + 1) }]);
  }
  const faults: string[] = [];
  context.on('console', (message) => {
    if (message.type() === 'error') faults.push(`console: ${message.text()} (${message.location().url})`);
  });
  context.on('weberror', (error) => faults.push(`uncaught: ${error.error().message}`));
  context.on('request', (request) => {
    const { origin, protocol } = new URL(request.url());
    if (protocol !== 'data:' && origin !== new URL(url).origin) faults.push(`another host: ${request.url()}`);
  });
  return { page: await context.newPage(), faults };
}

/** Waits until the screen has its heading, nothing is loading and every map is drawn. */
export async function settled(page: Page): Promise<void> {
  await page.locator('body:has(h1):not(:has([data-busy], [data-map=drawing]))').waitFor();
}

export async function seriousFindings(page: Page): Promise<string[]> {
  await settled(page);
  // Once for each document, since loading axe takes longer than running it.
  if (await page.evaluate('window.axe === undefined')) await page.evaluate(axe.source);
  const violations = await page.evaluate<axe.Result[]>(
    "axe.run({ resultTypes: ['violations'] }).then(({ violations }) => violations)",
  );
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`));
}

export function button(within: Page | Locator, name: string | RegExp): Locator {
  return within.getByRole('button', { name, exact: true });
}

export function region(page: Page, name: string | RegExp): Locator {
  return page.getByRole('region', { name, exact: true });
}

export async function goTo(page: Page, screen: string): Promise<void> {
  // On a phone the menu closes again.
  const link = page.locator('nav').getByRole('link', { name: screen, exact: true, includeHidden: true });
  await link.click();
  await link.and(page.locator('[aria-current=page]')).waitFor({ state: 'attached' });
  await settled(page);
}

/** Fills the open dialog's fields by their labels, and sends it. */
export async function fillDialog(page: Page, fields: Record<string, string> = {}): Promise<Locator> {
  const dialog = page.getByRole('dialog');
  await dialog.waitFor();
  await dialog.getByText('Loading…').first().waitFor({ state: 'hidden' });
  for (const [label, value] of Object.entries(fields)) {
    const field = dialog.getByLabel(label, { exact: true });
    if (await field.evaluate((element) => element.tagName === 'SELECT')) await field.selectOption({ label: value });
    else await field.fill(value);
  }
  await dialog.locator('[type=submit]').click();
  return dialog;
}

/** Opens a dialog, sends it, and waits until it has been taken. */
export async function submit(opener: Locator, fields?: Record<string, string>): Promise<void> {
  await opener.click();
  const dialog = await fillDialog(opener.page(), fields);
  await dialog.waitFor({ state: 'hidden' });
}

/** The rows of a card's table, each by its headers. */
export async function rowsOf(card: Locator): Promise<Record<string, string>[]> {
  const table = card.getByRole('table').last();
  await table.waitFor();
  return table.evaluate(({ rows: [head, ...rows] }: HTMLTableElement) =>
    rows.map(({ cells }) =>
      Object.fromEntries(
        [...cells].map(({ textContent }, place) => [
          head.cells[place].textContent,
          textContent.replaceAll('\u00a0', ' '),
        ]),
      ),
    ),
  );
}

export async function download(link: Locator): Promise<{ name: string; content: Buffer }> {
  const [file] = await Promise.all([link.page().waitForEvent('download'), link.click()]);
  return { name: file.suggestedFilename(), content: readFileSync(await file.path()) };
}
