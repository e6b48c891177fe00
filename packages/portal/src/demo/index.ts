export type { DemoAccount } from './demo-accounts.js';
export { analyseDemo } from './demo-analyses.js';
export { seedDemo } from './seed-demo.js';
