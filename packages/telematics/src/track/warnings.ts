import { SECONDS_PER_DAY } from '@haulwatt/domain';
import { counted, figure } from '@haulwatt/domain/wording';
import { lookSwapped } from '../places/plausibility.js';
import type { Warning, WarningKind } from '../warnings.js';
import type { AccountRule } from './account.js';
import { type Accounted, notableSteps, odometerWarnings, stepWarning } from './account-warnings.js';
import { ERA_SECONDS } from './eras.js';
import { positionOf } from './select.js';

const NOTABLE_FALSE_SHARE = 0.1;
const NOTABLE_GAP_SHARE = 0.25;

/** The checks that describe the same rows as a rule. Where both have something to say, they say it in one warning. */
const CHECK_OF_RULE: Partial<Record<AccountRule, WarningKind>> = {
  'stray-dates': 'dates',
  'false-fixes': 'falseFixes',
  'sensor-check': 'falseFixes',
  'overlapping-trips': 'overlaps',
  'understated-trips': 'understatedKm',
  'tracker-off': 'breaks',
  ferries: 'crossings',
};

export interface Cleaned extends Accounted {
  /** Those that the tracker marks as invalid, whether they were dropped or not. */
  readonly invalidFixes: number;
  readonly redated: number;
  readonly understated: number;
  readonly engineOffKm: number;
}

/** What is wrong with a truck, as the words after its id, and how badly. */
type Fault = (cleaned: Cleaned) => readonly [text: string, weight: number] | false;

const dateOf = (seconds: number): string => new Date(seconds * 1000).toISOString().slice(0, 10);
const sumKm = (parts: readonly { readonly km: number }[]): number => parts.reduce((sum, { km }) => sum + km, 0);

const FAULTS: Partial<Record<WarningKind, Fault>> = {
  noPositions: ({ track }) => track.fixes.seconds.length === 0 && ['has no positions, and is left out', 0],
  falseFixes({ track, dropped: { falseFix = 0 } }) {
    const all = track.fixes.seconds.length + falseFix;
    const isNotable = falseFix > NOTABLE_FALSE_SHARE * all;
    return (
      isNotable && [
        `cannot have been at ${figure(falseFix)} of its ${figure(all)} fixes, which were dropped as false; check that its times are right and that no other truck shares its id`,
        falseFix,
      ]
    );
  },
  allInvalid: ({ track: { km, fixes }, invalidFixes, dropped }) =>
    km > 0 &&
    invalidFixes >= fixes.seconds.length &&
    !dropped.markedInvalid && [
      'has every fix marked as invalid by its tracker. The marks were ignored, because the positions move',
      km,
    ],
  swapped({ track: { fixes } }) {
    const middle = fixes.seconds.length >> 1;
    const isSwapped = middle > 0 && lookSwapped([positionOf(fixes, middle)]);
    return isSwapped && ['is far from any town, so its latitude and longitude look swapped', 0];
  },
  overlaps: ({ dropped: { overlappingTrip: trips = 0 } }) =>
    trips > 0 && [`has ${counted(trips, 'trip')} left out for overlapping other trips or GPS fixes`, trips],
  understatedKm: ({ understated: trips }) =>
    trips > 0 && [
      `has ${counted(trips, 'trip')} with fewer km than the straight line, which was counted instead; check the logbook's unit and odometer`,
      trips,
    ],
  gaps({ track: { km, gaps } }) {
    const gapKm = sumKm(gaps);
    const isNotable = gapKm > Math.max(1, NOTABLE_GAP_SHARE * km);
    return (
      isNotable && [
        `has ${figure(gapKm)} of its ${figure(km)} km in ${counted(gaps.length, 'gap')}, counted as straight lines, so it probably drove further`,
        gapKm,
      ]
    );
  },
  breaks({ track: { breaks = [] } }) {
    if (breaks.length === 0) return false;
    const { startsAt, endsAt } = breaks.reduce((a, b) => (b.endsAt - b.startsAt > a.endsAt - a.startsAt ? b : a));
    const period = `from ${dateOf(startsAt)} to ${dateOf(endsAt)}`;
    const more = breaks.length === 1 ? '' : `, and ${counted(breaks.length - 1, 'more time')}`;
    return [`has a break in its log ${period}${more}, which counts as neither driving nor standing`, endsAt - startsAt];
  },
  dates({ track: { breaks = [] }, dropped: { strayTime = 0 } }) {
    const era = breaks.find(({ startsAt, endsAt }) => endsAt - startsAt > ERA_SECONDS);
    if (era !== undefined) {
      const days = figure((era.endsAt - era.startsAt) / SECONDS_PER_DAY);
      return [
        `has fixes ${days} days apart with none between, up to ${dateOf(era.startsAt)} and from ${dateOf(era.endsAt)}; check its dates`,
        Number.MAX_SAFE_INTEGER,
      ];
    }
    return (
      strayTime > 0 && [
        `has ${counted(strayTime, 'row')} with a date far from the rest of its log, left out`,
        strayTime,
      ]
    );
  },
  redated: ({ redated }) =>
    redated > 0 && [
      `has ${counted(redated, 'row')} whose date was 1,024 weeks off (a GPS rollover), now corrected`,
      redated,
    ],
  engineOff: ({ track, engineOffKm: km }) =>
    km > 0 &&
    track.odometerKm === undefined && [
      `moved ${figure(km)} km with its ignition off, which counts as driven; if it was on a train, export its odometer too`,
      km,
    ],
  crossings({ track: { crossings = [] } }) {
    const km = sumKm(crossings);
    const isNotable = crossings.length > 0;
    return (
      isNotable && [
        `was carried ${figure(km)} km by ferry or train in ${counted(crossings.length, 'crossing')}, which is not counted as driven`,
        km,
      ]
    );
  },
};

/** What a user should know before trusting this track. */
export function trackWarnings(cleaned: Cleaned): Warning[] {
  const subject = cleaned.track.truckId;
  const faults = new Map(
    (Object.entries(FAULTS) as [WarningKind, Fault][]).flatMap(([kind, fault]) => {
      const found = fault(cleaned);
      return found ? [[kind, found] as const] : [];
    }),
  );
  const ofSteps = notableSteps(cleaned.account).map((step) => {
    const check = CHECK_OF_RULE[step.rule];
    const finding = check && faults.get(check)?.[0];
    if (check !== undefined) faults.delete(check);
    return stepWarning(cleaned, step, finding);
  });
  const others = [...faults].map(([kind, [text, weight]]) => ({
    kind,
    subject,
    message: `Truck ${subject} ${text}.`,
    weight,
  }));
  return [...ofSteps, ...odometerWarnings(cleaned), ...others];
}

/** When a truck's fixes begin and end, in Unix seconds. */
export interface LoggedPeriod {
  readonly truckId: string;
  readonly from: number;
  readonly to: number;
}

/** A receiver may have every date wrong, and then only the other trucks show it. */
export function periodWarnings(periods: readonly LoggedPeriod[]): Warning[] {
  const usual = periods.toSorted((a, b) => a.to - b.to)[periods.length >> 1];
  return periods
    .filter(({ from, to }) => to < usual.from - ERA_SECONDS || from > usual.to + ERA_SECONDS)
    .map(({ truckId, from }) => ({
      kind: 'dates',
      subject: truckId,
      message: `Truck ${truckId} was logged from ${dateOf(from)}, and others from ${dateOf(usual.from)}; check its dates.`,
    }));
}
