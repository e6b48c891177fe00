import { makeReady } from './ready.mjs';

await makeReady({ dashboard: process.argv[2] === 'serve' });

// npm runs scripts in the repository's root, but the user's paths start from where the command was typed.
if (process.env.INIT_CWD !== undefined) process.chdir(process.env.INIT_CWD);
await import(new URL('../apps/cli/dist/main.js', import.meta.url).href);
