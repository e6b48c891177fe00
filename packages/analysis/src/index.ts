export { accountsOf } from './business/account.js';
export { type BusinessCase, type BusinessOptions, type BusinessPhase, businessCase } from './business/business-case.js';
export { type Workbook, workbookFile } from './business/workbook.js';
export { type CostSplit, type CostSplitOptions, type OperatorCost, splitCost } from './cost-split/cost-split.js';
export { dependency, outage } from './dependency/dependency.js';
export type { Outage, StationDependency } from './dependency/losses.js';
export type { TourOutlook } from './dependency/tour-outlook.js';
export { type Blocker, type TruckOutlook, truckOutlooks } from './dependency/truck-outlook.js';
export { followUp } from './follow-up/follow-up.js';
export { type Retreat, type WorkedRound, workRoundCaps } from './grid-caps/work-round-caps.js';
export { type HoldOut, type HoldOutOptions, holdOutCheck } from './other-weeks/hold-out.js';
export type { CheckedPhase, Delivery } from './replay/delivery.js';
export type { Planned } from './replay/planned.js';
export { type ReplayRule, replayRuleOf, type TourRule } from './replay/replay-rule.js';
export { type RobustFleet, type RobustPhase, type RobustPlan, solveRobust } from './robust-plans/robust.js';
export type { FleetSplit } from './routes/split-network.js';
export type { CapFault } from './sizing/cap-faults.js';
export { type LoadTable, loadCsv, loadTables } from './sizing/load-table.js';
export { planPrices } from './sizing/plan-prices.js';
export type { SizingOptions } from './sizing/simulate-plan.js';
export {
  type BaseSize,
  type FleetAtStation,
  type FleetEnergy,
  type SizedPhase,
  type Sizing,
  type StationSize,
  sizeStations,
} from './sizing/sizing.js';
export { compareStrategies, type StrategyComparison } from './strategies/strategies.js';
export { type Winter, type WinterOptions, winterCheck } from './winter/winter.js';
