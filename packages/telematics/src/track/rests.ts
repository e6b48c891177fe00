import type { Fixes, Gap, Stop } from '@haulwatt/domain';
import type { Signals } from './gather.js';
import { positionOf } from './select.js';
import { STOP_SECONDS } from './stops.js';
import { SILENCE_SECONDS } from './strands.js';
import { isOffBetween } from './switch.js';

/** A tracker that sleeps while parked has woken and found its satellites by then. */
export const WAKING_KM = 20;
/** A silence holds a stop if even at this speed, in km/h along the straight line, the drive leaves time for one. */
const CRAWL_KMH = 10;
/** Past `WAKING_KM` it must leave hours, at a pace that is slow for the open road. */
const FAR = { kmh: 30, seconds: 4 * 3600 };
/** What the drive is then taken to have averaged. */
const DRIVE_KMH = 50;

/**
 * Finds the standing time in gaps that last far longer than their drive. It becomes a stop at the end of the gap where
 * the truck most likely stood. Where the two ends are far apart and it was seen to stand at neither, the gap keeps it.
 */
export function withRests(
  fixes: Fixes,
  found: readonly Stop[],
  silent: readonly Gap[],
  { engine, motion }: Signals,
): { stops: Stop[]; gaps: Gap[] } {
  const stops = [...found];
  const placeByFirst = new Map(stops.map(({ firstFix }, place) => [firstFix, place]));
  const placeByLast = new Map(stops.map(({ lastFix }, place) => [lastFix, place]));
  const stopAt = (fix: number): number => {
    const at = fixes.seconds[fix];
    placeByLast.set(fix, stops.length);
    return stops.push({ ...positionOf(fixes, fix), firstFix: fix, lastFix: fix, arrivesAt: at, leavesAt: at }) - 1;
  };
  const standsAt = (at: number): boolean => [engine, motion].some((it) => isOffBetween(it, at, at));

  const gaps = silent.flatMap((gap): Gap[] => {
    const { toFix, startsAt, endsAt, km } = gap;
    const spareAt = (kmh: number): number => endsAt - startsAt - Math.round((3600 * km) / kmh);
    const isNear = km <= WAKING_KM;
    if (isNear ? spareAt(CRAWL_KMH) < STOP_SECONDS : spareAt(FAR.kmh) < FAR.seconds) return [gap];
    const [before, after] = [placeByLast.get(toFix - 1), placeByFirst.get(toFix)];
    const isKnown =
      (before !== undefined && stops[before].leavesAt > startsAt) ||
      (after !== undefined && stops[after].arrivesAt < endsAt);
    if (isKnown) return [gap];

    const rest = spareAt(DRIVE_KMH);
    const stoodBefore = before !== undefined || standsAt(startsAt);
    const stoodAfter = after !== undefined || standsAt(endsAt);
    if (!isNear && !stoodBefore && !stoodAfter) return [{ ...gap, restSeconds: rest }];
    if (stoodAfter && !stoodBefore) {
      const place = after ?? stopAt(toFix);
      stops[place] = { ...stops[place], arrivesAt: endsAt - rest };
    } else {
      const place = before ?? stopAt(toFix - 1);
      stops[place] = { ...stops[place], leavesAt: startsAt + rest };
    }
    return endsAt - startsAt - rest < SILENCE_SECONDS ? [] : [gap];
  });
  return { stops: stops.sort((a, b) => a.firstFix - b.firstFix), gaps };
}
