export { ceilings } from './ceilings.js';
export type { Budget, BudgetResult } from './plans/budget.js';
export type { Ceiling } from './plans/reach.js';
export { type BudgetPlan, searchBudget } from './search-budget.js';
export { type CurvePoint, type StationCurve, searchCurve } from './search-curve.js';
export { searchSavings } from './search-savings.js';
export { sketch } from './sketch.js';
export { solve } from './solve.js';
export { writeModel } from './write-model.js';
