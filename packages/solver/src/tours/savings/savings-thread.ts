import { serveHighs } from '../../milp/serve-highs.js';
import { runBounds } from './run-bounds.js';

await serveHighs(runBounds);
