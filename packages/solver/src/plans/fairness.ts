import { fleetKm } from '@haulwatt/domain';
import { electricTrucks } from '../model/problem.js';
import { type Demands, type Gain, METRES_PER_KM, type Objective, objectiveValue, withValue } from '../model/task.js';
import { optimise, type Stage, type StageOptions, type StageResult } from '../portfolio/lexicographic.js';
import { isOver, partOf, type Run } from '../portfolio/run.js';
import { mostKm } from './objectives.js';
import { electricKm, type PhaseModel } from './phase-model.js';

/** Of the time that is left, what each step may take. Where one is not proven, those after it only look for plans. */
const STEP_SHARE = 0.95;

export interface Fairest extends Stage {
  /** No plan has a higher lowest progress. Undefined where this plan's is proven to be the highest. */
  readonly progressUpperBound: number | undefined;
}

/** One way for the fleets to hold the levels proven so far: all but the `rising` ones are held at a level. */
interface Ranking {
  readonly demands: Demands;
  readonly rising: readonly Gain[];
}

/**
 * Raises the lowest progress (share over threshold) of any fleet, then the next lowest, and so on, and then the km.
 * Which fleet stays at a level is not known beforehand, so each is tried, and those that hold the rest back drop out.
 */
export async function fairestPlan(
  model: PhaseModel,
  initial: Stage,
  run: Run,
  options: StageOptions,
): Promise<Fairest> {
  const { progress, unitsPerThreshold } = progressGains(model);
  let rankings: Ranking[] = [{ demands: initial.demands, rising: progress }];
  let stage = initial;
  let lowest: StageResult | undefined;
  const result = (proven: boolean): Fairest => ({
    ...stage,
    proven,
    progressUpperBound: lowest && lowest.bound < lowest.value ? (1 - lowest.bound) / unitsPerThreshold : undefined,
  });
  const optimiseEach = async (objectiveOf: (ranking: Ranking) => Objective): Promise<Ranking[]> => {
    const part = partOf(run, STEP_SHARE);
    // The best value comes first this way, and the other rankings are then soon shown to fall short of it.
    const electric = electricTrucks(stage.problem, stage.sites);
    const valueNow = (ranking: Ranking): number => objectiveValue(objectiveOf(ranking), stage.sites, electric);
    rankings.sort((a, b) => valueNow(a) - valueNow(b));
    const results: StageResult[] = [];
    let best = Number.POSITIVE_INFINITY;
    for (const [index, ranking] of rankings.entries()) {
      if (index > 0 && isOver(run)) {
        stage = { ...stage, proven: false };
        break;
      }
      const objective = objectiveOf(ranking);
      const demands = withValue(ranking.demands, objective, best);
      const next = await optimise(
        { ...stage, demands },
        objective,
        partOf(part, 1 / Math.min(2, rankings.length - index)),
        { ...options, aim: lowest === undefined ? 'bound' : 'proof' },
      );
      lowest ??= next;
      results.push(next);
      stage = next.value < best ? next : { ...stage, proven: next.proven };
      best = Math.min(best, next.value);
    }
    return results.flatMap(({ value, demands }, index) => (value === best ? [{ ...rankings[index], demands }] : []));
  };
  for (let level = 0; level < progress.length; level++) {
    const tied = await optimiseEach(({ rising }) => ({ kind: 'most', gains: rising }));
    if (isOver(run)) return result(false);
    const next = tied.flatMap(({ demands, rising }) =>
      rising.map((held) => ({ demands, rising: rising.filter((gain) => gain !== held) })),
    );
    rankings = [...new Map(next.map((ranking) => [keyOf(ranking, progress), ranking])).values()];
  }
  // The levels leave km open only for a fleet with no threshold, or where fleets could trade places.
  if (rankings.length > 1 || progress.length < model.instance.network.fleets.length)
    await optimiseEach(() => mostKm(model, 0));
  return result(stage.proven);
}

/** Fleets held at the same level may have got there in any order. */
function keyOf({ demands, rising }: Ranking, progress: readonly Gain[]): string {
  const floorOf = ({ perTruck }: Gain): number | undefined =>
    demands.needs.findLast((need) => need.perTruck === perTruck)?.atLeast;
  return progress.map((gain) => (rising.includes(gain) ? 'rising' : floorOf(gain))).join();
}

/** For each fleet that has a threshold, its progress, in units that tell metres apart. */
function progressGains(model: PhaseModel): { progress: Gain[]; unitsPerThreshold: number } {
  const { thresholds } = model.phases[0];
  const targetKm = model.instance.network.fleets.map((fleet, index) => thresholds[index] * fleetKm(fleet));
  const unitsPerThreshold = METRES_PER_KM * Math.max(...targetKm);
  const progress = targetKm.flatMap((km, fleet) => {
    if (km === 0) return [];
    const unitsPerKm = unitsPerThreshold / km;
    const { perTruck, base } = electricKm(model, 0, fleet);
    return [{ perTruck: perTruck.map((truckKm) => truckKm * unitsPerKm), base: base * unitsPerKm }];
  });
  return { progress, unitsPerThreshold };
}
