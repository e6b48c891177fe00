import type { TourCharge, TourDrive } from './drive-tour.js';
import type { Tour } from './tour.js';

export interface NeededCharge {
  readonly charge: TourCharge;
  /** The range that the truck really takes there. */
  readonly km: number;
}

/**
 * What a tour draws on its way. The replay takes all that a stay allows, to tell what can be driven. A haulier would
 * rather fill up at base, and there overnight, so range that the tour would bring home is not drawn.
 */
export function neededCharges(tour: Tour, drive: TourDrive): NeededCharge[] {
  const offered = drive.charges.map((charge) => ({ charge, km: charge.freeKm + charge.boughtKm }));
  return lessNeedless(tour, drive, lessNeedless(tour, drive, offered, 'station'), 'base');
}

/** From the end backwards, cuts each free charge of one kind by what is to spare at every point after it. */
function lessNeedless(
  { truck, toVisit }: Tour,
  drive: TourDrive,
  taken: readonly NeededCharge[],
  from: TourCharge['from'],
): NeededCharge[] {
  let leftKm = taken.reduce((left, { charge, km }) => left - (charge.freeKm + charge.boughtKm - km), drive.leftKm);
  let spareKm = leftKm;
  let visit = toVisit;
  return taken
    .toReversed()
    .map(({ charge, km }) => {
      while (visit > charge.visit) leftKm += truck.legKm[--visit] ?? 0;
      const needlessKm = charge.from === from ? Math.max(0, Math.min(charge.freeKm, spareKm)) : 0;
      leftKm -= km;
      spareKm = Math.min(spareKm - needlessKm, leftKm);
      return { charge, km: km - needlessKm };
    })
    .reverse();
}
