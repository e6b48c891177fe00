import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

/** Private, and with a space in its name, as users' folders may be. */
export function temporaryFolder(): string {
  return mkdtempSync(path.join(tmpdir(), 'haulwatt test-'));
}

export function removeFolder(folder: string): void {
  rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
}
