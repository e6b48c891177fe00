import type { Truck } from '../../network.js';
import type { TruckType } from '../../prices/truck-types.js';
import type { Battery, Chargers } from '../charges.js';
import type { DrivenTour, Vehicle } from '../dispatched-pool.js';
import { driveTour, readyAt, type TourDrive } from '../drive-tour.js';
import type { TourRules } from '../settings.js';
import type { Tour } from '../tour.js';

export function vehicleOf(type: TruckType, depotKw: number, rules: TourRules): Vehicle {
  const held = (powerKw: number): number => Math.min(powerKw, type.maxChargeKw ?? powerKw);
  const stationKw = Object.entries(rules.stationKw ?? {}).map(([site, powerKw]) => [site, held(powerKw)]);
  const known = new Map<Truck, Truck>();
  return {
    type,
    rules: {
      extraMinutes: rules.extraMinutes,
      baseKw: held(depotKw),
      chargerKw: held(rules.chargerKw),
      stationKw: stationKw.length > 0 ? Object.fromEntries(stationKw) : undefined,
    },
    inPlaceOf(truck) {
      const typed = known.get(truck) ?? asType(truck, type);
      known.set(truck, typed);
      return typed;
    },
  };
}

function asType(truck: Truck, { rangeKm, consumptionKwhPerKm }: TruckType): Truck {
  const { rangeFactor = 1, consumptionFactor = 1 } = truck.conditions ?? {};
  return {
    ...truck,
    rangeKm: rangeKm * rangeFactor,
    ...(consumptionKwhPerKm !== undefined && { consumptionKwhPerKm: consumptionKwhPerKm * consumptionFactor }),
  };
}

/** The tour as if this vehicle had logged it. */
export function tourAs(tour: Tour, vehicle: Vehicle): Tour {
  const { fromVisit, toVisit, km, startsAt, endsAt, workingDays, legalBreaks } = tour;
  return { truck: vehicle.inPlaceOf(tour.truck), fromVisit, toVisit, km, startsAt, endsAt, workingDays, legalBreaks };
}

/** When the vehicle can start again after the tour. */
export function readyAtAs(tour: Tour, base: number | null, vehicle: Vehicle): number {
  const typed = tourAs(tour, vehicle);
  return readyAt(typed, { base, rangeKm: typed.truck.rangeKm }, vehicle.rules);
}

/** Drives a dispatched tour with the same electric truck and other chargers. */
export function driveAgain(tour: DrivenTour, pool: Battery, chargers: Chargers, rules: TourRules): TourDrive {
  if (tour.vehicle === undefined) return driveTour(tour, pool, chargers, rules);
  const typed = tourAs(tour, tour.vehicle);
  return driveTour(typed, { base: pool.base, rangeKm: typed.truck.rangeKm }, chargers, tour.vehicle.rules);
}
