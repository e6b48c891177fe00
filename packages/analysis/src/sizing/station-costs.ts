import type { Prices, Site, StationKind } from '@haulwatt/domain';
import { type Equipment, restChargersKw } from './equipment.js';

/** What a station has cost the operators so far, and costs them to run, less its electricity. */
export interface StationCosts {
  readonly sitesEur: number;
  readonly chargersEur: number;
  readonly gridEur: number;
  readonly upkeepEurAYear: number;
  readonly gridFeeEurAYear: number;
}

export function kindOf(site: Site, wasBuilt: boolean): StationKind {
  if (site.status === 'existing') return 'public';
  return wasBuilt ? 'built' : 'new';
}

/** Where a station stood before the plan, its works, its connection and the chargers that it states are paid for. */
export function stationCosts(site: Site, kind: StationKind, has: Equipment, prices: Prices): StationCosts {
  if (kind === 'public') return { sitesEur: 0, chargersEur: 0, gridEur: 0, upkeepEurAYear: 0, gridFeeEurAYear: 0 };
  const chargersEur = has.chargersEur + restChargersKw(has) * prices.restChargerEurPerKw;
  const isNew = kind === 'new';
  return {
    sitesEur: isNew ? (site.costEur ?? prices.siteEur) : 0,
    chargersEur: isNew || site.chargers === undefined ? chargersEur : 0,
    gridEur: isNew ? prices.gridConnectionEur + has.gridKw * prices.gridEurPerKw : 0,
    upkeepEurAYear: chargersEur * prices.chargerUpkeep,
    gridFeeEurAYear: has.gridKw * prices.gridFeeEurPerKwYear,
  };
}

export function investmentOf({ sitesEur, chargersEur, gridEur }: StationCosts): number {
  return sitesEur + chargersEur + gridEur;
}
