import { fleetKm } from '@haulwatt/domain';
import { type Demands, type Gain, type Objective, withValue } from '../model/task.js';
import { optimise, type Stage, type StageOptions, type StageResult } from '../portfolio/lexicographic.js';
import { isOver, partOf, type Run } from '../portfolio/run.js';
import { METRES_PER_KM, mostKm } from './objectives.js';
import { electricKm, type PhaseModel } from './phase-model.js';

/** Of the time that is left, what each step may take. */
const STEP_SHARE = 0.6;

/** One way for the fleets to hold the levels proven so far: all but the `rising` ones are held at a level. */
interface Ranking {
  readonly demands: Demands;
  readonly rising: readonly Gain[];
}

/**
 * Raises the lowest progress (share over threshold) of any fleet, then the next lowest, and so on, and then the km.
 * Which fleet stays at a level is not known beforehand, so each is tried, and those that hold the rest back drop out.
 */
export async function fairestPlan(model: PhaseModel, initial: Stage, run: Run, options: StageOptions): Promise<Stage> {
  const progress = progressGains(model);
  let rankings: Ranking[] = [{ demands: initial.demands, rising: progress }];
  let stage = initial;
  const optimiseEach = async (objectiveOf: (ranking: Ranking) => Objective): Promise<Ranking[]> => {
    const part = partOf(run, STEP_SHARE);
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
        options,
      );
      results.push(next);
      stage = next.value < best ? next : { ...stage, proven: next.proven };
      best = Math.min(best, next.value);
    }
    return results.flatMap(({ value, demands }, index) => (value === best ? [{ ...rankings[index], demands }] : []));
  };
  for (let level = 0; level < progress.length; level++) {
    const tied = await optimiseEach(({ rising }) => ({ kind: 'most', gains: rising }));
    if (isOver(run)) return { ...stage, proven: false };
    const next = tied.flatMap(({ demands, rising }) =>
      rising.map((held) => ({ demands, rising: rising.filter((gain) => gain !== held) })),
    );
    rankings = [...new Map(next.map((ranking) => [keyOf(ranking, progress), ranking])).values()];
  }
  // The levels leave km open only for a fleet with no threshold, or where fleets could trade places.
  if (rankings.length > 1 || progress.length < model.instance.network.fleets.length)
    await optimiseEach(() => mostKm(model, 0));
  return stage;
}

/** Fleets held at the same level may have got there in any order. */
function keyOf({ demands, rising }: Ranking, progress: readonly Gain[]): string {
  const floorOf = ({ perTruck }: Gain): number | undefined =>
    demands.needs.findLast((need) => need.perTruck === perTruck)?.atLeast;
  return progress.map((gain) => (rising.includes(gain) ? 'rising' : floorOf(gain))).join();
}

/** For each fleet that has a threshold, its progress, in units that tell metres apart. */
function progressGains(model: PhaseModel): Gain[] {
  const { thresholds } = model.phases[0];
  const targetKm = model.instance.network.fleets.map((fleet, index) => thresholds[index] * fleetKm(fleet));
  return targetKm.flatMap((km, fleet) => {
    if (km === 0) return [];
    const unitsPerKm = (METRES_PER_KM * Math.max(...targetKm)) / km;
    const { perTruck, base } = electricKm(model, 0, fleet);
    return [{ perTruck: perTruck.map((truckKm) => truckKm * unitsPerKm), base: base * unitsPerKm }];
  });
}
