import type { Page } from 'playwright-core';
import { expect } from 'vitest';
import { seriousFindings } from './visitor.js';

export const DARK_PHONE = { viewport: { width: 360, height: 740 }, colorScheme: 'dark' } as const;

/** The screen is accessible, shows no failure or broken figure, and fits its window. */
export async function expectSound(page: Page): Promise<void> {
  const at = page.url();
  expect({ at, findings: await seriousFindings(page) }).toEqual({ at, findings: [] });
  expect({ at, alerts: await page.locator('main [role=alert]').allInnerTexts() }).toEqual({ at, alerts: [] });
  expect({ at, overflow: await page.evaluate('document.documentElement.scrollWidth - innerWidth') }).toEqual({
    at,
    overflow: 0,
  });
  expect(await page.locator('main').innerText()).not.toMatch(/NaN|undefined|Infinity|Invalid Date/);
}
