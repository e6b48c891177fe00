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
  { tours, visits, dayBreakMinutes }: TourProblem,
  { tour, column, name }: { readonly tour: number; readonly column: number; readonly name: string },
  siteColumn: Int32Array,
  isFixed: Uint8Array,
): void {
  const { rows } = model;
  const fullKm = tours.rangeKm[tour] + BATTERY_SLACK_KM;
  const minutes: Term[] = [];
  const staysByDay = new Map<number, Term[]>();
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
    let gate = siteColumn[site];
    const dwellMinutes = visits.countedMinutes[visit];
    if (dwellMinutes > 0) {
      const speeds = { station: visits.stationKm[visit] / dwellMinutes, base: visits.baseKm[visit] / dwellMinutes };
      const stays = addStayColumns(model, label, dwellMinutes, speeds, gate, isFixed[site] === 1);
      gained = { terms: [[level, -1], ...stays.map(([stay, speed]): Term => [stay, -speed])], km: 0 };
      const day = visits.breakDay[visit];
      staysByDay.set(day, [...(staysByDay.get(day) ?? []), ...stays]);
    } else {
      gained = { terms: [[level, -1]], km: isFixed[site] === 1 ? stationKm : baseKm };
      if (gate >= 0) gained.terms.push([gate, baseKm - stationKm]);
    }
    if (gate < 0 && isFixed[site] === 0) continue;
    if (stationKm === 0) {
      const stop = addColumn(model, `stop${label}`, 1, true);
      if (gate >= 0) rows.push(atMostTimes(`station${label}`, stop, 1, gate));
      minutes.push([stop, EXTRA_STOP_MINUTES]);
      gate = stop;
    }
    const bought = addColumn(model, `buy${label}`, fullKm, false);
    if (gate >= 0) rows.push(atMostTimes(`plug${label}`, bought, fullKm, gate));
    gained.terms.push([bought, -1]);
    minutes.push([bought, visits.minutesPerKm[visit]]);
  }
  for (const [day, stays] of staysByDay) {
    const columns = stays.map(([stay]) => stay);
    minutes.push(...addBreakRows(model, `${name}_${day}`, columns, dayBreakMinutes[day]));
  }
  rows.push({ name: `minutes${name}`, terms: minutes, atMost: tours.allowedMinutes[tour] + SLACK_MINUTES });
}

/**
 * Adds the minutes that the truck charges during a stay that uses up a legal break: one column for the station, and one
 * for the base charger where no station stands. It returns each column with the km that a minute of it adds.
 */
function addStayColumns(
  model: GrowingModel,
  label: string,
  dwellMinutes: number,
  kmPerMinute: { readonly station: number; readonly base: number },
  gate: number,
  isFixed: boolean,
): Term[] {
  const stays: Term[] = [];
  if (isFixed || gate >= 0) {
    const stay = addColumn(model, `stay${label}`, dwellMinutes, false);
    if (gate >= 0) model.rows.push(atMostTimes(`open${label}`, stay, dwellMinutes, gate));
    stays.push([stay, kmPerMinute.station]);
  }
  if (!isFixed && kmPerMinute.base > 0) {
    const stay = addColumn(model, `home${label}`, dwellMinutes, false);
    if (gate >= 0) model.rows.push({ ...atMostTimes(`shut${label}`, stay, -dwellMinutes, gate), atMost: dwellMinutes });
    stays.push([stay, kmPerMinute.base]);
  }
  return stays;
}

/**
 * Returns what a working day's stays take of the allowance, which is the lesser of their minutes and the day's legal
 * breaks. If the stays can outlast the breaks, a binary column gives up the breaks and makes the stays free.
 */
function addBreakRows(model: GrowingModel, label: string, stays: readonly number[], breakMinutes: number): Term[] {
  const charged = stays.map((stay): Term => [stay, 1]);
  const mostMinutes = stays.reduce((sum, stay) => sum + model.columns[stay].upper, 0);
  if (mostMinutes <= breakMinutes) return charged;
  const givenUp = addColumn(model, `break${label}`, 1, true);
  const counted = addColumn(model, `used${label}`, breakMinutes, false);
  model.rows.push({ name: `day${label}`, terms: [...charged, [counted, -1], [givenUp, -mostMinutes]], atMost: 0 });
  return [
    [counted, 1],
    [givenUp, breakMinutes],
  ];
}

/** The row `column <= factor x other`. */
export function atMostTimes(name: string, column: number, factor: number, other: number): Row {
  const terms: Term[] = [
    [column, 1],
    [other, -factor],
  ];
  return { name, terms, atMost: 0 };
}
