import {
  allowedMinutes,
  breakMinutesUsed,
  chargersOf,
  consumptionOf,
  DEFAULTS,
  type DrivenTour,
  dispatchPool,
  electricCountOf,
  type Fleet,
  leavesAt,
  type Pool,
  poolsOf,
  type ReplayRule,
  replayFleet,
  type StayCharging,
  type Truck,
  toursOf,
  truckKm,
} from '@haulwatt/domain';
import { type WallClock, workingDays } from '../routes/route-days.js';
import { sum } from '../routes/sum.js';
import { type ChargingSession, chargingSessions } from './charging-sessions.js';
import type { FleetWeeks } from './common-weeks.js';
import { type Journey, moved, type Stop, stopsOf } from './journeys.js';
import { stayChargingOf, tourSessions } from './tour-sessions.js';

/** How long a truck is taken to stand after its last tour in the logs. */
const LAST_REST_SECONDS = 12 * 3600;

/** A route or a tour driven on batteries, laid on the common weeks. */
export interface ElectricWork {
  readonly km: number;
  readonly usedKwh: number;
  readonly workingDays: number;
  /** At stations and depots. They start by the wall clock of the common weeks. */
  readonly sessions: readonly ChargingSession[];
  /** Whether a charger at base puts back what the sessions do not. */
  readonly hasBase: boolean;
  readonly journeys: readonly Journey[];
}

export interface Setting extends Pick<FleetWeeks, 'shiftsOf'> {
  readonly clock: WallClock;
  readonly fleet: number;
  readonly depots: ReadonlySet<number>;
}

/** Tours are laid on the common weeks before they are dispatched, so that no electric truck drives two at once. */
export function electricWork(
  fleet: Fleet,
  stations: readonly number[],
  rule: ReplayRule,
  powerKw: number,
  setting: Setting,
): ElectricWork[] {
  const chargers = chargersOf(fleet, stations);
  if (rule.kind !== 'tours') {
    const stationKw = rule.kind === 'timed' ? rule.stationKw : undefined;
    const electric = replayFleet(fleet, stations, rule).pools.flatMap((pool) => pool.electricTrucks);
    return electric.map((truck) => {
      const sessions = chargingSessions(truck, chargers, powerKw, stationKw);
      const stays = sessions.map(({ visit, site, energyKwh, addedMinutes }) => ({
        visit,
        minutes: (60 * energyKwh) / (stationKw?.[site] ?? powerKw) - addedMinutes,
      }));
      return routeWork(truck, sessions, stays, DEFAULTS.extraMinutes, setting);
    });
  }
  const rosters = (pool: Pool): readonly (readonly DrivenTour[])[] =>
    dispatchPool(pool, chargers, electricCountOf(pool, rule.electricTrucks), rule).rosters;
  return poolsOf(fleet).flatMap((pool) => {
    if (electricCountOf(pool, rule.electricTrucks) === 0) return [];
    const { base } = pool;
    if (base === null) {
      return rosters(pool)
        .flat()
        .map((tour) => {
          const sessions = tourSessions(tour);
          const stays = rule.rulesVersion === 1 ? [] : stayChargingOf(tour, sessions);
          return routeWork(tour.truck, sessions, stays, rule.extraMinutes, setting);
        });
    }
    return rosters(laidPool(pool, setting)).flatMap((roster) =>
      roster.map((tour, place) => {
        const nextAt = roster[place + 1]?.startsAt ?? Math.max(tour.readyAt, tour.endsAt + LAST_REST_SECONDS);
        return tourWork(tour, base, nextAt, setting);
      }),
    );
  });
}

