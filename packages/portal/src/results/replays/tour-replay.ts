import type { Place } from '@haulwatt/db';
import {
  consumptionOf,
  type DieselReason,
  dieselReason,
  driveTour,
  kmPerMinute,
  type Pool,
  readyAt,
  type Stretch,
  type Tour,
  type TourCharge,
  type TourRules,
} from '@haulwatt/domain';
import { kmBetween } from '@haulwatt/domain/distance';
import { placeAt } from '../../fleet-data/networks/places.js';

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
  readonly dieselReason: DieselReason | null;
  readonly startsAt: Date;
  readonly endsAt: Date;
  readonly readyAt: Date;
  readonly farthestSite: Place | null;
  readonly addedMinutes: number | null;
  readonly allowedMinutes: number;
  readonly baseKwh: number | null;
  readonly stops: readonly ChargingStop[];
  readonly flatStretch: { readonly from: Place | null; readonly to: Place | null; readonly km: number } | null;
}

/** What a phase gives one pool. */
export interface PoolSetting {
  readonly sites: readonly Place[];
  readonly chargers: ReadonlySet<number>;
  readonly depotSites: readonly number[];
  readonly rules: TourRules;
  readonly electricTruckCount: number;
  electricTruckOf(tour: Tour): number | null;
}

const moment = (seconds: number): Date => new Date(Math.round(seconds) * 1000);

export function replayTour(tour: Tour, pool: Pool, setting: PoolSetting): ReplayedTour {
  const { truck, km, workingDays, fromVisit, toVisit } = tour;
  const drive = driveTour(tour, pool, setting.chargers, setting.rules);
  const electricTruck = setting.electricTruckOf(tour);
  const comesHome = drive.runsFlat === undefined;
  return {
    km,
    workingDays,
    fromVisit,
    toVisit,
    electricTruck,
    truckName: truck.id,
    dieselReason: electricTruck === null ? dieselReason(drive, setting.electricTruckCount) : null,
    startsAt: moment(tour.startsAt),
    endsAt: moment(tour.endsAt),
    readyAt: moment(readyAt(tour, pool, setting.rules)),
    farthestSite: farthestSite(tour, setting.sites),
    addedMinutes: comesHome ? drive.addedMinutes : null,
    allowedMinutes: drive.allowedMinutes,
    baseKwh: comesHome && pool.base !== null ? (pool.rangeKm - drive.leftKm) * consumptionOf(truck) : null,
    stops: drive.charges.map((charge) => chargingStop(tour, pool, charge, setting)),
    flatStretch: drive.runsFlat === undefined ? null : placed(tour, drive.runsFlat, setting.sites),
  };
}

function chargingStop({ truck }: Tour, pool: Pool, charge: TourCharge, setting: PoolSetting): ChargingStop {
  const { visit, site, from, freeKm, boughtKm, addedMinutes } = charge;
  const { baseKw, chargerKw } = setting.rules;
  const standingKw = Math.max(from === 'station' ? chargerKw : 0, site === pool.base ? baseKw : 0);
  return {
    site: placeAt(setting.sites, site),
    kind: from === 'station' && setting.depotSites.includes(site) ? 'depot' : from,
    arrivesAt: moment(truck.arrivesAt?.[visit] ?? 0),
    minutes: freeKm / kmPerMinute(truck, standingKw) + addedMinutes,
    addedMinutes,
    kwh: (freeKm + boughtKm) * consumptionOf(truck),
  };
}

function placed({ truck }: Tour, { from, to, km }: Stretch, sites: readonly Place[]): ReplayedTour['flatStretch'] {
  const placeOfVisit = (visit: number): Place | null => {
    const site = truck.route[visit];
    return site == null ? null : placeAt(sites, site);
  };
  return { from: placeOfVisit(from), to: placeOfVisit(to), km };
}

/** From the tour's first site. It is what a dispatcher would call the tour by. */
function farthestSite({ truck, fromVisit, toVisit }: Tour, sites: readonly Place[]): Place | null {
  const visited = [...new Set(truck.route.slice(fromVisit, toVisit + 1))];
  const [first, ...others] = visited.flatMap((site) => (site === null ? [] : placeAt(sites, site)));
  if (first === undefined || others.length === 0) return null;
  return others.reduce((far, site) => (kmBetween(first, site) > kmBetween(first, far) ? site : far));
}
