import {
  atPrices,
  baseOf,
  mapTrucks,
  type Network,
  type Plan,
  parsePrices,
  type SolveControl,
  type SolveRequest,
  type Truck,
  underCurrentRules,
} from '@haulwatt/domain';
import { solve } from '@haulwatt/solver';
import { solveRobust } from '../robust-plans/robust.js';
import type { CapFault } from '../sizing/cap-faults.js';
import { type SizingOptions, simulatePlan } from '../sizing/simulate-plan.js';

/** What was given up at a site: the station, or the charging there of so many trucks. */
export interface Retreat {
  readonly site: number;
  readonly trucksWithoutBase: number | null;
}

export interface WorkedRound {
  /** With the stations banned and the bases taken away. */
  readonly network: Network;
  readonly plan: Plan;
  readonly retreats: readonly Retreat[];
  /** Any that are left, at depots or after the last round. */
  readonly capFaults: readonly CapFault[];
}

const MOST_ROUNDS = 8;

/**
 * Solves again with the same settings until no cap leaves the plan undrivable. A station whose cap is too low is banned.
 * A base keeps as many of its trucks as its cap can fill, and the others are planned as trucks with no base.
 */
export async function workRoundCaps(
  network: Network,
  plan: Plan,
  options: SizingOptions = {},
  control: SolveControl = {},
): Promise<WorkedRound> {
  const retreats: Retreat[] = [];
  let now = { network, plan };
  for (let round = 0; ; round++) {
    const { phases } = simulatePlan(now.network, now.plan, { ...options, sizeBy: options.sizeBy ?? 'cost' });
    const capFaults = phases.flatMap((phase) => phase.capFaults);
    // The first phase that a cap fails says how much fits under it.
    const firstFaults = phases.flatMap((phase, index) =>
      phase.capFaults
        .filter((fault) => capFaults.find(({ site }) => site === fault.site) === fault)
        .map((fault) => ({ fault, index })),
    );
    let next = now.network;
    const made: Retreat[] = [];
    for (const { fault, index } of firstFaults) {
      const { site } = fault;
      const isStation = now.plan.phases[index]?.sites.includes(site) === true;
      const moved = isStation ? [] : trucksBeyond(fault, next, now.plan, index);
      if (!isStation && moved.length === 0) continue;
      next = isStation ? withBan(next, site) : withoutBase(next, new Set(moved));
      made.push({ site, trucksWithoutBase: isStation ? null : moved.length });
    }
    if (made.length === 0 || round === MOST_ROUNDS || control.signal?.aborted) return { ...now, retreats, capFaults };
    retreats.push(...made);
    const request = withoutBanned(
      next,
      underCurrentRules(atPrices(now.plan.request, parsePrices(options.prices ?? {})), next.sites),
    );
    now = { network: next, plan: await ('robust' in plan ? solveRobust : solve)(next, request, control) };
  }
}

/** Those of the base's trucks that are beyond what its cap can fill. Electric ones are the last to go. */
function trucksBeyond({ site, gridCapKw, wantedKw }: CapFault, network: Network, plan: Plan, phase: number): Truck[] {
  const based = network.fleets.flatMap(({ trucks }, fleet) => {
    const electric = plan.phases[phase]?.fleets[fleet]?.electricTrucks ?? [];
    return trucks
      .filter((truck) => baseOf(truck) === site)
      .map((truck) => ({ truck, isElectric: electric.includes(truck.id) }));
  });
  const fitting = Math.floor(
    (based.filter(({ isElectric }) => isElectric).length * gridCapKw) / Math.max(wantedKw, gridCapKw + 1),
  );
  const inTurn = based.sort((a, b) => Number(b.isElectric) - Number(a.isElectric));
  return plan.request.model === 'tours' ? inTurn.slice(fitting).map(({ truck }) => truck) : [];
}

function withBan(network: Network, site: number): Network {
  return {
    ...network,
    sites: network.sites.map((each, index) => (index === site ? { ...each, status: 'banned' } : each)),
  };
}

function withoutBase(network: Network, trucks: ReadonlySet<Truck>): Network {
  return mapTrucks(network, (truck) => (trucks.has(truck) ? { ...truck, base: null } : truck));
}

function withoutBanned({ sites }: Network, request: SolveRequest): SolveRequest {
  const allowed = (indexes: readonly number[]): number[] => indexes.filter((site) => sites[site]?.status !== 'banned');
  return {
    ...request,
    built: allowed(request.built),
    phases: request.phases.map((phase) => ({ ...phase, required: allowed(phase.required) })),
  };
}
