import { asStated, type Phase, type PhaseFleet, type SolveProgress, tourElectrification } from '@haulwatt/domain';
import { meetsThresholds } from '../../plans/report.js';
import { pauseIfDue } from '../../portfolio/pause.js';
import { mostKm } from '../model/most-km.js';
import { gainsWith } from '../model/pool-gains.js';
import { type PhaseTerms, VALUE_PER_KM } from '../model/task.js';
import type { Incumbent } from '../search/task-state.js';
import { type Holding, holdingOf, inEur, spentBefore, spentOn, type TourInstance } from './tour-instance.js';

/** A phase as the methods leave it. `bound` is on its investment beyond what its terms fix. */
export interface SolvedPhase {
  readonly terms: PhaseTerms;
  readonly holding: Holding;
  readonly bound: number;
  readonly optimal: boolean;
}

/** Replays the phase and states its bounds. */
export async function tourPhase(
  instance: TourInstance,
  phase: number,
  solved: SolvedPhase,
  before: Holding,
): Promise<Phase> {
  const { terms, holding, bound } = solved;
  const fleets = await replayHolding(instance, holding, instance.request.phases[phase].thresholds);
  if (!meetsThresholds(instance, fleets))
    throw new Error('The replay finds a threshold unmet that the solver had met.');
  return {
    status: solved.optimal ? 'optimal' : 'feasible',
    sites: holding.stations,
    newSites: holding.stations.filter((site) => !before.stations.includes(site)),
    lowerBound: leastStations(instance, terms),
    investmentEur: inEur(instance, spentOn(instance, holding)),
    investmentLowerBoundEur: inEur(instance, spentBefore(instance, terms) + bound),
    fleets,
  };
}

/** Stations are not what is minimised, so this says only whether trucks alone could do. */
function leastStations({ problem }: TourInstance, { fixed, mostTrucks, neededKm }: PhaseTerms): number {
  const fleetKm = mostKm(problem, fixed, mostTrucks);
  return fixed.length + Number(neededKm.some((km, fleet) => fleetKm[fleet] < km));
}

/** What the holding does for each fleet, by the replay in the domain package, which shares no code with the methods. */
export async function replayHolding(
  { network, request, settings, pools, problem }: TourInstance,
  { stations, trucks }: Holding,
  thresholds: readonly number[],
): Promise<PhaseFleet[]> {
  const fleets: PhaseFleet[] = [];
  for (const [index, fleet] of network.fleets.entries()) {
    const named = pools.flatMap((pool, nth) =>
      problem.pools[nth].fleet === index ? pool.trucks.slice(0, trucks[nth]).map(({ id }) => id) : [],
    );
    const replayed = tourElectrification(fleet, stations, named, settings);
    fleets.push({
      name: fleet.name,
      threshold: thresholds[index],
      ...replayed,
      pools: asStated(replayed.pools, request),
    });
    await pauseIfDue();
  }
  return fleets;
}

/** The holding without trucks that would have no tour, which only a plan with free trucks or little time has. */
export function withoutIdleTrucks({ problem }: TourInstance, { stations, trucks }: Holding, before: Holding): Holding {
  const gains = gainsWith(problem, stations);
  const useful = gains.map((km, pool) => km.subarray(0, trucks[pool]).filter((gain) => gain > 0).length);
  return { stations, trucks: useful.map((count, pool) => Math.max(count, before.trucks[pool])) };
}

/** Of a task's last phase. `kmStage` is the index of its km among the objectives. */
export function progressOf(
  instance: TourInstance,
  terms: PhaseTerms,
  { plan, values }: Incumbent,
  { kmStage, bound }: { readonly kmStage: number; readonly bound: number },
): Omit<SolveProgress, 'phase'> {
  const holding = holdingOf(terms, plan[plan.length - 1]);
  return {
    stations: holding.stations.length,
    lowerBound: terms.fixed.length,
    electricKm: Math.abs(values[kmStage] / VALUE_PER_KM),
    investmentEur: inEur(instance, spentOn(instance, holding)),
    investmentLowerBoundEur: inEur(instance, spentBefore(instance, terms) + bound),
  };
}
