import { sumOver, typicalWeight } from '../../model/task.js';
import { investmentOf, type Limit, type Outcome, type TourTask } from '../model/task.js';

/** The trucks that suit a set of stations, and how promising that is. */
export interface Assessment {
  readonly outcome: Outcome;
  /** Lower is better, and 1 is about what a station costs. It counts parts of trucks too, so that small gains show. */
  readonly penalisedCost: number;
  /** How far the stations are from any plan that holds, in the same unit. */
  readonly shortfall: number;
}

/** Chooses the trucks of a task's only phase, given what each would add. */
export type Goal = (sites: readonly number[], gains: readonly Float64Array[]) => Assessment;

/** What a station must be worth to stay, even where it is free. */
const IDLE_STATION_PENALTY = 1e-3;
/** The part of its last truck that a fleet does not need is still paid for, but is a step towards one truck fewer. */
const SPARE_TRUCK_CREDIT = 0.7;
/** In a budget, what the other fleets' progress counts beside the lowest. */
const OTHERS_WEIGHT = 0.05;

/**
 * Hands out trucks one at a time, by km per euro. A truck never adds more km than the one before it in its pool, so
 * this greedy choice is the best one if all trucks have one price.
 */
class Allocation {
  readonly trucks: number[];
  readonly fleetKm: number[];
  /** The price of the truck that was bought last. */
  lastPrice = 0;

  constructor(
    private readonly task: TourTask,
    private readonly poolsByFleet: readonly (readonly number[])[],
    private readonly gains: readonly Float64Array[],
  ) {
    this.trucks = [...task.phases[0].leastTrucks];
    this.fleetKm = poolsByFleet.map((pools) => {
      let km = 0;
      for (const pool of pools) for (let truck = 0; truck < this.trucks[pool]; truck++) km += gains[pool][truck];
      return km;
    });
  }

  /** Buys the fleet's most useful truck, and gives its km: 0 if none within `mostPrice` would add any. */
  buyFor(fleet: number, mostPrice = Number.POSITIVE_INFINITY): number {
    const { trucks, gains } = this;
    const { mostTrucks } = this.task.phases[0];
    const { perTruck } = this.task.prices;
    let [best, bestKm, bestPrice] = [-1, 0, 0];
    for (const pool of this.poolsByFleet[fleet]) {
      if (trucks[pool] >= mostTrucks[pool] || perTruck[pool] > mostPrice) continue;
      const km = gains[pool][trucks[pool]];
      const price = perTruck[pool];
      const isBetter = best < 0 || price === bestPrice ? km > bestKm : km * bestPrice > bestKm * price;
      if (!isBetter) continue;
      best = pool;
      bestKm = km;
      bestPrice = price;
    }
    if (best >= 0) trucks[best]++;
    this.lastPrice = bestPrice;
    this.fleetKm[fleet] += bestKm;
    return bestKm;
  }

  outcome(sites: readonly number[]): Outcome {
    return { sites, trucks: this.trucks, fleetKm: this.fleetKm };
  }
}

export function goalOf(task: TourTask): Goal {
  const { pools, fleetCount } = task.problem;
  const poolsByFleet = Array.from({ length: fleetCount }, (_, fleet) =>
    [...pools.keys()].filter((pool) => pools[pool].fleet === fleet),
  );
  const allocate = (gains: readonly Float64Array[]): Allocation => new Allocation(task, poolsByFleet, gains);
  const [first] = task.objectives;
  return first.kind === 'progress'
    ? budgetGoal(task, task.limits[0], first.weights, allocate)
    : thresholdGoal(task, allocate);
}

/** The price that the search takes as its unit: a station's, unless stations are next to free. */
function typicalPrice({ prices }: TourTask): number {
  const dearestTruck = prices.perTruck.reduce((most, price) => Math.max(most, price), 0);
  return Math.max(prices.perSite.some((price) => price > 0) ? typicalWeight(prices.perSite) : 1, dearestTruck / 4);
}

function thresholdGoal(task: TourTask, allocate: (gains: readonly Float64Array[]) => Allocation): Goal {
  const { prices, problem } = task;
  const [terms] = task.phases;
  const unit = typicalPrice(task);
  const truckCount = problem.pools.reduce((sum, { size }) => sum + size, 0);
  const truckKm = problem.tours.km.reduce((sum, km) => sum + km, 0) / truckCount;
  const areTrucksFree = prices.perTruck.every((price) => price === 0);
  return (sites, gains) => {
    const allocation = allocate(gains);
    let [unneeded, shortfall] = [0, 0];
    terms.neededKm.forEach((neededKm, fleet) => {
      let lastKm = Number.POSITIVE_INFINITY;
      while (lastKm > 0 && (allocation.fleetKm[fleet] < neededKm || areTrucksFree)) lastKm = allocation.buyFor(fleet);
      const overKm = allocation.fleetKm[fleet] - neededKm;
      if (overKm < 0) shortfall += 0.1 - overKm / truckKm;
      else if (lastKm > 0) unneeded += (overKm / lastKm) * allocation.lastPrice;
    });
    const outcome = allocation.outcome(sites);
    const spent = investmentOf(prices, terms, outcome) - SPARE_TRUCK_CREDIT * unneeded;
    const km = outcome.fleetKm.reduce((sum, part) => sum + part, 0);
    return { outcome, penalisedCost: spent / unit + IDLE_STATION_PENALTY * (sites.length - km / truckKm), shortfall };
  };
}

function budgetGoal(
  task: TourTask,
  { measure, atMost }: Limit,
  weights: readonly number[],
  allocate: (gains: readonly Float64Array[]) => Allocation,
): Goal {
  const { perSite } = task.prices;
  const unit = measure.kind === 'stations' ? 1 : typicalPrice(task);
  const stationsAfforded = 1 + Math.min(atMost / unit, task.phases[0].candidates.length);
  const counted = [...weights.keys()].filter((fleet) => weights[fleet] > 0);
  const others = [...weights.keys()].filter((fleet) => weights[fleet] === 0);
  return (sites, gains) => {
    const allocation = allocate(gains);
    const left = atMost - (measure.kind === 'stations' ? sites.length : sumOver(perSite, sites));
    let forTrucks = measure.kind === 'stations' ? Number.POSITIVE_INFINITY : Math.max(0, left);
    const progress = (fleet: number): number => allocation.fleetKm[fleet] * weights[fleet];
    for (const rising of [[...counted], [...others]]) {
      while (rising.length > 0) {
        const lowest = rising.reduce((low, fleet) => (progress(fleet) < progress(low) ? fleet : low));
        if (allocation.buyFor(lowest, forTrucks) > 0) forTrucks -= allocation.lastPrice;
        else rising.splice(rising.indexOf(lowest), 1);
      }
    }
    const levels = counted.map(progress);
    const level = Math.min(...levels) + (OTHERS_WEIGHT * levels.reduce((sum, each) => sum + each, 0)) / levels.length;
    // Progress grows about in proportion to what is spent.
    const cost = -Math.log1p(level) * stationsAfforded;
    return {
      outcome: allocation.outcome(sites),
      penalisedCost: cost + IDLE_STATION_PENALTY * sites.length,
      shortfall: left < 0 ? 1 - left / unit : 0,
    };
  };
}
