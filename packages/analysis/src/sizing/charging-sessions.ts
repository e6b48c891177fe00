import { chargeableKm, consumptionOf, type StationPowers, TOLERANCE_KM, type Truck } from '@haulwatt/domain';

export interface ChargingSession {
  readonly visit: number;
  readonly site: number;
  /** In seconds, later than logged by any time that earlier charging has lost. */
  readonly startsAt: number;
  readonly energyKwh: number;
  /** The part of the charging that the truck would not have stood still for anyway. */
  readonly addedMinutes: number;
  /** During a tour, from the truck's own charger. */
  readonly isAtBase?: boolean;
}

/** What the truck needs on leaving a visit, as km of range. */
interface Need {
  /** To reach the next charger, or the end. */
  readonly nextChargerKm: number;
  /** To get by on what its own stops can add from there on, as far as the battery holds it. */
  readonly noWaitKm: number;
  /** To finish without charging again. */
  readonly finishKm: number;
}

/**
 * Where, when and how much an electric truck charges, losing as little time as it can.
 * It plugs in at one of its own stops only if it would otherwise have to wait later, and then uses the stop in full.
 * It waits for a charge only where it could not reach the next charger. It never takes more than the rest of its route needs.
 * A site in `stationKw` charges at its own power, and every other site at `powerKw`.
 */
export function chargingSessions(
  truck: Truck,
  chargers: ReadonlySet<number>,
  powerKw: number,
  stationKw: StationPowers = {},
): ChargingSession[] {
  const kwhPerKm = consumptionOf(truck);
  const sites = truck.route.map((site) => (site !== null && chargers.has(site) ? site : null));
  const freeKm = sites.map((site, visit) =>
    site === null || !truck.dwellMinutes ? 0 : chargeableKm(truck, visit, { kind: 'timed', powerKw, stationKw }),
  );

  const sessions: ChargingSession[] = [];
  let leftKm = truck.rangeKm;
  let lateMinutes = 0;
  needsOf(truck, sites, freeKm).forEach((need, visit) => {
    const site = sites[visit] ?? null;
    const minutesFor = (km: number): number => ((km * kwhPerKm) / (stationKw[site ?? -1] ?? powerKw)) * 60;
    let takenKm = 0;
    if (site !== null && leftKm < need.noWaitKm - TOLERANCE_KM) {
      const whileParkedKm = Math.min(freeKm[visit] ?? 0, Math.min(truck.rangeKm, need.finishKm) - leftKm);
      const mustWait = leftKm + whileParkedKm < need.nextChargerKm - TOLERANCE_KM;
      takenKm = mustWait ? need.noWaitKm - leftKm : whileParkedKm;
      if (takenKm > 0) {
        const startsAt = (truck.arrivesAt?.[visit] ?? 0) + lateMinutes * 60;
        sessions.push({
          visit,
          site,
          startsAt,
          energyKwh: takenKm * kwhPerKm,
          addedMinutes: minutesFor(takenKm - whileParkedKm),
        });
      }
    }
    lateMinutes = Math.max(0, lateMinutes + minutesFor(takenKm) - (truck.dwellMinutes?.[visit] ?? 0));
    leftKm += takenKm - (truck.legKm[visit] ?? 0);
  });
  return sessions;
}

function needsOf(truck: Truck, sites: readonly (number | null)[], freeKm: readonly number[]): Need[] {
  let need: Need = { nextChargerKm: 0, noWaitKm: 0, finishKm: 0 };
  const needs = [need];
  for (let next = truck.legKm.length; next > 0; next--) {
    const legKm = truck.legKm[next - 1] ?? 0;
    need = {
      nextChargerKm: legKm + (sites[next] === null ? need.nextChargerKm : 0),
      noWaitKm: Math.min(truck.rangeKm, legKm + Math.max(0, need.noWaitKm - (freeKm[next] ?? 0))),
      finishKm: legKm + need.finishKm,
    };
    needs.push(need);
  }
  return needs.reverse();
}
