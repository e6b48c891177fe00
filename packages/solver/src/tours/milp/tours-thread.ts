import { serveHighs } from '../../milp/serve-highs.js';
import { runTours } from './run-tours.js';

await serveHighs(runTours);
