import { consumptionOf, type DrivenTour, isRest, TOLERANCE_KM, type TourCharge } from '@haulwatt/domain';
import type { ChargingSession } from './charging-sessions.js';

/**
 * What a rostered tour draws from stations and depots, and when. The replay takes all that a stay allows, to tell
 * what can be driven. A haulier would rather fill up at base, so range that the tour brings home is not drawn.
 */
export function tourSessions(tour: DrivenTour): ChargingSession[] {
  const { truck } = tour;
  const sessions: ChargingSession[] = [];
  let lateMinutes = 0;
  let visit = tour.fromVisit;
  for (const { charge, km } of neededCharges(tour)) {
    while (visit < charge.visit) if (isRest(truck, visit++)) lateMinutes = 0;
    if (charge.from === 'station' && km > TOLERANCE_KM) {
      sessions.push({
        site: charge.site,
        startsAt: (truck.arrivesAt?.[visit] ?? 0) + lateMinutes * 60,
        energyKwh: km * consumptionOf(truck),
        addedMinutes: charge.addedMinutes,
      });
    }
    lateMinutes += charge.addedMinutes;
  }
  return sessions;
}

/** From the end backwards, cuts each free charge at a station by what is to spare at every point after it. */
function neededCharges({ truck, toVisit, drive }: DrivenTour): { charge: TourCharge; km: number }[] {
  let leftKm = drive.leftKm;
  let spareKm = leftKm;
  let visit = toVisit;
  return drive.charges
    .toReversed()
    .map((charge) => {
      while (visit > charge.visit) leftKm += truck.legKm[--visit] ?? 0;
      const takenKm = charge.freeKm + charge.boughtKm;
      const needlessKm = charge.from === 'station' ? Math.max(0, Math.min(charge.freeKm, spareKm)) : 0;
      leftKm -= takenKm;
      spareKm = Math.min(spareKm - needlessKm, leftKm);
      return { charge, km: takenKm - needlessKm };
    })
    .reverse();
}
