import type { Network, SolveRequestInput } from '@haulwatt/domain';
import { type ModelFormat, modelText } from './milp/model-text.js';
import { plannerOf } from './planner-of.js';
import { parseInstance } from './plans/instance.js';

/** The first phase's model, or under foresight that of all phases, for another solver to read. `yN` builds on site N. */
export async function writeModel(network: Network, request: SolveRequestInput, format: ModelFormat): Promise<string> {
  return modelText(await plannerOf(parseInstance(network, request)).fileModel(), format);
}
