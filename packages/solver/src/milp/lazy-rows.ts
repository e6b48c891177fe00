import { flagsOf } from '../model/bits.js';
import { electricTrucks, type Problem } from '../model/problem.js';
import { sumOver, type Task, withValue } from '../model/task.js';
import { timedCuts } from '../model/timed-cuts.js';
import type { Row, Term } from './linear-model.js';
import { truckColumn, windowRow } from './task-model.js';

/** Rows that keep the trucks which HiGHS claimed, but which these sites leave stranded, from passing again. */
export function strandingRows(problem: Problem, sites: readonly number[], claimed: readonly number[]): Row[] {
  const chosen = flagsOf(sites, problem.siteCount);
  return claimed.flatMap((truck) => rowsOfTruck(problem, truck, chosen));
}

/** Rows that rule out sites that passed only within HiGHS's tolerances, and keep every plan worth `target` or better. */
export function toleranceRows(task: Task, sites: readonly number[], target: number): Row[] {
  const { problem } = task;
  const electric = electricTrucks(problem, sites);
  const isElectric = flagsOf(electric, problem.trucks.length);
  const { limits, needs } = withValue(task.demands, task.objective, target);
  const overLimits = limits
    .filter(({ perSite, atMost }) => sumOver(perSite, sites) > atMost)
    .map(({ perSite }): Row => {
      const terms = sites.filter((site) => perSite[site] > 0).map((site): Term => [site, 1]);
      return { name: 'notAllOfThese', terms, atMost: terms.length - 1 };
    });
  const unmetNeeds = needs
    .filter(({ perTruck, atLeast }) => sumOver(perTruck, electric) < atLeast)
    .map(({ perTruck }): Row => {
      const others = [...perTruck.keys()].filter((truck) => perTruck[truck] > 0 && isElectric[truck] === 0);
      return { name: 'anotherTruck', terms: others.map((truck): Term => [truckColumn(problem, truck), 1]), atLeast: 1 };
    });
  return [...overLimits, ...unmetNeeds];
}

function rowsOfTruck(problem: Problem, truck: number, chosen: Uint8Array): Row[] {
  const { windows, route } = problem.trucks[truck];
  const open = windows.filter((window) => window.every((site) => chosen[site] === 0));
  const rows = open.map((window) => windowRow(problem, truck, window, 'window'));
  const cuts = problem.timed && route ? timedCuts(route, chosen) : [];
  return [
    ...rows,
    ...cuts.map((cut): Row => ({ name: 'cut', terms: [...cut, [truckColumn(problem, truck), -1]], atLeast: 0 })),
  ];
}
