import { makeReady } from './ready.mjs';

await makeReady({ dashboard: true });
