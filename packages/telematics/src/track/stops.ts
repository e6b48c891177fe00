import { type Fixes, MICRODEGREES_PER_DEGREE, type Stop } from '@haulwatt/domain';
import { apartKm, kmBetween } from './reach.js';
import { placeOfTime, type Switch } from './switch.js';

export const STOP_SECONDS = 600;
export const STOP_RADIUS_KM = 0.2;
/** Nearer than this to a stop's centre, a truck has arrived. */
const ARRIVED_KM = 0.02;
/** Drift does not keep up this pace. */
const WALKING_KM_PER_SECOND = 0.0015;
/** A parked receiver may throw a few fixes outside the radius, for less time than any errand takes. */
const DRIFT_FIXES = 3;
const DRIFT_SECONDS = 240;
const DRIFT_KM = 1;
/** How far the fixes of a truck that stands still commonly lie from one another. */
const JITTER_KM = 0.1;

interface Centre {
  readonly lat: number;
  readonly lon: number;
}

/**
 * The stays of at least 10 minutes within 200 m. No stay reaches across the step to a fix that ends a logbook's trip,
 * or that is one of `restarts`, before which it is not known where the truck was.
 */
export function findStops(
  fixes: Fixes,
  engine: Switch,
  tripEnds: ReadonlyMap<number, number>,
  restarts: ReadonlySet<number>,
): Stop[] {
  const { seconds, latMicrodegrees: lats, lonMicrodegrees: lons } = fixes;
  const { length } = seconds;
  const hasTrips = tripEnds.size > 0;
  const endsTrip = (fix: number): boolean => hasTrips && tripEnds.has(fix);
  const isStart = new Uint8Array(length + 1);
  for (const fix of [0, ...restarts, length]) isStart[fix] = 1;

  /** The last fix of the stay around a centre that goes on from `first`. */
  function stayEnd(first: number, lat: number, lon: number): number {
    let last = first;
    for (let fix = first + 1; isStart[fix] === 0 && !endsTrip(fix); fix++) {
      const km = apartKm(lat, lon, lats[fix], lons[fix]);
      const isAwayLong = fix - last > 1 && seconds[fix] - seconds[last] > DRIFT_SECONDS;
      if (isAwayLong || km > DRIFT_KM) break;
      if (km > STOP_RADIUS_KM) {
        if (last === first || fix - last > DRIFT_FIXES || kmBetween(fixes, last - 1, last) > JITTER_KM) break;
      } else if (fix - last > 1 && kmBetween(fixes, last, fix) > JITTER_KM) break;
      else last = fix;
    }
    return last;
  }

  /** The engine going off, or on, between a stay and the fix beside it says when the stay really began, or ended. */
  function arrivalAt(first: number, leftAt: number): number {
    const since = Math.max(leftAt, isStart[first] === 1 ? seconds[first] : seconds[first - 1]);
    const started = engine.onAt[placeOfTime(engine.onAt, seconds[first]) - 1];
    const after = Math.max(since, started ?? 0);
    const off = engine.offAt[placeOfTime(engine.offAt, after + 1)];
    return Math.min(seconds[first], off ?? seconds[first]);
  }

  function departureAt(last: number, arrivesAt: number): number {
    if (isStart[last + 1] === 1) return seconds[last];
    if (endsTrip(last) && !endsTrip(last + 1)) return seconds[last + 1];
    const next = placeOfTime(engine.onAt, seconds[last] + 1);
    const on = engine.onAt[next] ?? Number.POSITIVE_INFINITY;
    if (on >= seconds[last + 1]) return seconds[last];
    const off = engine.offAt[placeOfTime(engine.offAt, on) - 1] ?? -1;
    return off >= Math.max(arrivesAt, engine.onAt[next - 1] ?? 0) ? on : seconds[last];
  }

  const stops: Stop[] = [];
  for (let first = 0; first < length; first++) {
    // Most fixes are on the road, and need no more than this.
    const isPassing =
      !hasTrips && first > 0 && first + 1 < length && seconds[first + 1] - seconds[first - 1] < STOP_SECONDS;
    if (isPassing && kmBetween(fixes, first, first + 1) > STOP_RADIUS_KM) continue;
    let last = stayEnd(first, lats[first], lons[first]);
    const widest = seconds[Math.min(last + 1, length - 1)] - seconds[Math.max(first - 1, 0)];
    // A logbook begins and ends with the truck standing, though it does not say for how long.
    const isLogbookEnd =
      hasTrips && ((isStart[first] === 1 && endsTrip(last + 1)) || (isStart[last + 1] === 1 && endsTrip(first)));
    const leftAt = stops.length === 0 ? 0 : stops[stops.length - 1].leavesAt;
    const arrival = widest >= STOP_SECONDS ? arrivalAt(first, leftAt) : undefined;
    if (!isLogbookEnd && (arrival === undefined || departureAt(last, arrival) - arrival < STOP_SECONDS)) {
      // Starting again from the very same spot would end the same way, at a cost by the square.
      const anchor = first;
      while (first < last && lats[first + 1] === lats[anchor] && lons[first + 1] === lons[anchor]) first++;
      continue;
    }
    // The first fix may be at the rim, on the way in. Measured from the centre, drift does not cut the stay in two.
    let centre = centreOf(fixes, first, last);
    last = Math.max(last, stayEnd(Math.max(first, last - 1), centre.lat, centre.lon));
    centre = centreOf(fixes, first, last);
    const [firstFix, lastFix] = withoutApproach(fixes, first, last, centre);
    const arrivesAt = arrivalAt(firstFix, leftAt);
    stops.push({
      lat: centre.lat / MICRODEGREES_PER_DEGREE,
      lon: centre.lon / MICRODEGREES_PER_DEGREE,
      firstFix,
      lastFix,
      arrivesAt,
      leavesAt: departureAt(lastFix, arrivesAt),
    });
    first = last;
  }
  return stops;
}

