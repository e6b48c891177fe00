import type { Delivery as NamedDelivery, Sizing as NamedSizing, OperatorCost } from '@haulwatt/analysis';
import type { Place, SolvedPhase } from '@haulwatt/db';

// The results as they are stored: sites as places, and fleets and operators by id, so that each reader gets its part.

type OfFleet<Named> = Omit<Named, 'name'> & { readonly fleetId: string };
type NamedPhase = NamedSizing['phases'][number];
type NamedStation = NamedPhase['stations'][number];

export type Delivery = OfFleet<NamedDelivery>;

export interface CheckedPhase {
  readonly position: number;
  readonly stationCount: number;
  readonly isOptimal: boolean;
  readonly fleets: readonly Delivery[];
}

export interface HoldOut {
  readonly fitFraction: number;
  readonly splitsAt: string | null;
  readonly robust: boolean;
  readonly phases: readonly CheckedPhase[];
  readonly winterConsumptionKwhPerKm: number;
  readonly winterPhases: readonly CheckedPhase[];
}

export interface StrategyComparison {
  readonly stepwise: readonly SolvedPhase[];
  readonly foresight: readonly SolvedPhase[];
}

export interface BudgetOutcome {
  readonly maxStations: number | null;
  readonly budgetEur: number | null;
  readonly stations: readonly Place[];
  readonly costEur: number;
  readonly attainment: number;
  readonly lowestShare: number;
  readonly isOptimal: boolean;
  readonly fleets: SolvedPhase['fleets'];
}

export type FleetLoad = OfFleet<NamedStation['fleets'][number]>;
export type FleetEnergy = OfFleet<NamedPhase['fleets'][number]>;

export interface StationSize extends Pick<NamedStation, 'chargers' | 'peakKw' | 'chargersCostEur'> {
  readonly site: Place;
  /** Summed over all fleets. Less one's own part, it would be a rival's timetable. */
  readonly totals: Pick<
    NamedStation,
    'noWaitShare' | 'sessions' | 'energyKwhPerDay' | 'busiestDayKwh' | 'loadKwByHour'
  > | null;
  readonly fleets: readonly FleetLoad[];
}

export interface SizedPhase {
  readonly position: number;
  readonly stations: readonly StationSize[];
  readonly fleets: readonly FleetEnergy[];
}

export interface Sizing extends Omit<NamedSizing, 'phases'> {
  readonly phases: readonly SizedPhase[];
}

export type CostPart = Omit<OperatorCost, 'name'> & { readonly operatorId: string };

export interface SplitPhase {
  readonly position: number;
  readonly stationCount: number;
  readonly costEur: number;
  readonly isProven: boolean;
  readonly parts: readonly CostPart[];
}

export interface CostSplit {
  readonly sampledOrders: number | null;
  readonly includesChargers: boolean;
  readonly phases: readonly SplitPhase[];
}

/** One of these is set. */
export interface AnalysisResult {
  readonly holdOut?: HoldOut;
  readonly strategies?: StrategyComparison;
  readonly budget?: BudgetOutcome;
  readonly curve?: readonly BudgetOutcome[];
  readonly sizing?: Sizing;
  readonly costSplit?: CostSplit;
}
