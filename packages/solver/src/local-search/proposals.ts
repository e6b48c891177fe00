import type { Random } from '@haulwatt/domain';
import type { Window } from '../model/windows.js';
import type { Coverage } from './coverage.js';

export const NO_SITE = -1;

const TRUCKS_COMPARED = 3;
const MOST_DRAWS = 16;
const STAND_IN_DRAWS = 4;

export function anyOf(sites: readonly number[], random: Random): number {
  return sites.length === 0 ? NO_SITE : sites[Math.floor(random() * sites.length)];
}

function anyOpenWindow(coverage: Coverage, truck: number, random: Random): Window {
  return coverage.openWindow(truck, Math.floor(random() * coverage.missing[truck]));
}

/** A site that may do the job of the one just lifted: if a few draws find one, it lies in two of the windows lost. */
export function standInSite(coverage: Coverage, random: Random): number {
  const { broken, brokenCount } = coverage;
  const first = anyOpenWindow(coverage, broken[Math.floor(random() * brokenCount)], random);
  const second = anyOpenWindow(coverage, broken[Math.floor(random() * brokenCount)], random);
  let site = anyOf(first, random);
  for (let draws = 1; draws < STAND_IN_DRAWS && !second.includes(site); draws++) site = anyOf(first, random);
  return site;
}

/** A site in an open window of a truck that would help, more likely of one that misses little. */
export function wantedSite(coverage: Coverage, isWanted: (truck: number) => boolean, random: Random): number {
  const { missing } = coverage;
  let best = -1;
  for (let compared = 0, draws = 0; compared < TRUCKS_COMPARED && draws < MOST_DRAWS; draws++) {
    const truck = Math.floor(random() * missing.length);
    if (missing[truck] === 0 || !isWanted(truck)) continue;
    compared++;
    if (best < 0 || missing[truck] < missing[best]) best = truck;
  }
  return best < 0 ? NO_SITE : anyOf(anyOpenWindow(coverage, best, random), random);
}
