import type { LinearModel, Term } from '../../milp/linear-model.js';
import { scaleOf } from '../../milp/task-model.js';
import { countsKm, type Measure, type TourTask, VALUE_PER_KM } from '../model/task.js';
import { addColumn, atMostTimes, type GrowingModel } from './battery-rows.js';
import { addPhase, type PhaseColumns, type TourFormulation } from './phase-rows.js';

export interface TourModel extends LinearModel {
  readonly phases: readonly PhaseColumns[];
  /** The objective's value for each unit of the model's. */
  readonly valuePerUnit: number;
}

/** A measure as a sum of columns, of which each unit is worth `valuePerUnit`. */
interface Sum {
  readonly terms: readonly Term[];
  readonly valuePerUnit: number;
}

/** The MILP of a task's first objective. */
export function tourModel(task: TourTask, formulation: TourFormulation): TourModel {
  const model: GrowingModel = { columns: [], rows: [] };
  const phases = task.phases.map((terms, phase) => addPhase(model, task.problem, terms, phase, formulation));
  phases.forEach(({ site, pool }, phase) => {
    const before: PhaseColumns | undefined = phases[phase - 1];
    const { candidates, banned } = task.phases[phase];
    for (const index of candidates) {
      const [name, earlier] = [model.columns[site[index]].name, before?.site[index] ?? -1];
      if (earlier < 0) continue;
      model.rows.push(atMostTimes(`stays_${name}`, earlier, 1, site[index]));
      if (banned.includes(index)) model.rows.push(atMostTimes(`banned_${name}`, site[index], 1, earlier));
    }
    before?.pool.forEach((earlier, index) => {
      model.rows.push(atMostTimes(`stays_${model.columns[pool[index]].name}`, earlier, 1, pool[index]));
    });
  });

  task.limits.forEach(({ measure, atMost }, index) => {
    const { terms, valuePerUnit } = sumOf(model, task, measure, phases[measure.phase]);
    // Values are whole, and those of km are rounded to be so.
    model.rows.push({ name: `limit${index}`, terms, atMost: (atMost + (countsKm(measure) ? 0.5 : 0)) / valuePerUnit });
  });
  const [objective] = task.objectives;
  const { terms, valuePerUnit } = sumOf(model, task, objective, phases[objective.phase]);
  for (const [column, cost] of terms) model.columns[column] = { ...model.columns[column], cost };
  return { ...model, phases, valuePerUnit };
}

function sumOf(model: GrowingModel, { prices, phases }: TourTask, measure: Measure, columns: PhaseColumns): Sum {
  const { candidates } = phases[measure.phase];
  switch (measure.kind) {
    case 'stations':
      return { terms: candidates.map((site) => [columns.site[site], 1]), valuePerUnit: 1 };
    case 'investment': {
      const valuePerUnit = scaleOf(Float64Array.from([...prices.perSite, ...prices.perTruck]));
      const sites = candidates.map((site): Term => [columns.site[site], prices.perSite[site] / valuePerUnit]);
      const trucks = [...columns.pool].map((column, pool): Term => [column, prices.perTruck[pool] / valuePerUnit]);
      return { terms: [...sites, ...trucks], valuePerUnit };
    }
    case 'km':
      return { terms: columns.fleetKm.flat().map(([column, km]) => [column, -km]), valuePerUnit: -VALUE_PER_KM };
    case 'progress': {
      // The sum of the k lowest is the most that k times a level, less each one's shortfall from it, can be.
      const most = Math.max(
        ...columns.fleetKm.map((tours, fleet) => measure.weights[fleet] * tours.reduce((sum, [, km]) => sum + km, 0)),
      );
      const level = addColumn(model, `level${measure.lowest}`, most, false);
      const terms: Term[] = [[level, -measure.lowest]];
      measure.weights.forEach((weight, fleet) => {
        if (weight === 0) return;
        const name = `${measure.lowest}_${fleet}`;
        const shortfall = addColumn(model, `short${name}`, most, false);
        const progress = columns.fleetKm[fleet].map(([column, km]): Term => [column, km * weight]);
        model.rows.push({ name: `progress${name}`, terms: [...progress, [shortfall, 1], [level, -1]], atLeast: 0 });
        terms.push([shortfall, 1]);
      });
      return { terms, valuePerUnit: -VALUE_PER_KM };
    }
  }
}
