import type { Stretch } from '../errors.js';
import { TOLERANCE_KM } from '../replay.js';
import {
  type Battery,
  type Chargers,
  emptyChargeAt,
  kmPerMinute,
  type OpenCharge,
  stationPowerKw,
  type TourCharging,
} from './charges.js';
import { EXTRA_STOP_MINUTES, type TourRules } from './settings.js';
import type { Tour } from './tour.js';

/**
 * Charges a tour in one pass. The truck uses every stay in full. Beyond that it charges as late as possible and only as
 * much as it needs: at the last station where it stopped if the battery had room there, or else at the last station
 * that it passed. This takes the fewest km in the fewest stops, so it adds the fewest minutes if all stations have one
 * power. If the truck runs flat here, it runs flat however it charges.
 */
export function greedyCharging(tour: Tour, pool: Battery, chargers: Chargers, rules: TourRules): TourCharging {
  const { truck, fromVisit, toVisit } = tour;
  const { rangeKm } = pool;
  const charges: OpenCharge[] = [];
  let leftKm = rangeKm;
  // Each place where range can still be bought, and what would be left now had the truck filled up there.
  const stoppedAt: { charge: OpenCharge | undefined; leftKm: number } = { charge: undefined, leftKm };
  const lastStation: typeof stoppedAt = { charge: undefined, leftKm };
  let runsFlat: Stretch | undefined;

  for (let visit = fromVisit + 1; visit <= toVisit; visit++) {
    const legKm = truck.legKm[visit - 1] ?? 0;
    leftKm -= legKm;
    stoppedAt.leftKm -= legKm;
    lastStation.leftKm -= legKm;
    if (lastStation.leftKm < -TOLERANCE_KM) {
      const from = lastStation.charge?.visit ?? fromVisit;
      runsFlat = { from, to: visit, km: truck.legKm.slice(from, visit).reduce((sum, km) => sum + km, 0) };
      break;
    }
    if (stoppedAt.leftKm < -TOLERANCE_KM && lastStation.charge !== undefined) {
      stoppedAt.charge = lastStation.charge;
      stoppedAt.leftKm = lastStation.leftKm;
      lastStation.charge.addedMinutes += EXTRA_STOP_MINUTES;
    }
    if (leftKm < -TOLERANCE_KM && stoppedAt.charge !== undefined) {
      stoppedAt.charge.boughtKm -= leftKm;
      stoppedAt.charge.addedMinutes -= leftKm / kmPerMinute(truck, stationPowerKw(rules, stoppedAt.charge.site));
      leftKm = 0;
    }

    const charge = visit === toVisit ? undefined : emptyChargeAt(truck, visit, pool, chargers, rules);
    if (charge === undefined) continue;
    const isStation = charge.from === 'station';
    const dwellMinutes = truck.dwellMinutes?.[visit] ?? 0;
    const stayKm = dwellMinutes * kmPerMinute(truck, charge.powerKw);
    charge.freeKm = Math.min(rangeKm, leftKm + stayKm) - leftKm;
    charges.push(charge);
    leftKm += charge.freeKm;
    const stopsAtStation = isStation && dwellMinutes > 0;
    if (isStation) lastStation.charge = charge;
    if (stopsAtStation) stoppedAt.charge = charge;
    lastStation.leftKm = isStation ? rangeKm : Math.min(rangeKm, lastStation.leftKm + stayKm);
    stoppedAt.leftKm = stopsAtStation ? rangeKm : Math.min(rangeKm, stoppedAt.leftKm + stayKm);
  }

  return { charges, leftKm, runsFlat };
}
