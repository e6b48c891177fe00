import type { Highs } from 'highs';
import { electricTrucks } from '../model/problem.js';
import { judge, type Task } from '../model/task.js';
import { strandingRows, toleranceRows } from './lazy-rows.js';
import { type HighsLink, type HighsSettings, type Milp, runMilp } from './run-milp.js';
import { type Formulation, taskModel, truckColumn } from './task-model.js';

type Sites = readonly number[];

export interface HighsJob extends HighsSettings<Sites> {
  readonly task: Task;
  readonly formulation: Formulation;
}

/** Solves a task of the trucks model. */
export function runHighs(highs: Highs, job: HighsJob, link: HighsLink<Sites>): void {
  const { task } = job;
  const { problem } = task;
  const model = taskModel(task, job.formulation);
  const planIn = (values: Float64Array): Sites => onesAmong(values, 0, problem.siteCount);
  const milp: Milp<Sites> = {
    model,
    valuePerUnit: model.valuePerUnit,
    boundRoundsUp: task.objective.kind === 'least',
    valueOf: (sites) => judge(task, sites)?.value ?? Number.POSITIVE_INFINITY,
    planIn,
    columnsOf: (sites) => binaryValues(task, sites),
    rowsAgainst: (values, bestValue) => {
      const sites = planIn(values);
      const rows = strandingRows(problem, sites, onesAmong(values, problem.siteCount, problem.trucks.length));
      return rows.length > 0
        ? { rows, keepsOnlyBetter: false }
        : { rows: toleranceRows(task, sites, bestValue - 1), keepsOnlyBetter: true };
    },
  };
  runMilp(highs, milp, job, link);
}

function onesAmong(values: Float64Array, first: number, count: number): number[] {
  return Array.from({ length: count }, (_, index) => index).filter((index) => values[first + index] > 0.5);
}

function binaryValues({ problem }: Task, sites: readonly number[]): { indices: Int32Array; values: Float64Array } {
  const values = new Float64Array(truckColumn(problem, problem.trucks.length));
  for (const site of sites) values[site] = 1;
  for (const truck of electricTrucks(problem, sites)) values[truckColumn(problem, truck)] = 1;
  return { indices: Int32Array.from(values.keys()), values };
}
