import type { Highs } from 'highs';
import type { Row } from '../../milp/linear-model.js';
import { type HighsLink, type HighsSettings, type Milp, runMilp, wholeBound } from '../../milp/run-milp.js';
import { countsKm, judgePurchases, type Purchases, type TourTask } from '../model/task.js';
import { blockerRow, type TourFormulation } from './phase-rows.js';
import { relaxationBounds } from './relaxation-bound.js';
import { type TourModel, tourModel } from './tour-model.js';

export interface ToursJob extends HighsSettings<Purchases> {
  /** HiGHS pursues its first objective. */
  readonly task: TourTask;
  readonly formulation: TourFormulation;
}

/** A row that is missed by less than this may be in the model already, and met within HiGHS's tolerance. */
const VIOLATED = 1e-5;

/** From so many columns HiGHS takes seconds over its first bound, and from so many more it runs out of time or memory. */
const COLUMNS_FOR_GRADIENT = 1000;
const MOST_COLUMNS_FOR_HIGHS = 30_000;

/** Solves a task of the tours model. */
export function runTours(highs: Highs, job: ToursJob, link: HighsLink<Purchases>): void {
  const model = tourModel(job.task, job.formulation);
  const milp = milpOf(job.task, model);
  if (job.proofOnly && job.start !== undefined && model.columns.length > COLUMNS_FOR_GRADIENT) {
    let known = Number.NEGATIVE_INFINITY;
    for (const relaxed of relaxationBounds(model, milp.valueOf(job.start) / model.valuePerUnit)) {
      const bound = wholeBound(milp, relaxed);
      if (bound > known) link.onBound(bound);
      known = Math.max(known, bound);
    }
  }
  if (!job.proofOnly || model.columns.length <= MOST_COLUMNS_FOR_HIGHS) runMilp(highs, milp, job, link);
}

export function milpOf(task: TourTask, model: TourModel): Milp<Purchases> {
  const planIn = (values: Float64Array): Purchases =>
    model.phases.map(({ site, pool }, phase) => ({
      sites: task.phases[phase].candidates.filter((index) => values[site[index]] > 0.5),
      trucks: task.phases[phase].leastTrucks.map((least, index) => least + Math.round(values[pool[index]])),
    }));
  const columnsOf: Milp<Purchases>['columnsOf'] = (plan) => {
    const terms = model.phases.flatMap(({ site, pool }, phase) => {
      const { candidates, leastTrucks } = task.phases[phase];
      const { sites, trucks } = plan[phase];
      return [
        ...candidates.map((index) => [site[index], Number(sites.includes(index))]),
        ...trucks.map((count, index) => [pool[index], count - leastTrucks[index]]),
      ];
    });
    return {
      indices: Int32Array.from(terms, ([column]) => column),
      values: Float64Array.from(terms, ([, value]) => value),
    };
  };
  const choiceCount = task.phases.reduce((sum, terms) => sum + terms.candidates.length + terms.leastTrucks.length, 0);
  return {
    model,
    valuePerUnit: model.valuePerUnit,
    boundRoundsUp: !countsKm(task.objectives[0]),
    valueOf: (plan) => judgePurchases(task, plan)?.[0] ?? Number.POSITIVE_INFINITY,
    planIn,
    columnsOf: model.columns.filter(({ whole }) => whole).length === choiceCount ? columnsOf : undefined,
    rowsAgainst: (values) => {
      const plan = planIn(values);
      const rows = model.phases.flatMap(({ site, tour, finder }, phase) =>
        [...tour].flatMap((column, index): Row[] => {
          const missed =
            column >= 0 && values[column] > VIOLATED ? finder.missedBy(index, plan[phase].sites) : undefined;
          const served = missed?.reduce((sum, other) => sum + values[site[other]], 0) ?? 0;
          return missed === undefined || values[column] - served <= VIOLATED
            ? []
            : [blockerRow('blocker', site, missed, column)];
        }),
      );
      return { rows, keepsOnlyBetter: false };
    },
  };
}
