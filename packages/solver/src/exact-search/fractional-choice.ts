import { incidenceOf } from '../model/incidence.js';
import type { Problem } from '../model/problem.js';
import { type Branch, type Choice, OPEN } from './branch.js';
import type { Relaxation } from './relaxation.js';

/** The relaxation is rough, so a value this near 0 or 1 counts as whole. */
const WHOLE_WITHIN = 0.01;
/** Where the best truck has less than this at stake, as among thousands of small ones, a site settles more. */
const LEAST_STAKE = 0.07;
/** So it does with this many trucks in doubt for each site, as in a city. */
const CROWDED = 6;
/** A window that holds this much of a station says little of what its truck lacks. */
const NEARLY_SERVED = 0.85;
/** Taking a truck costs about what it lacks, and this much more for each part of it that is still diesel. */
const TO_COMPLETE = 0.3;
/** Keeps trucks apart where the needs' multipliers are 0. */
const LEAST_WORTH = 1e-4;

/** What to branch on, given the relaxation's values: a truck that is dear to take and to leave, or a busy site half built. */
export function fractionalChoice(problem: Problem, branch: Branch, relaxation: Relaxation): Choice | undefined {
  const { values } = relaxation.ascent;
  const electric = values.subarray(problem.siteCount);
  const sites = openWhere(branch.sites, values, isInDoubt);
  const trucks = openWhere(branch.trucks, electric, isInDoubt);
  if (sites.length === 0 && !(problem.timed && trucks.length > 0)) return undefined;
  const { firstEntry } = incidenceOf(problem);
  const siteScore = (site: number): number =>
    values[site] * (1 - values[site]) * (firstEntry[site + 1] - firstEntry[site]);
  const bySite = (): Choice => ({ of: 'sites', index: highest(sites, siteScore) });
  if (sites.length > 0 && (trucks.length === 0 || trucks.length >= CROWDED * sites.length)) return bySite();

  const worth = truckWorths(relaxation);
  const countedFor = new Int32Array(problem.siteCount).fill(-1);
  const lacking = new Float64Array(electric.length);
  const index = highest(trucks, (truck) => {
    lacking[truck] = stationsLacking(problem, truck, values, countedFor);
    const toTake = lacking[truck] + TO_COMPLETE * (1 - electric[truck]);
    const toLeave = Math.sqrt(electric[truck]) * (worth[truck] + LEAST_WORTH);
    return toTake * Math.sqrt(toLeave);
  });
  const isSmall = lacking[index] * electric[index] * worth[index] < LEAST_STAKE;
  return isSmall && sites.length > 0 ? bySite() : { of: 'trucks', index };
}

/**
 * What to branch on where the sites are whole and still no plan, as when the best plan is missed by a metre. A plan
 * then has a truck that they leave diesel.
 */
export function missingTruck(branch: Branch, relaxation: Relaxation): Choice | undefined {
  const electric = relaxation.ascent.values.subarray(branch.sites.length);
  const trucks = openWhere(branch.trucks, electric, (value) => value < 0.5);
  const worth = truckWorths(relaxation);
  return trucks.length === 0 ? undefined : { of: 'trucks', index: highest(trucks, (truck) => worth[truck]) };
}

function isInDoubt(value: number): boolean {
  return value > WHOLE_WITHIN && value < 1 - WHOLE_WITHIN;
}

function openWhere(marks: Uint8Array, values: Float64Array, test: (value: number) => boolean): number[] {
  const found: number[] = [];
  for (let index = 0; index < marks.length; index++)
    if (marks[index] === OPEN && test(values[index])) found.push(index);
  return found;
}

function highest(indexes: readonly number[], scoreOf: (index: number) => number): number {
  const scores = indexes.map(scoreOf);
  return indexes[scores.indexOf(scores.reduce((most, score) => Math.max(most, score)))];
}

/** What each truck is worth by the needs' multipliers, in typical sites. */
function truckWorths({ program, ascent }: Relaxation): Float64Array {
  const worth = new Float64Array(program.cost.length);
  for (let need = 0; need < program.needCount; need++) program.rows.addMultiple(need, ascent.duals[need], worth);
  return worth.subarray(program.siteCount);
}

/** What the truck lacks in windows that share no site. `countedFor` notes the truck at each site of those. */
function stationsLacking(problem: Problem, truck: number, values: Float64Array, countedFor: Int32Array): number {
  let lacking = 0;
  for (const window of problem.trucks[truck].windows) {
    let stations = 0;
    let index = 0;
    for (; index < window.length && countedFor[window[index]] !== truck; index++) stations += values[window[index]];
    if (index < window.length || stations > NEARLY_SERVED) continue;
    lacking += 1 - stations;
    for (const site of window) countedFor[site] = truck;
  }
  return lacking;
}
