import { EXTRA_STOP_MINUTES, TOLERANCE_KM, TOLERANCE_MINUTES } from '@haulwatt/domain';
import type { TourProblem } from './problem.js';

/**
 * Whether the charging of a tour that does not run flat fits its allowance, or undefined if these bounds cannot tell.
 *
 * One walk follows two ways to charge, which make the same stops. In the first, stays are free and use up the legal
 * breaks. In the second, the truck keeps its breaks and pays for every minute at a station during a counted stay. Each
 * way has an upper bound, which charges at the last stop, and a lower bound, which charges at the fastest station so far.
 * The bounds meet for a tour of one day that has one station power and no counted stay at its base.
 */
export function fitsByBounds(problem: TourProblem, tour: number, isStation: Uint8Array): boolean | undefined {
  const { tours, breakMinutes } = problem;
  const { site, legKm, stationKm, baseKm, minutesPerKm, countedMinutes, breakDay } = problem.visits;
  const fullKm = tours.rangeKm[tour];
  let minutesLeft = tours.allowedMinutes[tour] + TOLERANCE_MINUTES;
  // The battery's level in each of the two ways, had it filled up at every stop, and had it filled up at every station.
  let freeKm = fullKm;
  let paidKm = fullKm;
  let stoppedKm = fullKm;
  let mostKm = fullKm;
  // The minutes per km at the last stop, at the last station, and at the fastest station so far.
  let atStop = 0;
  let atStation = 0;
  let atFastest = Number.POSITIVE_INFINITY;
  let freeLower = 0;
  let freeUpper = 0;
  let paidLower = 0;
  let paidUpper = 0;
  // Giving up a day's breaks can pay only if the day's stays outlast them. This is the least that it then costs.
  let leastGivenUp = Number.POSITIVE_INFINITY;
  let day = -1;
  let dayMinutes = 0;
  let drivenKm = 0;
  for (let visit = tours.firstVisit[tour], last = tours.firstVisit[tour + 1] - 1; visit <= last; visit++) {
    drivenKm += legKm[visit];
    const charges = isStation[site[visit]] === 1;
    if (!charges && baseKm[visit] === 0 && visit < last) continue;
    freeKm -= drivenKm;
    paidKm -= drivenKm;
    stoppedKm -= drivenKm;
    mostKm -= drivenKm;
    drivenKm = 0;
    if (stoppedKm < -TOLERANCE_KM) {
      minutesLeft -= EXTRA_STOP_MINUTES;
      stoppedKm = mostKm;
      atStop = atStation;
    }
    if (freeKm < -TOLERANCE_KM) {
      freeLower -= freeKm * atFastest;
      freeUpper -= freeKm * atStop;
      freeKm = 0;
    }
    if (paidKm < -TOLERANCE_KM) {
      paidLower -= paidKm * atFastest;
      paidUpper -= paidKm * atStop;
      paidKm = 0;
    }

    const stayKm = charges ? stationKm[visit] : baseKm[visit];
    const stayMinutes = countedMinutes[visit];
    freeKm = Math.min(fullKm, freeKm + stayKm);
    if (stayMinutes === 0 || baseKm[visit] > 0) {
      // A counted stay at the base is taken in full: the upper bound pays for it, and the lower bound does not.
      paidKm = Math.min(fullKm, paidKm + stayKm);
      paidUpper += stayMinutes;
    }
    if (stayMinutes > 0) {
      if (breakDay[visit] !== day) dayMinutes = 0;
      day = breakDay[visit];
      freeUpper += Math.max(0, Math.min(stayMinutes, breakMinutes[day] - dayMinutes));
      dayMinutes += stayMinutes;
      if (dayMinutes > breakMinutes[day]) leastGivenUp = Math.min(leastGivenUp, breakMinutes[day]);
    }
    stoppedKm = charges && stayKm > 0 ? fullKm : Math.min(fullKm, stoppedKm + stayKm);
    mostKm = charges ? fullKm : Math.min(fullKm, mostKm + stayKm);
    if (charges) {
      atStation = minutesPerKm[visit];
      atFastest = Math.min(atFastest, atStation);
      if (stayKm > 0) atStop = atStation;
    }
  }
  if (Math.min(freeUpper, paidUpper) <= minutesLeft) return true;
  return Math.min(freeLower + leastGivenUp, paidLower) > minutesLeft ? false : undefined;
}
