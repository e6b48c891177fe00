import { existsSync } from 'node:fs';
import path from 'node:path';
import { type Browser, chromium } from 'playwright-core';

/** The headless shell comes first: it opens no window around a page, and so takes less time. */
const NAMES = ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const MAC_CHROME = '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome';

export const NO_CHROMIUM = 'No Chromium was found. Install it, or give its path in HAULWATT_CHROMIUM.';

/** A path that the setting gives is never second-guessed: if it is wrong, the launch says so. */
export function findChromium(): string | undefined {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  const candidates = [...NAMES.flatMap((name) => folders.map((folder) => path.join(folder, name))), MAC_CHROME];
  return process.env.HAULWATT_CHROMIUM || candidates.find(existsSync);
}

export function launchChromium(): Promise<Browser> {
  const executablePath = findChromium();
  if (executablePath === undefined) throw new Error(NO_CHROMIUM);
  // WebGL is then drawn in software, the same on every machine.
  return chromium.launch({ executablePath, args: ['--disable-gpu', '--enable-unsafe-swiftshader', '--disable-quic'] });
}
