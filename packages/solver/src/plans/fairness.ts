import { fleetKm } from '@haulwatt/domain';
import { type Demands, type Gain, type Objective, withValue } from '../model/task.js';
import { type Climb, type ClimbOptions, climb, type Rung } from '../race/ladder.js';
import { isOver, partOf, type Run } from '../race/run.js';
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
export async function fairestPlan(model: PhaseModel, foot: Rung, run: Run, options: ClimbOptions): Promise<Rung> {
  const progress = progressGains(model);
  let rankings: Ranking[] = [{ demands: foot.demands, rising: progress }];
  let rung = foot;
  const climbEach = async (objectiveOf: (ranking: Ranking) => Objective): Promise<Ranking[]> => {
    const part = partOf(run, STEP_SHARE);
    const climbs: Climb[] = [];
    let best = Number.POSITIVE_INFINITY;
    for (const [index, ranking] of rankings.entries()) {
      if (index > 0 && isOver(run)) {
        rung = { ...rung, proven: false };
        break;
      }
      const objective = objectiveOf(ranking);
      const demands = withValue(ranking.demands, objective, best);
      const next = await climb(
        { ...rung, demands },
        objective,
        partOf(part, 1 / Math.min(2, rankings.length - index)),
        options,
      );
      climbs.push(next);
      rung = next.value < best ? next : { ...rung, proven: next.proven };
      best = Math.min(best, next.value);
    }
    return climbs.flatMap(({ value, demands }, index) => (value === best ? [{ ...rankings[index], demands }] : []));
  };
  for (let level = 0; level < progress.length; level++) {
    const tied = await climbEach(({ rising }) => ({ kind: 'most', gains: rising }));
    if (isOver(run)) return { ...rung, proven: false };
    const next = tied.flatMap(({ demands, rising }) =>
      rising.map((held) => ({ demands, rising: rising.filter((gain) => gain !== held) })),
    );
    rankings = [...new Map(next.map((ranking) => [keyOf(ranking, progress), ranking])).values()];
  }
  // The levels leave km open only for a fleet with no threshold, or where fleets could trade places.
  if (rankings.length > 1 || progress.length < model.instance.network.fleets.length)
    await climbEach(() => mostKm(model, 0));
  return rung;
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
