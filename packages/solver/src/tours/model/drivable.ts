import { EXTRA_STOP_MINUTES, TOLERANCE_KM, TOLERANCE_MINUTES } from '@haulwatt/domain';
import { fitsByBounds } from './minute-bounds.js';
import { fitsExactly } from './minute-curves.js';
import type { TourWalks } from './problem.js';

/**
 * Whether an electric truck can drive the tour with these `stationFlags`. It follows three levels of the battery: with
 * only what had to be bought so far, had it filled up at every stop made, and had it filled up at every station.
 *
 * This is the search's hot loop, so the walk takes every stay as free and every station as the tour's fastest. A tour
 * that fails so is not drivable, and a tour of one power is drivable if it can spare the break minutes that its
 * stays might use up. The rest get a closer look.
 */
export function isDrivable(problem: TourWalks, tour: number, isStation: Uint8Array): boolean {
  const { tours, visits } = problem;
  const { site, trigger, atKm, stationKm, baseKm, countedMinutes } = visits;
  const fullKm = tours.rangeKm[tour];
  const minutesPerKm = tours.leastMinutesPerKm[tour];
  let minutesLeft = tours.allowedMinutes[tour] + TOLERANCE_MINUTES;
  let leastKm = fullKm;
  let stoppedKm = fullKm;
  let mostKm = fullKm;
  let reachedKm = 0;
  let stayMinutes = 0;
  for (let visit = tours.firstVisit[tour], last = tours.firstVisit[tour + 1] - 1; visit <= last; visit++) {
    while (isStation[trigger[visit]] === 0) visit++;
    const charges = isStation[site[visit]] === 1;
    const drivenKm = atKm[visit] - reachedKm;
    reachedKm = atKm[visit];
    leastKm -= drivenKm;
    stoppedKm -= drivenKm;
    mostKm -= drivenKm;
    if (leastKm < -TOLERANCE_KM) {
      if (mostKm < -TOLERANCE_KM) return false;
      if (stoppedKm < -TOLERANCE_KM) {
        minutesLeft -= EXTRA_STOP_MINUTES;
        stoppedKm = mostKm;
      }
      minutesLeft += leastKm * minutesPerKm;
      if (minutesLeft < 0) return false;
      leastKm = 0;
    }
    if (charges) mostKm = fullKm;
    const freeKm = charges ? stationKm[visit] : baseKm[visit];
    if (freeKm === 0) continue;
    stayMinutes += countedMinutes[visit];
    leastKm = Math.min(fullKm, leastKm + freeKm);
    stoppedKm = charges ? fullKm : Math.min(fullKm, stoppedKm + freeKm);
    mostKm = Math.min(fullKm, mostKm + freeKm);
  }
  if (tours.hasOnePower[tour] === 1 && minutesLeft >= Math.min(stayMinutes, tours.breakMinutes[tour])) return true;
  return fitsByBounds(problem, tour, isStation) ?? fitsExactly(problem, tour, isStation);
}

/** The sites that the tour visits and that are flagged, each once, in the order of its first visits. */
export function sitesOn({ tours, visits }: TourWalks, tour: number, isWanted: Uint8Array): number[] {
  const sites = new Set<number>();
  for (let visit = tours.firstVisit[tour]; visit < tours.firstVisit[tour + 1]; visit++) {
    if (isWanted[visits.site[visit]] === 1) sites.add(visits.site[visit]);
  }
  return [...sites];
}
