import {
  consumptionOf,
  type DrivenTour,
  isRest,
  kmPerMinute,
  type StayCharging,
  TOLERANCE_KM,
  type TourCharge,
} from '@haulwatt/domain';
import type { ChargingSession } from './charging-sessions.js';

interface Taken {
  readonly charge: TourCharge;
  readonly km: number;
}

/**
 * What a rostered tour draws on its way, and when. The replay takes all that a stay allows, to tell what can be driven.
 * A haulier would rather fill up at base, and there overnight, so range that the tour brings home is not drawn.
 */
export function tourSessions(tour: DrivenTour): ChargingSession[] {
  const { truck } = tour;
  const offered = tour.drive.charges.map((charge) => ({ charge, km: charge.freeKm + charge.boughtKm }));
  const needed = lessNeedless(tour, lessNeedless(tour, offered, 'station'), 'base');
  const sessions: ChargingSession[] = [];
  let lateMinutes = 0;
  let visit = tour.fromVisit;
  for (const { charge, km } of needed) {
    while (visit < charge.visit) if (isRest(truck, visit++)) lateMinutes = 0;
    if (km > TOLERANCE_KM) {
      sessions.push({
        visit,
        site: charge.site,
        startsAt: (truck.arrivesAt?.[visit] ?? 0) + lateMinutes * 60,
        energyKwh: km * consumptionOf(truck),
        addedMinutes: charge.addedMinutes,
        isAtBase: charge.from === 'base',
      });
    }
    lateMinutes += charge.addedMinutes;
  }
  return sessions;
}

/** For each of the tour's sessions, the minutes of it that fall within the truck's stay. */
export function stayChargingOf({ truck, drive }: DrivenTour, sessions: readonly ChargingSession[]): StayCharging[] {
  const energyKwhAt = new Map(sessions.map(({ visit, energyKwh }) => [visit, energyKwh]));
  return drive.charges.map(({ visit, boughtKm, powerKw }) => {
    const stayKm = (energyKwhAt.get(visit) ?? 0) / consumptionOf(truck) - boughtKm;
    return { visit, minutes: Math.max(0, stayKm) / kmPerMinute(truck, powerKw) };
  });
}

/** From the end backwards, cuts each free charge of one kind by what is to spare at every point after it. */
function lessNeedless(
  { truck, toVisit, drive }: DrivenTour,
  taken: readonly Taken[],
  from: TourCharge['from'],
): Taken[] {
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
