// What single chargers, trucks and stations cost at a price list.
import type { StationKind } from '../business/account.js';
import type { Prices } from './prices.js';

/** Interpolates between the three listed chargers. Beyond them, the price is proportional to the power. */
export function chargerEur(powerKw: number, prices: Prices): number {
  const { charger100KwEur: small, charger350KwEur: medium, charger1000KwEur: large } = prices;
  if (powerKw <= 100) return (small * powerKw) / 100;
  if (powerKw <= 350) return small + ((medium - small) * (powerKw - 100)) / 250;
  return powerKw <= 1000 ? medium + ((large - medium) * (powerKw - 350)) / 650 : (large * powerKw) / 1000;
}

/** What an electric truck of this price and its base charger cost more than a diesel truck. It is never below 0. */
export function truckPremiumEur(priceEur: number, baseKw: number, prices: Prices): number {
  return Math.max(0, priceEur - prices.dieselTruckEur + baseKw * prices.restChargerEurPerKw);
}

/** The yearly payment that repays one euro with its interest over so many years. */
export function annuity(years: number, interest: number): number {
  return interest === 0 ? 1 / years : interest / (1 - (1 + interest) ** -years);
}

/** What a station has cost the operators so far, and what it costs them to run, apart from its electricity. */
export interface StationCosts {
  readonly sitesEur: number;
  readonly chargersEur: number;
  readonly gridEur: number;
  readonly upkeepEurAYear: number;
  readonly gridFeeEurAYear: number;
}

/** What is installed at a station. */
export interface Installation {
  /** The price of all its fast chargers, including those that stronger ones have replaced. */
  readonly chargersEur: number;
  readonly restChargers: number;
  readonly restChargerKw: number;
  readonly gridKw: number;
}

/** If a station stood before the plan, its civil works, its connection and the chargers that it lists are paid for. */
export function stationCosts(
  site: { readonly costEur?: number; readonly chargers?: number },
  kind: StationKind,
  has: Installation,
  prices: Prices,
): StationCosts {
  if (kind === 'public') return { sitesEur: 0, chargersEur: 0, gridEur: 0, upkeepEurAYear: 0, gridFeeEurAYear: 0 };
  const chargersEur = has.chargersEur + has.restChargers * has.restChargerKw * prices.restChargerEurPerKw;
  const isNew = kind === 'new';
  return {
    sitesEur: isNew ? (site.costEur ?? prices.siteEur) : 0,
    chargersEur: isNew || site.chargers === undefined ? chargersEur : 0,
    gridEur: isNew ? prices.gridConnectionEur + has.gridKw * prices.gridEurPerKw : 0,
    upkeepEurAYear: chargersEur * prices.chargerUpkeep,
    gridFeeEurAYear: has.gridKw * prices.gridFeeEurPerKwYear,
  };
}