function routeWork(
  truck: Truck,
  sessions: readonly ChargingSession[],
  stays: readonly StayCharging[],
  extraMinutes: number,
  { clock, shiftsOf, fleet, depots }: Setting,
): ElectricWork {
  const logged = workingDays(truck, clock);
  const days = logged
    .filter((day) => truckKm(day) > 0)
    .flatMap((day) => shiftsOf(truck, leavesAt(day, 0)).map(() => day));
  const km = sum(days, truckKm);
  const stops = stopsOf(truck, 0, sessions, depots);
  const batteryKwh = truck.rangeKm * consumptionOf(truck);
  let [lastVisit, next] = [0, 0];
  const journeys = logged.flatMap((day) => {
    const firstVisit = lastVisit;
    lastVisit += day.legKm.length;
    const byShift = new Map<number, Stop[]>();
    for (; (sessions[next]?.visit ?? Number.POSITIVE_INFINITY) <= lastVisit; next++) {
      const stop = stops[next] as Stop;
      for (const shift of shiftsOf(truck, stop.plannedAt)) {
        byShift.set(shift, [...(byShift.get(shift) ?? []), moved(stop, clock(stop.plannedAt) + shift)]);
      }
    }
    const allowed = byShift.size === 0 ? 0 : dayAllowance(day, firstVisit, stays, extraMinutes);
    return [...byShift.values()].map((laid) => ({ fleet, batteryKwh, allowedMinutes: allowed, stops: laid }));
  });
  return {
    km,
    usedKwh: km * consumptionOf(truck),
    workingDays: days.length,
    sessions: sessions.flatMap((session) =>
      shiftsOf(truck, session.startsAt).map((shift) => ({ ...session, startsAt: clock(session.startsAt) + shift })),
    ),
    hasBase: false,
    journeys,
  };
}

/**
 * What a tour of that day would be allowed, less the minutes of its legal breaks that it spends charging during stays.
 * The stays are those of the whole route, in which the day starts at `firstVisit`.
 */
function dayAllowance(day: Truck, firstVisit: number, stays: readonly StayCharging[], extraMinutes: number): number {
  const [tour] = toursOf({ arrivesAt: [], dwellMinutes: [], ...day }, null);
  if (tour === undefined) return extraMinutes;
  const inDay = stays
    .filter(({ visit }) => visit > firstVisit && visit <= firstVisit + tour.toVisit)
    .map(({ visit, minutes }) => ({ visit: visit - firstVisit, minutes }));
  return allowedMinutes(tour, { extraMinutes }) - breakMinutesUsed(tour, inDay);
}

function laidPool(pool: Pool, { clock, shiftsOf }: Setting): Pool {
  const tours = pool.tours.flatMap((tour) =>
    shiftsOf(tour.truck, tour.startsAt).map((shift) => ({
      ...tour,
      startsAt: clock(tour.startsAt) + shift,
      endsAt: clock(tour.endsAt) + shift,
    })),
  );
  return { ...pool, tours: tours.sort((a, b) => a.startsAt - b.startsAt) };
}

/** Its journey ends with the charge at base, which may last until the truck's next tour. */
function tourWork(laid: DrivenTour, base: number, nextAt: number, { clock, fleet, depots }: Setting): ElectricWork {
  const { truck, fromVisit, toVisit, endsAt } = laid;
  const shift = Math.round(laid.startsAt - clock(leavesAt(truck, fromVisit)));
  const usedKwh = laid.km * consumptionOf(truck);
  const sessions = tourSessions(laid);
  const energyKwh = Math.max(0, usedKwh - sum(sessions, (session) => session.energyKwh));
  const home = { visit: toVisit, site: base, startsAt: 0, energyKwh, addedMinutes: 0, isAtBase: true };
  const stops = stopsOf(truck, fromVisit, [...sessions, home], depots).map((stop, place) =>
    place < sessions.length
      ? moved(stop, clock(stop.plannedAt) + shift)
      : { ...stop, arrivesAt: endsAt, plannedAt: endsAt, dwellSeconds: nextAt - endsAt, isRest: true },
  );
  const batteryKwh = truck.rangeKm * consumptionOf(truck);
  return {
    km: laid.km,
    usedKwh,
    workingDays: laid.workingDays,
    sessions: sessions
      .filter(({ isAtBase }) => !isAtBase)
      .map((session) => ({ ...session, startsAt: clock(session.startsAt) + shift })),
    hasBase: true,
    journeys: [{ fleet, batteryKwh, allowedMinutes: laid.drive.allowedMinutes, stops }],
  };
}
