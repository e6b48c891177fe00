import { driveTour, type Pool, TOLERANCE_KM, type TourRules } from '@haulwatt/domain';
import { roughKm, type ShownRoute } from '../../core/access/visible-routes.js';

export interface Battery {
  readonly onArrivalKm: readonly number[];
  readonly onDepartureKm: readonly number[];
  readonly completes: boolean;
}

/** The range left at each visit, were an electric truck to drive every tour of a pool of this one truck, each from full. */
export function batteryByTours(
  { truck, moved }: ShownRoute,
  pool: Pool,
  chargers: ReadonlySet<number>,
  rules: TourRules,
): Battery {
  const onArrivalKm = truck.route.map(() => pool.rangeKm);
  const onDepartureKm = [...onArrivalKm];
  let completes = true;
  for (const tour of pool.tours) {
    const { charges, isDrivable, runsFlat } = driveTour(tour, pool, chargers, rules);
    const isRough = charges.some(({ visit }) => moved.has(visit));
    const takenKm = new Map(
      charges.map(({ visit, freeKm, boughtKm }) => [visit, isRough ? roughKm(freeKm + boughtKm) : freeKm + boughtKm]),
    );
    completes &&= isDrivable;
    let leftKm = pool.rangeKm;
    onDepartureKm[tour.fromVisit] = leftKm;
    for (let visit = tour.fromVisit + 1; visit <= tour.toVisit; visit++) {
      leftKm -= truck.legKm[visit - 1] ?? 0;
      // A truck that buys just enough arrives empty, and neither rounding nor a moved station may strand it.
      if (Math.abs(leftKm) <= TOLERANCE_KM || (leftKm < 0 && runsFlat === undefined)) leftKm = 0;
      onArrivalKm[visit] = leftKm;
      leftKm = Math.min(pool.rangeKm, leftKm + (takenKm.get(visit) ?? 0));
      onDepartureKm[visit] = leftKm;
    }
  }
  return { onArrivalKm, onDepartureKm, completes };
}
