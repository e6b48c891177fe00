import { EXTRA_STOP_MINUTES } from '@haulwatt/domain';
import type { Column, Row, Term } from '../../milp/linear-model.js';
import { BATTERY_SLACK_KM } from '../../milp/task-model.js';
import type { TourProblem } from '../model/problem.js';

/** Well clear of HiGHS's tolerances, as the battery's slack is. */
const SLACK_MINUTES = 1e-3;

export interface GrowingModel {
  readonly columns: Column[];
  readonly rows: Row[];
}

/** Adds a column from 0 to `upper` at no cost, and gives its index. */
export function addColumn({ columns }: GrowingModel, name: string, upper: number, whole: boolean): number {
  return columns.push({ name, cost: 0, upper, whole }) - 1;
}

/**
 * All that makes a tour drivable, as a battery level, a purchase and a stop at every visit. The rows are few but weak.
 * `siteColumn` is -1 for a site that is no candidate, and `isFixed` then says whether it is a station.
 */
export function addBatteryRows(
  model: GrowingModel,
  { tours, visits }: TourProblem,
  { tour, column, name }: { readonly tour: number; readonly column: number; readonly name: string },
  siteColumn: Int32Array,
  isFixed: Uint8Array,
): void {
  const { rows } = model;
  const fullKm = tours.rangeKm[tour] + BATTERY_SLACK_KM;
  const minutes: Term[] = [];
  let gained: { readonly terms: Term[]; readonly km: number } | undefined;
  for (let visit = tours.firstVisit[tour]; visit < tours.firstVisit[tour + 1]; visit++) {
    const label = `${name}_${visit - tours.firstVisit[tour]}`;
    const level = addColumn(model, `e${label}`, fullKm, false);
    const afterLeg: Term[] = [
      [level, 1],
      [column, visits.legKm[visit]],
    ];
    rows.push({ name: `arrive${label}`, terms: afterLeg, atMost: fullKm });
    if (gained !== undefined)
      rows.push({ name: `drive${label}`, terms: [...afterLeg, ...gained.terms], atMost: gained.km });

    const site = visits.site[visit];
    const [stationKm, baseKm] = [Math.min(fullKm, visits.stationKm[visit]), Math.min(fullKm, visits.baseKm[visit])];
    gained = { terms: [[level, -1]], km: isFixed[site] === 1 ? stationKm : baseKm };
    let gate = siteColumn[site];
    if (gate < 0 && isFixed[site] === 0) continue;
    if (gate >= 0) gained.terms.push([gate, baseKm - stationKm]);
    if (stationKm === 0) {
      const stop = addColumn(model, `stop${label}`, 1, true);
      if (gate >= 0) rows.push(atMostTimes(`station${label}`, stop, 1, gate));
      minutes.push([stop, EXTRA_STOP_MINUTES]);
      gate = stop;
    }
    const bought = addColumn(model, `buy${label}`, fullKm, false);
    if (gate >= 0) rows.push(atMostTimes(`plug${label}`, bought, fullKm, gate));
    gained.terms.push([bought, -1]);
    minutes.push([bought, tours.minutesPerKm[tour]]);
  }
  rows.push({ name: `minutes${name}`, terms: minutes, atMost: tours.allowedMinutes[tour] + SLACK_MINUTES });
}

/** The row `column <= factor x other`. */
export function atMostTimes(name: string, column: number, factor: number, other: number): Row {
  const terms: Term[] = [
    [column, 1],
    [other, -factor],
  ];
  return { name, terms, atMost: 0 };
}
