import { type DieselReason, dispatch, type Fleet, type TourRule, type Truck } from '@haulwatt/domain';

/** Only a plan for savings has tours that stay diesel because they would cost more on batteries. */
type DieselKm = Record<Exclude<DieselReason, 'costsMore'>, number> & { costsMore?: number };

/** Who drives the tours of one truck's log. */
export interface TourOutlook {
  readonly count: number;
  readonly electricCount: number;
  readonly electricKm: number;
  /** By the reason why those tours stay diesel. */
  readonly dieselKm: Readonly<DieselKm>;
}

export function tourOutlooks(fleet: Fleet, stations: readonly number[], rule: TourRule): Map<Truck, TourOutlook> {
  const outlooks = new Map<Truck, TourOutlook>();
  for (const { pool, rosters, dieselTours } of dispatch(fleet, stations, rule.electricTrucks, rule)) {
    const rostered = rosters.flat();
    for (const truck of pool.trucks) {
      const electric = rostered.filter((tour) => tour.truck === truck);
      const diesel = dieselTours.filter((tour) => tour.truck === truck);
      const dieselKm: DieselKm = { runsFlat: 0, takesTooLong: 0, noElectricTruck: 0, electricTrucksBusy: 0 };
      for (const { reason, km } of diesel) dieselKm[reason] = (dieselKm[reason] ?? 0) + km;
      outlooks.set(truck, {
        count: electric.length + diesel.length,
        electricCount: electric.length,
        electricKm: electric.reduce((total, { km }) => total + km, 0),
        dieselKm,
      });
    }
  }
  return outlooks;
}
