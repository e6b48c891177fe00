import type { LinearModel } from '../milp/linear-model.js';
import { taskModel, truckColumn } from '../milp/task-model.js';
import type { Instance } from './instance.js';
import { jointModel } from './joint-model.js';
import { costUnitCents, leastSpending, toEur } from './objectives.js';
import { electricKm, phaseModel, phaseNeeds } from './phase-model.js';
import { termsAfter } from './stepwise.js';

/** As in the paper, the objective is the new stations (or their cost) less a fraction that grows with the electric km. */
export async function fileModel(instance: Instance): Promise<LinearModel> {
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
  const siteCount = instance.network.sites.length;
  const builtOnce = (last === 0 ? [] : instance.network.sites).map((_, site) => ({
    name: `once${site}`,
    terms: model.phases.map((_terms, phase) => [phase * siteCount + site, 1] as const),
    atMost: 1,
  }));
  const priced = columns.map((column, index) => ({ ...column, cost: costs[index] }));
  return { columns: priced, rows: [...rows, ...builtOnce] };
}
