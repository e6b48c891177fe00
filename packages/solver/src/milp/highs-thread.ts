import { runHighs } from './run-highs.js';
import { serveHighs } from './serve-highs.js';

await serveHighs(runHighs);
