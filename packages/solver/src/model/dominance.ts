import { type Problem, restrictedTo } from './problem.js';
import type { Window } from './windows.js';

/**
 * Drops each site that another can replace: one that lies in all of its windows and weighs no more on any scale.
 * Some best plan always survives. Under timed charging a window does not say all that a site does, so none goes.
 */
export function withoutDominatedSites(
  problem: Problem,
  scales: readonly Float64Array[],
  kept: readonly number[] = [],
): Problem {
  if (problem.timed) return problem;
  const windowsAt: Window[][] = Array.from({ length: problem.siteCount }, () => []);
  for (const { windows } of problem.trucks) {
    for (const window of windows) for (const site of window) windowsAt[site].push(window);
  }
  const dropped = new Uint8Array(problem.siteCount);
  // Falling order, so that of two equal sites the one with the lower number stays.
  for (let site = problem.siteCount - 1; site >= 0; site--) {
    const [first = []] = windowsAt[site];
    const replaces = (rival: number): boolean =>
      rival !== site &&
      dropped[rival] === 0 &&
      windowsAt[rival].length >= windowsAt[site].length &&
      scales.every((perSite) => perSite[rival] <= perSite[site]) &&
      windowsAt[site].every((window) => window.includes(rival));
    if (!kept.includes(site) && first.some(replaces)) dropped[site] = 1;
  }
  return dropped.includes(1) ? restrictedTo(problem, (site) => dropped[site] === 0) : problem;
}
