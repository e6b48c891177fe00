export { type CostSplit, type CostSplitOptions, type OperatorCost, splitCost } from './cost-split.js';
export type { CheckedPhase, Delivery } from './delivery.js';
export { dependency, type Outage, outage, type StationDependency } from './dependency.js';
export { type HoldOut, type HoldOutOptions, holdOutCheck } from './hold-out.js';
export type { Planned } from './planned.js';
export { type RobustFleet, type RobustPlan, solveRobust } from './robust.js';
export {
  type FleetAtStation,
  type FleetEnergy,
  type Sizing,
  type SizingOptions,
  type StationSize,
  sizeStations,
} from './sizing.js';
export { compareStrategies, type StrategyComparison } from './strategies.js';
export { type Blocker, type TruckOutlook, truckOutlooks } from './truck-outlook.js';
export { type Winter, type WinterOptions, winterCheck } from './winter.js';
