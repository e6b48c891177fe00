import type { Call, Charge } from './drive-journeys.js';
import type { Journey } from './journeys.js';
import { equipmentAt, type SimulatedPhase } from './simulate-phase.js';
import type { CappedPhase } from './under-caps.js';

/** Finds the charge at a capped site that is to blame for what happened on some calls. */
export type CauseOf = (calls: readonly Call[]) => Charge | undefined;

const TOLERANCE_SECONDS = 1e-3;

/**
 * Traces the differences between a phase with and without caps back to the capped sites. A journey that a cap held
 * back is blamed on the capped stop where it lost most time. Any other journey that runs differently takes over the
 * cause of the last delayed truck that called at the same site, since that truck was in its way.
 */
export function capCauses(capped: CappedPhase, free: SimulatedPhase): CauseOf {
  const freeCharges = new Map(free.charges.map((charge) => [charge.stop, charge]));
  const lostSeconds = (charge: Charge): number =>
    charge.addedSeconds - (freeCharges.get(charge.stop)?.addedSeconds ?? 0);
  // A truck that a cap sends on half charged loses the time at its next stop, so a stop that lost none can be to blame.
  const differs = ({ stop, leftAt, leftKwh }: Charge): boolean => {
    const other = freeCharges.get(stop);
    return Math.abs(leftAt - (other?.leftAt ?? 0)) > TOLERANCE_SECONDS || leftKwh !== other?.leftKwh;
  };
  const slowsFastChargers = (site: number): boolean =>
    equipmentAt(free, site, null).gridKw + (free.depotPeaksKw.get(site) ?? 0) >
    (capped.bindingCaps.get(site) ?? Number.POSITIVE_INFINITY);

  const byJourney = new Map<Journey, Charge>();
  const bySite = new Map<number, Charge>();
  let worst: Charge | undefined;
  for (const charge of capped.charges.filter(differs)) {
    const { journey, stop } = charge;
    let cause = byJourney.get(journey);
    if (slowsFastChargers(stop.site)) {
      if (cause?.journey !== journey || lostSeconds(charge) > lostSeconds(cause)) cause = charge;
      if (worst === undefined || lostSeconds(charge) > lostSeconds(worst)) worst = charge;
    }
    cause ??= bySite.get(stop.site);
    if (cause === undefined) continue;
    byJourney.set(journey, cause);
    bySite.set(stop.site, cause);
  }
  for (const { journey, stop } of capped.stays) {
    const cause = byJourney.get(journey);
    if (cause !== undefined) bySite.set(stop.site, cause);
  }
  const firstOf = (causes: readonly (Charge | undefined)[]): Charge | undefined => causes.find(Boolean);
  return (calls) =>
    firstOf(calls.map(({ journey }) => byJourney.get(journey))) ??
    firstOf(calls.map(({ stop }) => bySite.get(stop.site))) ??
    worst;
}
