import { InputError, type Network, type SolveControl, type SolveRequestInput } from '@haulwatt/domain';
import { electricTrucks } from './model/problem.js';
import { type BudgetResult, budgetModel, budgetTooSmall, spendBudget } from './plans/budget.js';
import { meetsThresholds } from './plans/report.js';
import { openSession, type Provenance } from './plans/session.js';

export interface CurvePoint extends BudgetResult {
  /** The stations allowed. The plan has fewer where the last would gain nothing. */
  readonly stations: number;
  /** The lowest share of any fleet that has a threshold. */
  readonly share: number;
}

export interface StationCurve extends Provenance {
  readonly points: readonly CurvePoint[];
}

/**
 * The fairest result for each number of stations, up to `maxStations` or else until the thresholds are met. It ends
 * early when no truck is left to win. The time limit is for each point, and an abort gives the points so far.
 */
export async function stationCurve(
  network: Network,
  request: SolveRequestInput,
  { maxStations }: { readonly maxStations?: number } = {},
  control: SolveControl = {},
): Promise<StationCurve> {
  if (maxStations !== undefined && !(Number.isInteger(maxStations) && maxStations >= 0)) {
    throw new InputError('The curve must end at a whole number of stations, from 0 up.', 'maxStations');
  }
  const session = openSession(network, request, control);
  const model = await budgetModel(session.instance);
  const winnable = electricTrucks(model.problem, [...network.sites.keys()]).length;
  const points: CurvePoint[] = [];
  const lastStations = maxStations ?? network.sites.length;
  for (let stations = model.phases[0].fixed.length; stations <= lastStations; stations++) {
    const job = { model, budget: { stations }, start: points.at(-1)?.sites, position: points.length };
    const result = await spendBudget(job, session.startRun(), session);
    if (result === undefined) continue;
    const share = Math.min(...result.fleets.filter(({ threshold }) => threshold > 0).map((fleet) => fleet.share));
    points.push({ stations, share, ...result });
    const isFarEnough = maxStations === undefined && meetsThresholds(session.instance, result.fleets);
    if (isFarEnough || control.signal?.aborted || electricTrucks(model.problem, result.sites).length === winnable)
      break;
  }
  if (points.length === 0) throw budgetTooSmall({ stations: lastStations });
  return { points, ...session.provenance() };
}
