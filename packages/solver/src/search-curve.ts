import { InputError, type Network, type SolveControl, type SolveRequestInput } from '@haulwatt/domain';
import { plannerOf } from './planner-of.js';
import { type BudgetResult, budgetTooSmall } from './plans/budget.js';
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
 * early when nothing is left to win. The time limit is for each point, and an abort gives the points so far.
 */
export async function searchCurve(
  network: Network,
  request: SolveRequestInput,
  { maxStations }: { readonly maxStations?: number } = {},
  control: SolveControl = {},
): Promise<StationCurve> {
  if (maxStations !== undefined && !(Number.isInteger(maxStations) && maxStations >= 0)) {
    throw new InputError('The curve must end at a whole number of stations, from 0 up.', 'maxStations');
  }
  const session = openSession(network, request, control);
  const planner = plannerOf(session.instance);
  const warnings = planner.warnings();
  const spender = await planner.spender(session);
  const points: CurvePoint[] = [];
  const lastStations = maxStations ?? network.sites.length;
  for (let stations = spender.fixedCount; stations <= lastStations; stations++) {
    const job = { budget: { stations }, start: points.at(-1)?.sites, position: points.length };
    const result = await spender.spend(job, session.startRun());
    if (result === undefined) continue;
    const share = Math.min(...result.fleets.filter(({ threshold }) => threshold > 0).map((fleet) => fleet.share));
    points.push({ stations, share, ...result });
    const isFarEnough = maxStations === undefined && meetsThresholds(session.instance, result.fleets);
    if (isFarEnough || control.signal?.aborted || spender.winsAll(result.sites)) break;
  }
  if (points.length === 0) throw budgetTooSmall({ stations: lastStations });
  return { points, ...session.provenance(warnings, points) };
}
