import {
  consumptionOf,
  type DrivenTour,
  electricTruckOf,
  isRest,
  kmPerMinute,
  neededCharges,
  type StayCharging,
  TOLERANCE_KM,
} from '@haulwatt/domain';
import type { ChargingSession } from './charging-sessions.js';

/** What a rostered tour draws on its way, and when. */
export function tourSessions(tour: DrivenTour): ChargingSession[] {
  const truck = electricTruckOf(tour);
  const sessions: ChargingSession[] = [];
  let lateMinutes = 0;
  let visit = tour.fromVisit;
  for (const { charge, km } of neededCharges(tour, tour.drive)) {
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
export function stayChargingOf(tour: DrivenTour, sessions: readonly ChargingSession[]): StayCharging[] {
  const truck = electricTruckOf(tour);
  const energyKwhAt = new Map(sessions.map(({ visit, energyKwh }) => [visit, energyKwh]));
  return tour.drive.charges.map(({ visit, boughtKm, powerKw }) => {
    const stayKm = (energyKwhAt.get(visit) ?? 0) / consumptionOf(truck) - boughtKm;
    return { visit, minutes: Math.max(0, stayKm) / kmPerMinute(truck, powerKw) };
  });
}
