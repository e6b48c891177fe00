import { type Charge, lateJourneys } from './drive-journeys.js';
import type { Journey } from './journeys.js';
import { hourOf, peakKwOf, QUARTER_SECONDS, totalOf } from './load-profile.js';
import type { SimulatedPhase, World } from './simulate-phase.js';

/** A cap under which the plan cannot be driven as promised. */
export interface CapFault {
  readonly site: number;
  readonly gridCapKw: number;
  /** The site's highest load if it had no cap. */
  readonly wantedKw: number;
  /** The hours of the local day in which the cap holds trucks back, from 0 to 23. */
  readonly hours: readonly number[];
  /** Those that keep to their allowance with no cap, and with it do not. */
  readonly lateTourCount: number;
  /** Whether trucks at rest are not full when they should leave. */
  readonly leavesTrucksUnfilled: boolean;
  /** The fleets that suffer, by their indexes. */
  readonly fleets: readonly number[];
}

/** Sets a phase beside the same phase sized and driven with no caps. */
export function capFaults({ sites, startsAt }: World, capped: SimulatedPhase, free: SimulatedPhase): CapFault[] {
  const lateAnyway = lateJourneys(free.charges);
  const late = lateJourneys(capped.charges);
  const addedAnyway = new Map(free.charges.map(({ stop, addedSeconds }) => [stop, addedSeconds]));
  const lost = (charge: Charge): number => charge.addedSeconds - (addedAnyway.get(charge.stop) ?? 0);
  // A truck that a cap sends on half charged loses the time at its next stop, so a stop that lost none can be to blame.
  const blamed = new Map<Journey, Charge>();
  for (const charge of capped.charges) {
    const { journey, stop } = charge;
    if (sites[stop.site]?.gridCapKw === undefined || !late.has(journey) || lateAnyway.has(journey)) continue;
    const other = blamed.get(journey);
    if (other === undefined || lost(charge) > lost(other)) blamed.set(journey, charge);
  }

  return sites.flatMap(({ gridCapKw }, site) => {
    if (gridCapKw === undefined) return [];
    const charges = [...blamed.values()].filter(({ stop }) => stop.site === site);
    const overflow = capped.overflows.find((each) => each.site === site);
    const places = [...free.stations, ...free.ownPlaces].filter((place) => place.site === site);
    const wantedKw = Math.max(
      overflow?.neededKw ?? peakKwOf(totalOf(places.map(({ load }) => load))),
      ...(charges.length === 0 ? [] : places.map(({ gridKw }) => gridKw)),
    );
    if (overflow === undefined && (charges.length === 0 || wantedKw <= gridCapKw)) return [];
    const hours = [...(overflow?.hours ?? []), ...charges.flatMap((charge) => hoursOf(charge, startsAt))];
    return {
      site,
      gridCapKw,
      wantedKw: Math.ceil(wantedKw),
      hours: rising(hours),
      lateTourCount: charges.length,
      leavesTrucksUnfilled: overflow !== undefined,
      fleets: rising([...(overflow?.fleets ?? []), ...charges.map(({ journey }) => journey.fleet)]),
    };
  });
}

function hoursOf({ arrivedAt, leftAt }: Charge, startsAt: number): number[] {
  const first = Math.floor((arrivedAt - startsAt) / QUARTER_SECONDS);
  const quarters = Math.ceil((leftAt - startsAt) / QUARTER_SECONDS) - first;
  return rising(Array.from({ length: Math.min(96, Math.max(1, quarters)) }, (_, offset) => hourOf(first + offset)));
}

function rising(numbers: readonly number[]): number[] {
  return [...new Set(numbers)].sort((a, b) => a - b);
}
