import { savingBases, withExpected, withStatedSavings } from '@haulwatt/analysis';
import { isForSavings, type Network, type SolveControl, type SolveRequest } from '@haulwatt/domain';
import { joined, type Solved } from '../solves/earlier-phases.js';
import { type Estimates, expectedShareOf } from './expected-figures.js';

/**
 * What each fleet can expect of the phases of one solve. The trials start from the plan's first phase. Otherwise they
 * would keep the trucks that earlier phases picked on these very logs, and would not see how lucky those were.
 */
export async function estimateSolve(
  network: Network,
  solved: Solved,
  earlier: Solved | undefined,
  robust: boolean,
  control: SolveControl,
): Promise<Estimates> {
  if (control.signal?.aborted) return [];
  // A robust plan comes with its figures.
  if (robust && earlier === undefined) return estimatesIn(network, solved);
  return (await estimatePlan(network, joined(earlier, solved), robust, control)).slice(-solved.phases.length);
}

/** For a plan from its first phase. It gives nothing if it is stopped. */
export async function estimatePlan(
  network: Network,
  { phases, request }: Solved,
  robust: boolean,
  control: SolveControl,
): Promise<Estimates> {
  const plan = { phases, request: asSearched({ phases, request }, robust) };
  const isStated = !isForSavings(request) || phases.every(({ savingEurAYear }) => savingEurAYear !== undefined);
  const estimated = await withExpected(network, isStated ? plan : withStatedSavings(network, plan), control);
  return control.signal?.aborted ? [] : estimatesIn(network, estimated);
}

/** No threshold falls from one phase to the next. A robust plan was searched for about the shares that it has. */
function asSearched({ phases, request }: Solved, robust: boolean): SolveRequest {
  let before: readonly number[] = [];
  const rising = request.phases.map((phase, index) => {
    const reached = (fleet: number): number => (robust ? (phases[index]?.fleets[fleet]?.share ?? 0) : 0);
    const thresholds = phase.thresholds.map((agreed, fleet) => Math.max(agreed, reached(fleet), before[fleet] ?? 0));
    before = thresholds;
    return { ...phase, thresholds };
  });
  return { ...request, phases: rising };
}

function estimatesIn(network: Network, plan: Solved): Estimates {
  const savings = savingBases(network, plan);
  return plan.phases.map(({ fleets }, phase) =>
    fleets.map((fleet, index) => ({
      ...expectedShareOf(fleet),
      cautions: fleet.cautions ?? [],
      saving: savings[phase]?.[index],
    })),
  );
}
