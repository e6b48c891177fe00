import type { Place } from '@haulwatt/db';
import {
  consumptionOf,
  type DieselReason,
  type DrivenTour,
  electricTruckOf,
  kmPerMinute,
  type Stretch,
  type Tour,
  type TourCharge,
  type Truck,
  type TruckType,
} from '@haulwatt/domain';
import { kmBetween } from '@haulwatt/domain/distance';
import { isVeiled, roughKm, type ShownRoute, type ShownSites } from '../../core/access/visible-routes.js';

export interface ChargingStop {
  readonly site: Place;
  readonly kind: 'station' | 'depot' | 'base';
  readonly arrivesAt: Date;
  readonly minutes: number;
  readonly addedMinutes: number;
  readonly kwh: number;
}

/** A tour, who drives it, and how an electric truck fares or would fare on it. */
export interface ReplayedTour extends Pick<Tour, 'km' | 'workingDays' | 'fromVisit' | 'toVisit'> {
  readonly truckName: string;
  /** Which of the pool's electric trucks drives it, from 1. */
  readonly electricTruck: number | null;
  /** For savings: the type of that truck, or the type that a diesel tour is judged with. */
  readonly truckType: TruckType | null;
  readonly dieselReason: DieselReason | null;
  readonly startsAt: Date;
  readonly endsAt: Date;
  readonly readyAt: Date;
  readonly farthestSite: Place | null;
  readonly addedMinutes: number | null;
  readonly allowedMinutes: number;
  readonly baseKwh: number | null;
  readonly stops: readonly ChargingStop[];
  readonly flatStretch: {
    readonly from: Place | null;
    readonly to: Place | null;
    readonly km: number;
    readonly isApproximate: boolean;
  } | null;
}

/** A tour with the electric truck that drives it, numbered from 1, or the reason why a diesel does. */
export interface AssignedTour extends DrivenTour {
  readonly electricTruck?: number;
  readonly reason?: DieselReason;
}

/** Where a pool's tours are driven. */
export interface PoolSetting {
  readonly sites: ShownSites;
  readonly depotSites: readonly number[];
  readonly hasBase: boolean;
}

const moment = (seconds: number): Date => new Date(Math.round(seconds) * 1000);

/** The verdict is always that of the true route. Figures that would place an approximate station on it are rough. */
export function replayTour(tour: AssignedTour, route: ShownRoute, setting: PoolSetting): ReplayedTour {
  const { km, workingDays, fromVisit, toVisit, drive, electricTruck = null } = tour;
  const truck = electricTruckOf(tour);
  const comesHome = drive.runsFlat === undefined;
  const isRough = drive.charges.some(({ visit }) => route.moved.has(visit));
  const energy = (chargedKm: number): number => (isRough ? roughKm(chargedKm) : chargedKm) * consumptionOf(truck);
  const time = (minutes: number): number => (isRough ? Math.round(minutes) : minutes);
  return {
    km,
    workingDays,
    fromVisit: route.visits.indexOf(fromVisit),
    toVisit: route.visits.indexOf(toVisit),
    electricTruck,
    truckName: truck.id,
    truckType: tour.vehicle?.type ?? null,
    dieselReason: tour.reason ?? null,
    startsAt: moment(tour.startsAt),
    endsAt: moment(tour.endsAt),
    readyAt: moment(tour.readyAt),
    farthestSite: farthestSite(tour, setting.sites),
    addedMinutes: comesHome ? time(drive.addedMinutes) : null,
    allowedMinutes: time(drive.allowedMinutes),
    baseKwh:
      comesHome && setting.hasBase
        ? Math.min(energy(truck.rangeKm - drive.leftKm), truck.rangeKm * consumptionOf(truck))
        : null,
    stops: drive.charges.map((charge) =>
      chargingStop({ ...truck, arrivesAt: route.truck.arrivesAt }, charge, setting, { energy, time }),
    ),
    flatStretch: drive.runsFlat === undefined ? null : placed(tour, drive.runsFlat, setting.sites),
  };
}

/** How exactly a tour's charging is told. */
interface Figures {
  /** The kWh that give this range. */
  energy(km: number): number;
  time(minutes: number): number;
}

function chargingStop(truck: Truck, charge: TourCharge, setting: PoolSetting, { energy, time }: Figures): ChargingStop {
  const { visit, site, from, powerKw, freeKm, boughtKm, addedMinutes } = charge;
  const place = setting.sites[site];
  if (place == null) throw new RangeError(`Site ${site} has a charger, but is not shown.`);
  return {
    site: place,
    kind: from === 'station' && setting.depotSites.includes(site) ? 'depot' : from,
    arrivesAt: moment(truck.arrivesAt?.[visit] ?? 0),
    minutes: time(freeKm / kmPerMinute(truck, powerKw) + addedMinutes),
    addedMinutes: time(addedMinutes),
    kwh: energy(freeKm + boughtKm),
  };
}

function placed({ truck }: Tour, { from, to, km }: Stretch, sites: ShownSites): ReplayedTour['flatStretch'] {
  const [fromSite, toSite] = [truck.route[from] ?? null, truck.route[to] ?? null];
  const isApproximate = [fromSite, toSite].some((site) => site !== null && isVeiled(sites[site]));
  return {
    from: sites[fromSite ?? -1] ?? null,
    to: sites[toSite ?? -1] ?? null,
    km: isApproximate ? roughKm(km) : km,
    isApproximate,
  };
}

/** From the tour's first site. It is what a dispatcher would call the tour by. */
function farthestSite({ truck, fromVisit, toVisit }: Tour, sites: ShownSites): Place | null {
  const visited = [...new Set(truck.route.slice(fromVisit, toVisit + 1))];
  const [first, ...others] = visited.flatMap((site) => sites[site ?? -1] ?? []);
  if (first === undefined || others.length === 0) return null;
  return others.reduce((far, site) => (kmBetween(first, site) > kmBetween(first, far) ? site : far));
}
