import { describe } from 'vitest';
import { findChromium, NO_CHROMIUM } from './chromium.js';

/** Without a browser the suite is skipped, loudly. In CI it runs all the same, and so fails. */
export function describeInBrowser(name: string, suite: () => void): void {
  const skip = findChromium() === undefined && !process.env.CI;
  if (skip)
    process.stderr.write(
      `\n${'!'.repeat(80)}\nSKIPPED the browser tests "${name}".\n${NO_CHROMIUM}\n${'!'.repeat(80)}\n`,
    );
  describe.skipIf(skip)(name, suite);
}
