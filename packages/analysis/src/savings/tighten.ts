// The search only estimates what a site draws. Where sizing shows that it was wrong, its model is made stricter.
import {
  electrificationUnder,
  type Network,
  type Plan,
  SITE_POWER_KW,
  type Site,
  type SolveRequest,
  scenarioOf,
  withRangeMargin,
} from '@haulwatt/domain';
import type { CapFault } from '../sizing/cap-faults.js';
import type { Simulation } from '../sizing/simulate-plan.js';

/** What the search is given in place of the user's network and request. */
export interface Tightened {
  readonly network: Network;
  readonly request: SolveRequest;
  /** By site, how many plans its cap has failed so far. */
  readonly faultCounts: ReadonlyMap<number, number>;
}

/** A depot's load is raised by at least this much. The step doubles each time that the same cap fails again. */
const LEAST_STEP = 0.04;
/** A station is tried with less power this many times before it is left out. */
const WEAKER_TRIES = 2;

/** The model with every site at fault made stricter, or undefined if there is nothing left to tighten. */
export function tightened(model: Tightened, plan: Plan, { phases }: Simulation): Tightened | undefined {
  let { network, request } = model;
  const faultCounts = new Map(model.faultCounts);
  const worst = new Map<number, CapFault>();
  for (const fault of phases.flatMap(({ capFaults }) => capFaults)) {
    if (excessOf(fault) > excessOf(worst.get(fault.site))) worst.set(fault.site, fault);
  }
  for (const [site, fault] of worst) {
    const earlierFaults = faultCounts.get(site) ?? 0;
    faultCounts.set(site, earlierFaults + 1);
    if (phases.some(({ ownPlaces }) => ownPlaces.some((place) => place.site === site))) {
      const factor = Math.max(excessOf(fault), 1 + LEAST_STEP * 2 ** earlierFaults);
      const factors = request.depotLoadFactors;
      request = { ...request, depotLoadFactors: { ...factors, [site]: (factors?.[site] ?? 1) * factor } };
    }
    if (!plan.phases.some(({ sites }) => sites.includes(site))) continue;
    const mustStay = request.built.includes(site) || request.phases.some(({ required }) => required.includes(site));
    if (mustStay || earlierFaults < WEAKER_TRIES) network = withWeakerStation(network, request, fault);
    else request = { ...request, phases: request.phases.map((each) => ({ ...each, banned: [...each.banned, site] })) };
  }
  return network === model.network && request === model.request ? undefined : { network, request, faultCounts };
}

function excessOf(fault: CapFault | undefined): number {
  return fault === undefined ? 0 : fault.wantedKw / fault.gridCapKw;
}

/** Trucks share a station's cap, so the search counts on less power there, and sends only tours with time to spare. */
function withWeakerStation(network: Network, request: SolveRequest, fault: CapFault): Network {
  const site = network.sites[fault.site] as Site;
  const countedKw = site.chargerKw ?? scenarioOf(request).charging.chargerKw;
  const sharedKw = Math.min(fault.gridCapKw, countedKw / Math.max(excessOf(fault), 1 + LEAST_STEP));
  const chargerKw = Math.max(SITE_POWER_KW[0], Math.floor(sharedKw));
  return chargerKw === countedKw
    ? network
    : { ...network, sites: network.sites.with(fault.site, { ...site, chargerKw }) };
}

/**
 * A plan that was found under a stricter model, as the answer to the first plan's request. It is replayed under that
 * request. Its own bound holds only for the stricter model, so it takes the first plan's.
 */
export function asAnswerTo(network: Network, first: Plan, found: Plan): Plan {
  const { request } = first;
  const { fleets } = withRangeMargin(network, request.rangeMargin);
  const phases = found.phases.map((phase, index) => {
    const bound = first.phases[index]?.savingUpperBoundEurAYear;
    return {
      ...phase,
      status: 'feasible' as const,
      ...(bound !== undefined && { savingUpperBoundEurAYear: Math.max(bound, phase.savingEurAYear ?? bound) }),
      fleets: fleets.flatMap((fleet, place) => {
        const planned = phase.fleets[place];
        return planned ? { ...planned, ...electrificationUnder(request, fleet, phase.sites, planned) } : [];
      }),
    };
  });
  return { ...first, phases };
}
