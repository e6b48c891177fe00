import type { Fixes, Gap, Stop, Track } from '@haulwatt/domain';
import { IGNITION } from '../cells/ignition.js';
import { type Dropped, sumDropped } from '../dropped.js';
import { NO_POSITION, type TruckLog } from '../logs/truck-log.js';
import { clean } from './clean.js';
import { kmBetween } from './reach.js';
import { copyFix, emptyFixes, sliceFixes } from './select.js';
import { type Engine, findStops } from './stops.js';
import { SILENCE_SECONDS } from './strands.js';
import { withTrips } from './trips.js';
import { trackWarnings } from './warnings.js';

export interface BuiltTrack {
  /** It has no fixes if the logs hold nothing but ignition events. */
  readonly track: Track;
  readonly dropped: Dropped;
  readonly warnings: string[];
}

/** One truck's track from all its logs. They may overlap, and neither their order nor their rows' matters. */
export function buildTrack(logs: readonly TruckLog[]): BuiltTrack {
  const { placed, engine, ignitionOnly } = gathered(logs);
  const cleaned = clean(placed);
  const { fixes, tripEnds, dropped } = withTrips(
    cleaned.fixes,
    logs.flatMap((log) => log.trips),
  );
  const stops = findStops(fixes, engine, tripEnds);
  const track = { truckId: logs[0]?.truckId ?? '', fixes, stops, ...measured(fixes, stops, tripEnds) };
  const allDropped = sumDropped([{ ignitionOnly }, cleaned.dropped, dropped]);
  return { track, dropped: allDropped, warnings: trackWarnings([{ track, dropped: allDropped }]) };
}

function gathered(logs: readonly TruckLog[]): { placed: Fixes; engine: Engine; ignitionOnly: number } {
  const rows = logs.reduce((sum, log) => sum + log.ignition.length, 0);
  const placed = emptyFixes(rows);
  // Times of the engine going off fill this from its start, and of it going on from its end.
  const events = new Uint32Array(rows);
  let [length, offs, ons] = [0, 0, 0];
  for (const { fixes, ignition } of logs) {
    for (let row = 0; row < ignition.length; row++) {
      if (fixes.latMicrodegrees[row] !== NO_POSITION) copyFix(fixes, row, placed, length++);
      if (ignition[row] === IGNITION.off) events[offs++] = fixes.seconds[row];
      else if (ignition[row] === IGNITION.on) events[rows - ++ons] = fixes.seconds[row];
    }
  }
  const inOrder = (times: Uint32Array): Uint32Array => {
    for (let at = 1; at < times.length; at++) if (times[at - 1] > times[at]) return times.sort();
    return times;
  };
  const engine = { offAt: inOrder(events.subarray(0, offs)), onAt: inOrder(events.subarray(rows - ons).reverse()) };
  return { placed: sliceFixes(placed, 0, length), engine, ignitionOnly: rows - length };
}

function measured(
  fixes: Fixes,
  stops: readonly Stop[],
  tripEnds: ReadonlyMap<number, number>,
): Pick<Track, 'stepKm' | 'km' | 'gaps'> {
  const { seconds } = fixes;
  const stepKm = new Float32Array(seconds.length);
  const gaps: Gap[] = [];
  let km = 0;
  for (let index = 0; index <= stops.length; index++) {
    const [before, after] = [index > 0 ? stops[index - 1] : undefined, stops.at(index)];
    const [from, to] = [(before?.lastFix ?? 0) + 1, after?.firstFix ?? seconds.length - 1];
    for (let fix = from; fix <= to; fix++) {
      const statedKm = tripEnds.size > 0 ? tripEnds.get(fix) : undefined;
      stepKm[fix] = statedKm ?? kmBetween(fixes, fix - 1, fix);
      km += stepKm[fix];
      if (statedKm !== undefined || seconds[fix] - seconds[fix - 1] < SILENCE_SECONDS) continue;
      gaps.push({ toFix: fix, startsAt: seconds[fix - 1], endsAt: seconds[fix], km: stepKm[fix] });
    }
  }
  return { stepKm, km, gaps };
}
