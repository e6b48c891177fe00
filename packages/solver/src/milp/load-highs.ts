import { createRequire } from 'node:module';
import type { Highs } from 'highs';

let loading: Promise<Highs> | undefined;

/** Loads the WebAssembly on first use, so that solves that never need HiGHS never pay for it. */
export function loadHighs(): Promise<Highs> {
  // The package's types describe its CommonJS build, so that is the one to load.
  loading ??= (createRequire(import.meta.url)('highs') as () => Promise<Highs>)();
  return loading;
}
