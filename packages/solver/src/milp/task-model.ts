import type { Problem } from '../model/problem.js';
import type { Task } from '../model/task.js';
import type { Window } from '../model/windows.js';
import type { Column, LinearModel, Row, Term } from './linear-model.js';

/** How a truck is tied to its stations: by its windows, or by the paper's battery level at every visit. */
export type Formulation = 'windows' | 'battery';

/** Columns are the sites, then the trucks, then whatever the formulation and the objective add. */
export interface TaskModel extends LinearModel {
  /** The task's value for each unit of the model's objective. */
  readonly valuePerUnit: number;
}

/** HiGHS's tolerances are absolute, and suit coefficients up to about this size. */
const LARGEST_COEFFICIENT = 1e5;

/** The replay's own tolerance is the size of HiGHS's, which trips it up. Plans are judged exactly afterwards. */
export const BATTERY_SLACK_KM = 1e-4;

export function truckColumn(problem: Problem, truck: number): number {
  return problem.siteCount + truck;
}

export function taskModel({ problem, demands, objective }: Task, formulation: Formulation): TaskModel {
  const valuePerUnit =
    objective.kind === 'least'
      ? scaleOf(objective.perSite)
      : Math.min(...objective.gains.map(({ perTruck }) => scaleOf(perTruck)));
  const binary = (name: string, cost: number): Column => ({ name, cost, upper: 1, whole: true });
  const columns = [
    ...Array.from({ length: problem.siteCount }, (_, site) =>
      binary(`y${site}`, objective.kind === 'least' ? objective.perSite[site] / valuePerUnit : 0),
    ),
    ...problem.trucks.map((_, truck) => binary(`z${truck}`, 0)),
  ];
  const rows: Row[] = [
    ...demands.limits.map(({ perSite, atMost }, index) => {
      const scale = scaleOf(perSite);
      return { name: `limit${index}`, terms: termsOf(perSite, 0, scale), atMost: atMost / scale };
    }),
    ...demands.needs.map(({ perTruck, atLeast }, index) => {
      const scale = scaleOf(perTruck);
      return { name: `need${index}`, terms: termsOf(perTruck, problem.siteCount, scale), atLeast: atLeast / scale };
    }),
  ];
  problem.trucks.forEach(({ windows }, truck) => {
    if (formulation === 'battery') addBatteryRows(problem, truck, columns, rows);
    else rows.push(...windows.map((window, index) => windowRow(problem, truck, window, `window${truck}_${index}`)));
  });
  if (objective.kind === 'most') {
    const least = columns.push({ name: 'gain', cost: -1, upper: Number.POSITIVE_INFINITY, whole: false }) - 1;
    objective.gains.forEach(({ perTruck, base }, index) => {
      const terms: Term[] = [...termsOf(perTruck, problem.siteCount, valuePerUnit), [least, -1]];
      rows.push({ name: `gain${index}`, terms, atLeast: -base / valuePerUnit });
    });
  }
  return { columns, rows, valuePerUnit };
}

export function windowRow(problem: Problem, truck: number, window: Window, name: string): Row {
  return { name, terms: [...window.map((site): Term => [site, 1]), [truckColumn(problem, truck), -1]], atLeast: 0 };
}

/** The paper's row (1c), and the row that it lacks: a truck that leaves full arrives a leg short of full. */
function addBatteryRows(problem: Problem, truck: number, columns: Column[], rows: Row[]): void {
  const { route } = problem.trucks[truck];
  if (route === undefined) throw new Error('Battery rows need the routes.');
  const fullKm = route.rangeKm + BATTERY_SLACK_KM;
  route.visits.forEach(({ legKm }, index) => {
    const level = columns.push({ name: `e${truck}_${index}`, cost: 0, upper: fullKm, whole: false }) - 1;
    const afterLeg: Term[] = [
      [level, 1],
      [truckColumn(problem, truck), legKm],
    ];
    rows.push({ name: `arrive${truck}_${index}`, terms: afterLeg, atMost: fullKm });
    if (index === 0) return;
    const { gainKm, standing, sites } = route.visits[index - 1];
    const chargeKm = Math.min(gainKm, fullKm);
    const terms: Term[] = [...afterLeg, [level - 1, -1], ...sites.map((site): Term => [site, -chargeKm])];
    rows.push({ name: `drive${truck}_${index}`, terms, atMost: standing ? chargeKm : 0 });
  });
}

function termsOf(weights: Float64Array, firstColumn: number, scale: number): Term[] {
  return [...weights].flatMap((weight, index): Term[] => (weight === 0 ? [] : [[firstColumn + index, weight / scale]]));
}

/** A power of two, so that dividing by it loses nothing. */
export function scaleOf(weights: Float64Array): number {
  const largest = weights.reduce((most, weight) => Math.max(most, weight), 0);
  return 2 ** Math.max(0, Math.ceil(Math.log2(largest / LARGEST_COEFFICIENT)));
}
