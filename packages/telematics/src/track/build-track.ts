import type { Crossing, Gap, Stop, Track } from '@haulwatt/domain';
import { type Dropped, sumDropped } from '../dropped.js';
import type { Warning } from '../warnings.js';
import { type KmAccount, Ledger } from './account.js';
import { clean } from './clean.js';
import { crossingsOf, engineOffKm } from './crossings.js';
import { gathered } from './gather.js';
import { Odometer } from './odometer.js';
import { withRests } from './rests.js';
import { ruleSwitchOf } from './rules.js';
import { judgeSilences } from './silences.js';
import { Steps } from './steps.js';
import { findStops } from './stops.js';
import { withTrips } from './trips.js';
import type { TruckLog } from './truck-log.js';
import { trackWarnings } from './warnings.js';

export interface BuiltTrack {
  /** It has no fixes if the logs hold nothing but ignition events. */
  readonly track: Track;
  readonly account: KmAccount;
  readonly dropped: Dropped;
  readonly warnings: Warning[];
}

/** Raised when the rows that earlier releases stored are no longer enough, so that their imports ask to be made again. */
export const TRACK_RULES = 2;

/** The odometer is worth showing beside the km if it was logged over this much of them. */
const ODOMETER_COVER = 0.9;

/** One truck's track from all its logs. They may overlap, and neither their order nor their rows' matters. */
export function buildTrack(logs: readonly TruckLog[]): BuiltTrack {
  const truckId = logs[0]?.truckId ?? '';
  const ledger = new Ledger(ruleSwitchOf(logs.flatMap((log) => log.skippedRules ?? [])));
  for (const { undatedKm = 0 } of logs) ledger.add('unreadable-times', -undatedKm);
  const { placed, signals, ignitionOnly, redated } = gathered(logs);
  const cleaned = clean(placed, signals, ledger);
  const logbook = withTrips(
    cleaned.fixes,
    logs.flatMap((log) => log.trips),
    ledger,
  );
  const { fixes, tripEnds: trips, understated } = logbook;
  const odometer = Odometer.along(fixes, signals.odometer);
  const { toFixes: silences, breaks, unseenKm } = judgeSilences(fixes, trips, odometer, ledger.isOn);
  const restarts = new Set([...unseenKm.keys(), ...breaks.map(({ toFix }) => toFix)]);

  const stays = findStops(fixes, signals.engine, trips, restarts);
  const steps = new Steps(logbook, stays, ledger);
  for (const { toFix } of breaks) steps.set('tracker-off', toFix, 0);
  for (const [toFix, km] of unseenKm) steps.set('odometer-gaps', toFix, km);
  const { stepKm } = steps;
  const course = { fixes, stepKm, signals, odometer, silences, trips };
  const crossings = crossingsOf(course).filter(
    ({ firstFix, lastFix, startsAt }) =>
      ledger.isOn('ferries', startsAt) && !breaks.some(({ toFix }) => toFix > firstFix && toFix <= lastFix),
  );
  for (const { firstFix, lastFix } of crossings) {
    for (let fix = firstFix + 1; fix <= lastFix; fix++) steps.set('ferries', fix, 0);
  }
  steps.settleLinks();
  const silent = silences
    .filter((toFix) => stepKm[toFix] > 0 && !trips.has(toFix))
    .map(
      (toFix): Gap => ({ toFix, startsAt: fixes.seconds[toFix - 1], endsAt: fixes.seconds[toFix], km: stepKm[toFix] }),
    );
  const { stops, gaps } = withRests(fixes, ashore(stays, crossings), silent, signals);
  const unpoweredKm = engineOffKm(course);
  const km = steps.finish();
  const odometerKm = odometer && countedKm(odometer, stepKm, km, [0, ...breaks.map(({ toFix }) => toFix)]);

  const track: Track = {
    ...{ truckId, fixes, stepKm, km, stops, gaps },
    ...(breaks.length > 0 && { breaks }),
    ...(crossings.length > 0 && { crossings }),
    ...(odometerKm !== undefined && { odometerKm }),
  };
  const dropped = sumDropped([{ ignitionOnly }, cleaned.dropped, logbook.dropped]);
  const account = ledger.close(truckId, km);
  const invalidFixes = signals.invalid.seconds.length;
  const warnings = trackWarnings({
    track,
    invalidFixes,
    account,
    dropped,
    redated,
    understated,
    engineOffKm: unpoweredKm,
  });
  return { track, account, dropped, warnings };
}

/** The stops less what of them is on a crossing: a ferry's call at a port is no place to charge. */
function ashore(stops: readonly Stop[], crossings: readonly Crossing[]): readonly Stop[] {
  if (crossings.length === 0) return stops;
  return stops.flatMap((stop) => {
    let { arrivesAt, leavesAt } = stop;
    for (const { firstFix, lastFix, startsAt, endsAt } of crossings) {
      if (stop.firstFix > firstFix && stop.lastFix < lastFix) return [];
      if (stop.lastFix === firstFix) leavesAt = Math.min(leavesAt, startsAt);
      if (stop.firstFix === lastFix) arrivesAt = Math.max(arrivesAt, endsAt);
    }
    return [{ ...stop, arrivesAt, leavesAt }];
  });
}

/** @param starts The first fix, and the first after each break. */
function countedKm(
  odometer: Odometer,
  stepKm: Float32Array,
  km: number,
  starts: readonly number[],
): number | undefined {
  let [counted, coveredKm] = [0, 0];
  for (const [index, start] of starts.entries()) {
    const read = odometer.readBetween(start, (starts[index + 1] ?? stepKm.length) - 1);
    if (read === undefined) continue;
    counted += odometer.countedKm(...read);
    for (let fix = read[0] + 1; fix <= read[1]; fix++) coveredKm += stepKm[fix];
  }
  return coveredKm >= ODOMETER_COVER * km ? counted : undefined;
}
