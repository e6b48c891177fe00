export { ceilings } from './ceilings.js';
export type { Budget, BudgetResult } from './plans/budget.js';
export type { Ceiling } from './plans/reach.js';
export { solve } from './solve.js';
export { type BudgetPlan, solveBudget } from './solve-budget.js';
export { type CurvePoint, type StationCurve, stationCurve } from './station-curve.js';
export { writeModel } from './write-model.js';
