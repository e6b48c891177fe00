import { type CapTrouble, troubleOf } from '@haulwatt/domain';
import { capCauses } from './cap-causes.js';
import { type Call, type Charge, lateJourneys } from './drive-journeys.js';
import type { Journey } from './journeys.js';
import { hourOf, peakKwOf, QUARTER_SECONDS, totalOf } from './load-profile.js';
import type { Place, SimulatedPhase } from './simulate-phase.js';
import { type CappedPhase, mostDrawnKw } from './under-caps.js';

/** A cap under which the plan cannot be driven as promised. */
export interface CapFault extends CapTrouble {
  readonly site: number;
  readonly gridCapKw: number;
  /** The site's highest load if it had no cap. */
  readonly wantedKw: number;
  /** The same for each fleet that suffers, by its index. */
  readonly fleets: readonly (CapTrouble & { readonly fleet: number })[];
}

/** Some trouble of one fleet, and the capped site that is to blame for it. */
interface Blame extends CapTrouble {
  readonly site: number;
  readonly fleet: number;
}

const LATE = { lateTourCount: 1, leavesTrucksUnfilled: false };
const UNFILLED = { lateTourCount: 0, leavesTrucksUnfilled: true };

/** Compares a phase with the same phase under no caps. All that goes worse, at any site, is reported at a capped one. */
export function capFaults(startsAt: number, capped: CappedPhase, free: SimulatedPhase): CapFault[] {
  if (capped.bindingCaps.size === 0) return [];
  const delays = delaysOf(startsAt, capped, free);
  const caps = [...capped.bindingCaps].sort(([a], [b]) => a - b);
  return caps.flatMap(([site, gridCapKw]) => {
    const overflow = capped.overflows.find((each) => each.site === site);
    const delayed = delays.filter((each) => each.site === site);
    const blames = [
      ...delayed,
      ...(overflow?.fleets.map((fleet) => ({ ...UNFILLED, fleet, hours: overflow.hours })) ?? []),
    ];
    if (blames.length === 0) return [];
    const places = placesOf(free).filter((place) => place.site === site);
    const peakKw = Math.max(
      overflow?.neededKw ?? peakKwOf(totalOf(places.map(({ load }) => load))),
      ...(delayed.length === 0 ? [] : places.map(({ gridKw }) => gridKw)),
    );
    // A peak can be too short to show in the mean of a quarter of an hour.
    const wantedKw = Math.ceil(peakKw > gridCapKw ? peakKw : mostDrawnKw(free, site));
    const fleets = [...new Set(blames.map(({ fleet }) => fleet))]
      .sort((a, b) => a - b)
      .map((fleet) => ({ fleet, ...troubleOf(blames.filter((each) => each.fleet === fleet)) }));
    return { site, gridCapKw, wantedKw, ...troubleOf(fleets), fleets };
  });
}

/** The late tours and unfilled trucks that come of trucks being held back at capped fast chargers. */
function delaysOf(startsAt: number, capped: CappedPhase, free: SimulatedPhase): Blame[] {
  const causeOf = capCauses(capped, free);
  const blame = (call: Call | Charge, cause: Charge | undefined, trouble: Omit<CapTrouble, 'hours'>): Blame[] => {
    if (cause === undefined) return [];
    // A fleet may learn neither of a rival's depot nor of the hours at which a rival charges.
    const told = cause.journey.fleet === call.journey.fleet || cause.stop.at !== 'station' ? cause : call;
    return [{ ...trouble, site: cause.stop.site, fleet: told.journey.fleet, hours: hoursOf(told, startsAt) }];
  };

  const [late, lateAnyway] = [lateJourneys(capped.charges), lateJourneys(free.charges)];
  const longestDelays = new Map<Journey, Charge>();
  for (const charge of capped.charges) {
    const { journey, addedSeconds } = charge;
    if (!late.has(journey) || lateAnyway.has(journey)) continue;
    if (addedSeconds > (longestDelays.get(journey)?.addedSeconds ?? 0)) longestDelays.set(journey, charge);
  }
  const notFullAnyway = new Set(placesOf(free).flatMap(({ notFull }) => notFull.map(({ stop }) => stop)));
  const notFull = placesOf(capped).flatMap((place) => place.notFull.filter(({ stop }) => !notFullAnyway.has(stop)));
  const overflowsElsewhere = capped.overflows.filter(({ site }) => !capped.bindingCaps.has(site));
  return [
    ...[...longestDelays.values()].flatMap((charge) => blame(charge, causeOf([charge]), LATE)),
    ...notFull.flatMap((stay) => blame(stay, causeOf([stay]), UNFILLED)),
    ...overflowsElsewhere.flatMap(({ stays }) => {
      const cause = causeOf(stays);
      return stays.flatMap((stay) => blame(stay, cause, UNFILLED));
    }),
  ];
}

function placesOf({ stations, ownPlaces }: SimulatedPhase): Place[] {
  return [...stations, ...ownPlaces];
}

function hoursOf(call: Call | Charge, startsAt: number): number[] {
  const first = Math.floor((call.arrivedAt - startsAt) / QUARTER_SECONDS);
  const quarters = Math.ceil((('leftAt' in call ? call.leftAt : call.dueAt) - startsAt) / QUARTER_SECONDS) - first;
  return Array.from({ length: Math.min(96, Math.max(1, quarters)) }, (_, offset) => hourOf(first + offset));
}
