import {
  type ChargingRule,
  chargersOf,
  consumptionOf,
  type DrivenTour,
  dispatchPool,
  electricCountOf,
  type Fleet,
  type Pool,
  poolsOf,
  type Truck,
  truckKm,
} from '@haulwatt/domain';
import { electricTrucksOf } from '../replay/electric-trucks.js';
import type { TourRule } from '../replay/replay-rule.js';
import { leavesAt, type WallClock, workingDays } from '../routes/route-days.js';
import { sum } from '../routes/sum.js';
import { type ChargingSession, chargingSessions } from './charging-sessions.js';
import type { FleetWeeks } from './common-weeks.js';
import { tourSessions } from './tour-sessions.js';

/** A route or a tour driven on batteries, laid on the common weeks. */
export interface ElectricWork {
  readonly km: number;
  readonly usedKwh: number;
  readonly workingDays: number;
  /** They start by the wall clock of the common weeks. */
  readonly sessions: readonly ChargingSession[];
  /** Whether a charger at base puts back what the sessions do not. */
  readonly hasBase: boolean;
}

export interface Calendar extends Pick<FleetWeeks, 'shiftsOf'> {
  readonly clock: WallClock;
}

export function workByTrucks(
  fleet: Fleet,
  stations: readonly number[],
  rule: ChargingRule,
  powerKw: number,
  calendar: Calendar,
): ElectricWork[] {
  const chargers = chargersOf(fleet, stations);
  return electricTrucksOf(fleet, stations, rule).map((truck) =>
    routeWork(truck, chargingSessions(truck, chargers, powerKw), calendar),
  );
}

/** Tours are laid on the common weeks before they are dispatched, so that no electric truck drives two at once. */
export function workByTours(
  fleet: Fleet,
  stations: readonly number[],
  rule: TourRule,
  calendar: Calendar,
): ElectricWork[] {
  const chargers = chargersOf(fleet, stations);
  const rostered = (pool: Pool): DrivenTour[] =>
    dispatchPool(pool, chargers, electricCountOf(pool, rule.electricTrucks), rule).rosters.flat();
  return poolsOf(fleet).flatMap((pool) =>
    pool.base === null
      ? rostered(pool).map((tour) => routeWork(tour.truck, tourSessions(tour), calendar))
      : rostered(laidPool(pool, calendar)).map((tour) => tourWork(tour, calendar)),
  );
}

function routeWork(truck: Truck, sessions: readonly ChargingSession[], { clock, shiftsOf }: Calendar): ElectricWork {
  const days = workingDays(truck, clock)
    .filter((day) => truckKm(day) > 0)
    .flatMap((day) => shiftsOf(truck, leavesAt(day, 0)).map(() => day));
  const km = sum(days, truckKm);
  return {
    km,
    usedKwh: km * consumptionOf(truck),
    workingDays: days.length,
    sessions: sessions.flatMap((session) =>
      shiftsOf(truck, session.startsAt).map((shift) => ({ ...session, startsAt: clock(session.startsAt) + shift })),
    ),
    hasBase: false,
  };
}

function laidPool(pool: Pool, { clock, shiftsOf }: Calendar): Pool {
  const tours = pool.tours.flatMap((tour) =>
    shiftsOf(tour.truck, tour.startsAt).map((shift) => ({
      ...tour,
      startsAt: clock(tour.startsAt) + shift,
      endsAt: clock(tour.endsAt) + shift,
    })),
  );
  return { ...pool, tours: tours.sort((a, b) => a.startsAt - b.startsAt) };
}

function tourWork(laid: DrivenTour, { clock }: Calendar): ElectricWork {
  const shift = Math.round(laid.startsAt - clock(leavesAt(laid.truck, laid.fromVisit)));
  return {
    km: laid.km,
    usedKwh: laid.km * consumptionOf(laid.truck),
    workingDays: laid.workingDays,
    sessions: tourSessions(laid).map((session) => ({ ...session, startsAt: clock(session.startsAt) + shift })),
    hasBase: true,
  };
}