/** The mean position by time, so that a silent night outweighs a busy minute in the yard. */
function centreOf(fixes: Fixes, first: number, last: number): Centre {
  const { seconds, latMicrodegrees: lats, lonMicrodegrees: lons } = fixes;
  let [north, east, total] = [0, 0, 0];
  for (let fix = first; fix <= last; fix++) {
    if (kmBetween(fixes, first, fix) > 2 * STOP_RADIUS_KM || Math.abs(lons[fix] - lons[first]) > 180e6) continue;
    const weight = 1 + (fix < last ? seconds[fix + 1] - seconds[fix] : 0);
    north += weight * (lats[fix] - lats[first]);
    east += weight * (lons[fix] - lons[first]);
    total += weight;
  }
  return { lat: lats[first] + Math.round(north / total), lon: lons[first] + Math.round(east / total) };
}

/** The last metres in and the first metres out are driving, and count as such while the stay remains long enough. */
function withoutApproach(fixes: Fixes, first: number, last: number, centre: Centre): [number, number] {
  const { seconds } = fixes;
  const offKm = (fix: number): number =>
    apartKm(centre.lat, centre.lon, fixes.latMicrodegrees[fix], fixes.lonMicrodegrees[fix]);
  const isOnTheWay = (outer: number, inner: number): boolean =>
    offKm(outer) > ARRIVED_KM &&
    offKm(outer) - offKm(inner) >
      (offKm(outer) > JITTER_KM ? 0 : WALKING_KM_PER_SECOND * Math.abs(seconds[inner] - seconds[outer]));
  let [from, to] = [first, last];
  while (from < to && seconds[to] - seconds[from + 1] >= STOP_SECONDS && isOnTheWay(from, from + 1)) from++;
  while (from < to && seconds[to - 1] - seconds[from] >= STOP_SECONDS && isOnTheWay(to, to - 1)) to--;
  return [from, to];
}
