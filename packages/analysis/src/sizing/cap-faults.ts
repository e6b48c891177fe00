import { type CapTrouble, troubleOf } from '@haulwatt/domain';
import { type Charge, lateJourneys } from './drive-journeys.js';
import type { Journey } from './journeys.js';
import { hourOf, peakKwOf, QUARTER_SECONDS, totalOf } from './load-profile.js';
import type { SimulatedPhase, SimulationConfig } from './simulate-phase.js';

/** A cap under which the plan cannot be driven as promised. */
export interface CapFault extends CapTrouble {
  readonly site: number;
  readonly gridCapKw: number;
  /** The site's highest load if it had no cap. */
  readonly wantedKw: number;
  /** The same for each fleet that suffers, by its index. */
  readonly fleets: readonly (CapTrouble & { readonly fleet: number })[];
}

/** Sets a phase beside the same phase sized and driven with no caps. */
export function capFaults(
  { sites, startsAt }: SimulationConfig,
  capped: SimulatedPhase,
  free: SimulatedPhase,
): CapFault[] {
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
    const fleets = rising([...(overflow?.fleets ?? []), ...charges.map(({ journey }) => journey.fleet)]).map(
      (fleet) => {
        const own = charges.filter(({ journey }) => journey.fleet === fleet);
        const unfilledAt = overflow?.fleets.includes(fleet) ? overflow.hours : [];
        const hours = rising([...unfilledAt, ...own.flatMap((charge) => hoursOf(charge, startsAt))]);
        return { fleet, hours, lateTourCount: own.length, leavesTrucksUnfilled: unfilledAt.length > 0 };
      },
    );
    return { site, gridCapKw, wantedKw: Math.ceil(wantedKw), ...troubleOf(fleets), fleets };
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
