import { EXTRA_STOP_MINUTES, TOLERANCE_KM, TOLERANCE_MINUTES } from '@haulwatt/domain';
import type { TourWalks } from './problem.js';

/**
 * Whether the charging of a tour that does not run flat fits its allowance, or undefined if these bounds cannot tell.
 *
 * One walk follows two ways to charge. In the free way, stays cost nothing but use up the legal breaks. In the paid way,
 * the truck keeps its breaks and pays for every minute of a counted stay. Both make the fewest stops possible. Each way
 * has an upper bound, which charges at the last stop, and a lower bound, which charges at the fastest charger so far.
 * The bounds meet for a tour of one day that has one station power and no counted stay at its base.
 */
export function fitsByBounds(problem: TourWalks, tour: number, isStation: Uint8Array): boolean | undefined {
  const { tours, dayBreakMinutes } = problem;
  const { site, trigger, atKm, stationKm, baseKm, minutesPerKm, countedMinutes, breakDay } = problem.visits;
  const fullKm = tours.rangeKm[tour];
  let minutesLeft = tours.allowedMinutes[tour] + TOLERANCE_MINUTES;
  // The battery's levels. The paid way's upper bound takes counted stays at the base in full, and its lower bound does
  // not. The last two are the levels had the truck filled up at every stop, and at every station.
  let freeKm = fullKm;
  let paidUpperKm = fullKm;
  let paidLowerKm = fullKm;
  let stoppedKm = fullKm;
  let mostKm = fullKm;
  // The minutes per km at the last stop, at the last station, and at the fastest charger so far.
  let atStop = 0;
  let atStation = 0;
  let atFastest = Number.POSITIVE_INFINITY;
  // A part of the tour ends where a free stay fills even an empty battery. These are the bounds of the finished parts.
  let lower = 0;
  let upper = 0;
  let freeLower = 0;
  let freeUpper = 0;
  let paidLower = 0;
  let paidUpper = 0;
  // What giving up the breaks of some days would at least cost, and would at most save on the paid way.
  let leastGivenUp = Number.POSITIVE_INFINITY;
  let mostSaved = 0;
  let day = -1;
  let dayMinutes = 0;
  let dayWorthMinutes = 0;
  let reachedKm = 0;
  for (let visit = tours.firstVisit[tour], last = tours.firstVisit[tour + 1] - 1; visit <= last; visit++) {
    while (isStation[trigger[visit]] === 0) visit++;
    const charges = isStation[site[visit]] === 1;
    const drivenKm = atKm[visit] - reachedKm;
    reachedKm = atKm[visit];
    freeKm -= drivenKm;
    paidUpperKm -= drivenKm;
    paidLowerKm -= drivenKm;
    stoppedKm -= drivenKm;
    mostKm -= drivenKm;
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
    if (paidUpperKm < -TOLERANCE_KM) {
      paidUpper -= paidUpperKm * atStop;
      paidUpperKm = 0;
    }
    if (paidLowerKm < -TOLERANCE_KM) {
      paidLower -= paidLowerKm * atFastest;
      paidLowerKm = 0;
    }

    const stayKm = charges ? stationKm[visit] : baseKm[visit];
    const stayMinutes = countedMinutes[visit];
    if (charges) {
      atStation = minutesPerKm[visit];
      atFastest = Math.min(atFastest, atStation);
      mostKm = fullKm;
    }
    if (stayKm === 0 && visit < last) continue;
    if (charges) atStop = atStation;
    freeKm = Math.min(fullKm, freeKm + stayKm);
    stoppedKm = charges ? fullKm : Math.min(fullKm, stoppedKm + stayKm);
    mostKm = Math.min(fullKm, mostKm + stayKm);
    if (stayMinutes === 0 || baseKm[visit] > 0) {
      paidUpperKm = Math.min(fullKm, paidUpperKm + stayKm);
      paidUpper += stayMinutes;
    }
    if (stayMinutes > 0) {
      if (breakDay[visit] !== day) dayMinutes = dayWorthMinutes = 0;
      day = breakDay[visit];
      atFastest = Math.min(atFastest, stayMinutes / stayKm);
      const worthMinutes = Math.min(stayKm, fullKm - paidLowerKm) * atFastest;
      freeUpper += Math.max(0, Math.min(stayMinutes, dayBreakMinutes[day] - dayMinutes));
      mostSaved += Math.max(0, Math.min(worthMinutes, dayWorthMinutes + worthMinutes - dayBreakMinutes[day]));
      dayMinutes += stayMinutes;
      dayWorthMinutes += worthMinutes;
      if (dayMinutes > dayBreakMinutes[day]) leastGivenUp = Math.min(leastGivenUp, dayBreakMinutes[day]);
      continue;
    }
    paidLowerKm = Math.min(fullKm, paidLowerKm + stayKm);
    if (visit < last && stayKm < fullKm) continue;
    lower += Math.min(paidLower, Math.max(freeLower + leastGivenUp, paidLower - mostSaved));
    upper += Math.min(freeUpper, paidUpper);
    if (lower > minutesLeft) return false;
    freeLower = freeUpper = paidLower = paidUpper = mostSaved = 0;
    leastGivenUp = Number.POSITIVE_INFINITY;
  }
  return upper <= minutesLeft ? true : undefined;
}
