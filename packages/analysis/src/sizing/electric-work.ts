import type { FleetWeeks } from '@haulwatt/domain';
import {
  allowedMinutes,
  breakMinutesUsed,
  chargersOf,
  consumptionOf,
  DEFAULTS,
  type DispatchedPool,
  type DrivenTour,
  dispatchNamed,
  electricCountOf,
  electricTruckOf,
  type Fleet,
  leavesAt,
  type Pool,
  poolsUnder,
  type ReplayRule,
  replayFleet,
  type StayCharging,
  type Tour,
  type Truck,
  toursOf,
  truckKm,
  type WallClock,
  workingDays,
} from '@haulwatt/domain';
import { sum } from '../routes/sum.js';
import { type ChargingSession, chargingSessions } from './charging-sessions.js';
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
      return routeWork({ truck }, sessions, stays, DEFAULTS.extraMinutes, setting);
    });
  }
  const dispatched = (pool: Pool): DispatchedPool => dispatchNamed(fleet, pool, chargers, rule.electricTrucks, rule);
  return poolsUnder(fleet, rule).flatMap((pool) => {
    if (electricCountOf(pool, rule.electricTrucks) === 0) return [];
    const { base } = pool;
    if (base === null) {
      return dispatched(pool)
        .rosters.flat()
        .map((tour) => {
          const sessions = tourSessions(tour);
          const stays = rule.rulesVersion === 1 ? [] : stayChargingOf(tour, sessions);
          return routeWork(tour, sessions, stays, rule.extraMinutes, setting);
        });
    }
    // Stored rosters are for the tours as logged. They hold on the common weeks unless some tours are repeated there.
    const laid = laidOut(pool.tours, setting);
    const rosters =
      rule.mixed !== undefined && laid.length === pool.tours.length
        ? dispatched(pool).rosters.map((roster) => laidOut(roster, setting))
        : dispatched({ ...pool, tours: laid }).rosters;
    return rosters.flatMap((roster) =>
      roster.map((tour, place) => {
        const restsUntil = Math.max(tour.readyAt, tour.endsAt + LAST_REST_SECONDS);
        return tourWork(tour, base, roster[place + 1]?.startsAt ?? restsUntil, setting);
      }),
    );
  });
}

function batteryOf(
  driven: Pick<DrivenTour, 'truck' | 'vehicle'>,
): Pick<Journey, 'batteryKwh' | 'maxChargeKw' | 'baseKw'> {
  const truck = electricTruckOf(driven);
  const { vehicle } = driven;
  return {
    batteryKwh: truck.rangeKm * consumptionOf(truck),
    ...(vehicle && { maxChargeKw: vehicle.type.maxChargeKw, baseKw: vehicle.rules.baseKw }),
  };
}

function routeWork(
  driven: Pick<DrivenTour, 'truck' | 'vehicle'>,
  sessions: readonly ChargingSession[],
  stays: readonly StayCharging[],
  extraMinutes: number,
  { clock, shiftsOf, fleet, depots }: Setting,
): ElectricWork {
  const { truck } = driven;
  const electric = electricTruckOf(driven);
  const logged = workingDays(truck, clock);
  const days = logged
    .filter((day) => truckKm(day) > 0)
    .flatMap((day) => shiftsOf(truck, leavesAt(day, 0)).map(() => day));
  const km = sum(days, truckKm);
  const stops = stopsOf(electric, 0, sessions, depots);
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
    return [...byShift.values()].map((laid) => ({ fleet, ...batteryOf(driven), allowedMinutes: allowed, stops: laid }));
  });
  return {
    km,
    usedKwh: km * consumptionOf(electric),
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

/** The tours on the common weeks, each as often as it counts, in the order of their starts. */
function laidOut<Each extends Tour & { readonly readyAt?: number }>(
  tours: readonly Each[],
  { clock, shiftsOf }: Setting,
): Each[] {
  const laid = tours.flatMap((tour) =>
    shiftsOf(tour.truck, tour.startsAt).map((shift) => {
      const [startsAt, endsAt] = [clock(tour.startsAt) + shift, clock(tour.endsAt) + shift];
      return { ...tour, startsAt, endsAt, readyAt: endsAt + (tour.readyAt ?? tour.endsAt) - tour.endsAt };
    }),
  );
  return laid.sort((a, b) => a.startsAt - b.startsAt);
}

/** Its journey ends with the charge at base, which may last until the truck's next tour. */
function tourWork(laid: DrivenTour, base: number, nextAt: number, { clock, fleet, depots }: Setting): ElectricWork {
  const { fromVisit, toVisit, endsAt } = laid;
  const truck = electricTruckOf(laid);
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
  return {
    km: laid.km,
    usedKwh,
    workingDays: laid.workingDays,
    sessions: sessions
      .filter(({ isAtBase }) => !isAtBase)
      .map((session) => ({ ...session, startsAt: clock(session.startsAt) + shift })),
    hasBase: true,
    journeys: [{ fleet, ...batteryOf(laid), allowedMinutes: laid.drive.allowedMinutes, stops }],
  };
}
