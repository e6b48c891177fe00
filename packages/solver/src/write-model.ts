import type { Network, SolveRequestInput } from '@haulwatt/domain';
import { type ModelFormat, modelText } from './milp/model-text.js';
import { taskModel, truckColumn } from './milp/task-model.js';
import { parseInstance } from './plans/instance.js';
import { jointModel } from './plans/joint-model.js';
import { costUnitCents, leastSpending, toEur } from './plans/objectives.js';
import { electricKm, phaseModel, phaseNeeds } from './plans/phase-model.js';
import { termsAfter } from './plans/stepwise.js';

/**
 * The first phase's model, or under foresight that of all phases, for another solver to read. `yN` builds on site N.
 * As in the paper, the objective is the new stations (or their cost) less a fraction that grows with the electric km.
 */
export async function writeModel(network: Network, request: SolveRequestInput, format: ModelFormat): Promise<string> {
  const instance = parseInstance(network, request);
  const { strategy, method, objective, charging } = instance.request;
  const model = await (strategy === 'foresight'
    ? jointModel(instance)
    : phaseModel(instance, [termsAfter(instance, 0, [])]));
  const { problem } = model;
  const last = model.phases.length - 1;
  const spending = leastSpending(model, last);
  const demands = { limits: [], needs: phaseNeeds(model) };
  // A file cannot grow rows as a solve does, and only battery rows say all of timed charging in a few.
  const formulation = method === 'paper' || charging.kind === 'timed' ? 'battery' : 'windows';
  const { columns, rows } = taskModel({ problem, demands, objective: spending }, formulation);

  const unit = objective === 'cost' ? toEur(costUnitCents(instance)) : 1;
  const { perTruck } = electricKm(model, last);
  const rewardPerKm = unit / (2 * perTruck.reduce((sum, km) => sum + km, 1));
  const costs = columns.map((_, column) => unit * (spending.perSite[column] ?? 0));
  perTruck.forEach((km, truck) => {
    costs[truckColumn(problem, truck)] = -rewardPerKm * km;
  });
  const siteCount = network.sites.length;
  const builtOnce = (last === 0 ? [] : network.sites).map((_, site) => ({
    name: `once${site}`,
    terms: model.phases.map((_terms, phase) => [phase * siteCount + site, 1] as const),
    atMost: 1,
  }));
  const priced = columns.map((column, index) => ({ ...column, cost: costs[index] }));
  return modelText({ columns: priced, rows: [...rows, ...builtOnce] }, format);
}
