import type { Fixes } from '@haulwatt/domain';
import type { Signals } from './gather.js';
import { kmBetween } from './reach.js';
import { SILENCE_SECONDS } from './strands.js';
import { isOffBetween, type Switch } from './switch.js';
import type { Stretch } from './voyages.js';

export const WALKING_KMH = 5;
/** Over a longer step, an engine may have run between two reports that it was off. */
export const WATCHED_SECONDS: number = 3 * SILENCE_SECONDS;
/** Less than this may be a hop to a false fix. */
const LEAST_DRIVE = { steps: 2, km: 1 };
/** A sensor misses a drive if it reads off over this share of the km. A truck in traffic often reports no speed. */
const OFF_SHARE = { engine: 0.1, speed: 0.5 };
/** A sensor that works is on in at least this many drives for each one that it misses. */
const SEEN_PER_MISSED = 2;

/** A switch that says nothing, to stand in for one that does not work. */
export const NO_SWITCH: Switch = { offAt: new Uint32Array(0), onAt: new Uint32Array(0) };

/**
 * Whether the ignition or the speed follows the truck's driving. A loose or unconnected wire reads off on the road, and
 * must not be taken as proof that the truck stood or was carried. Undefined if no drive shows either way.
 * @param disputed The stretches that the sensor is to decide, in order. They are no evidence for it or against it.
 */
export function followsDriving(
  sensor: Switch,
  { engine }: Signals,
  fixes: Fixes,
  disputed: readonly Stretch[],
): boolean | undefined {
  const { seconds } = fixes;
  const offShare = sensor === engine ? OFF_SHARE.engine : OFF_SHARE.speed;
  let [seen, missed, first, spareKm, next] = [0, 0, 0, 0, 0];
  for (let fix = 1; fix <= seconds.length; fix++) {
    while (next < disputed.length && disputed[next][1] < fix) next++;
    if (fix < seconds.length && !(disputed[next]?.[0] < fix)) {
      const [km, elapsed] = [kmBetween(fixes, fix - 1, fix), seconds[fix] - seconds[fix - 1]];
      if (elapsed <= WATCHED_SECONDS && 3600 * km >= WALKING_KMH * elapsed) {
        spareKm += offShare * km - (isOffBetween(sensor, seconds[fix - 1], seconds[fix]) ? km : 0);
        continue;
      }
    }
    if (fix - 1 - first >= LEAST_DRIVE.steps && kmBetween(fixes, first, fix - 1) >= LEAST_DRIVE.km) {
      if (spareKm > 0) seen++;
      else missed++;
    }
    [first, spareKm] = [fix, 0];
  }
  return seen + missed === 0 ? undefined : seen >= SEEN_PER_MISSED * missed;
}
