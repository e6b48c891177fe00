import { distanceKm, EARTH_RADIUS_KM, RADIANS_PER_DEGREE } from '@haulwatt/domain';
import { buildNetwork } from '../src/index.js';

export const MONDAY = Date.UTC(2024, 0, 1, 6) / 1000;

/** The position so many km east and north of the origin, at its true distance and bearing. */
export function at(eastKm, northKm = 0, origin = { lat: 57, lon: 14 }) {
  const angle = Math.hypot(eastKm, northKm) / EARTH_RADIUS_KM;
  const bearing = Math.atan2(eastKm, northKm);
  const from = origin.lat * RADIANS_PER_DEGREE;
  const to = Math.asin(Math.sin(from) * Math.cos(angle) + Math.cos(from) * Math.sin(angle) * Math.cos(bearing));
  const east = Math.atan2(
    Math.sin(bearing) * Math.sin(angle) * Math.cos(from),
    Math.cos(angle) - Math.sin(from) * Math.sin(to),
  );
  return { lat: to / RADIANS_PER_DEGREE, lon: ((origin.lon + east / RADIANS_PER_DEGREE + 540) % 360) - 180 };
}

/** Writes a track move by move. Places are km east and north of the origin, and the truck drives a km a minute. */
export function trip(truckId, { from = [0, 0], origin = undefined, startsAt = MONDAY } = {}) {
  const fixes = [];
  const stops = [];
  const gaps = [];
  const breaks = [];
  const crossings = [];
  let here = from;
  let seconds = startsAt;
  const addFix = (place, minutes) => {
    const { lat, lon } = at(place[0], place[1], origin);
    const last = fixes.at(-1) ?? { lat, lon };
    seconds += Math.round(60 * minutes);
    fixes.push({ lat, lon, seconds, km: distanceKm(last.lat, last.lon, lat, lon) });
    here = place;
  };
  addFix(from, 0);
  const self = {
    drive(east, north = 0, stepKm = 0.5) {
      const [x, y] = here;
      const km = Math.hypot(east - x, north - y);
      const steps = Math.ceil(km / stepKm);
      for (let step = 1; step <= steps; step++) {
        addFix([x + ((east - x) * step) / steps, y + ((north - y) * step) / steps], km / steps);
      }
      return self;
    },
    gap(east, north = 0) {
      const before = seconds;
      addFix([east, north], Math.hypot(east - here[0], north - here[1]));
      gaps.push({ toFix: fixes.length - 1, startsAt: before, endsAt: seconds, km: fixes.at(-1).km });
      return self;
    },
    /** The tracker is off for a month. */
    breakOff(east, north = 0) {
      const startsAt = seconds;
      addFix([east, north], 43_200);
      fixes.at(-1).km = 0;
      breaks.push({ toFix: fixes.length - 1, startsAt, endsAt: seconds });
      return self;
    },
    ferry(east, north = 0) {
      const [firstFix, startsAt] = [fixes.length - 1, seconds];
      self.drive(east, north);
      for (const fix of fixes.slice(firstFix + 1)) fix.km = 0;
      crossings.push({ firstFix, lastFix: fixes.length - 1, startsAt, endsAt: seconds, km: (seconds - startsAt) / 60 });
      return self;
    },
    stop(minutes = 30) {
      const { lat, lon, seconds: arrivesAt } = fixes.at(-1);
      addFix(here, minutes);
      stops.push({ lat, lon, firstFix: fixes.length - 2, lastFix: fixes.length - 1, arrivesAt, leavesAt: seconds });
      return self;
    },
    /** A stop during which the tracker goes on reporting, every half hour. */
    stand(minutes) {
      const [firstFix, { lat, lon, seconds: arrivesAt }] = [fixes.length - 1, fixes.at(-1)];
      for (let left = minutes; left > 0; left -= 30) addFix(here, Math.min(30, left));
      stops.push({ lat, lon, firstFix, lastFix: fixes.length - 1, arrivesAt, leavesAt: seconds });
      return self;
    },
    /** The log falls silent and resumes elsewhere. Cleaning puts a stop where it fell silent. */
    resumeAt(east, north, minutes) {
      const [fix, { lat, lon, seconds: arrivesAt }] = [fixes.length - 1, fixes.at(-1)];
      addFix([east, north], minutes);
      stops.push({ lat, lon, firstFix: fix, lastFix: fix, arrivesAt, leavesAt: seconds - 300 });
      return self;
    },
    get track() {
      const stepKm = Float32Array.from(fixes, (fix) => fix.km);
      return {
        truckId,
        fixes: {
          seconds: Uint32Array.from(fixes, (fix) => fix.seconds),
          latMicrodegrees: Int32Array.from(fixes, (fix) => Math.round(fix.lat * 1e6)),
          lonMicrodegrees: Int32Array.from(fixes, (fix) => Math.round(fix.lon * 1e6)),
        },
        stepKm,
        km: stepKm.reduce((sum, km) => sum + km, 0),
        stops,
        gaps,
        breaks,
        crossings,
      };
    },
  };
  return self;
}

export function fleetOf(name, trips, range = { kind: 'km', rangeKm: 10 }) {
  return { name, trucks: trips.map(({ track }) => ({ track, range })) };
}

/** The truck's route over just these sites. */
export function routeOver(truckTrip, sites, options = {}) {
  const listedSites = sites.map((site) => ({ kind: 'candidate', name: 'Yard', ...site }));
  return buildNetwork([fleetOf('A', [truckTrip])], { siteCount: 0, listedSites, ...options }).network.fleets[0]
    .trucks[0];
}
