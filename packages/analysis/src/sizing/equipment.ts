import type { Prices } from '@haulwatt/domain';

/** What stands at a station, or at an operator's own place. Nothing is taken down in a later phase. */
export interface Equipment {
  readonly chargers: number;
  readonly chargerKw: number;
  /** All that its fast chargers have cost, those that stronger ones replaced included. */
  readonly chargersEur: number;
  readonly restChargers: number;
  readonly restChargerKw: number;
  readonly gridKw: number;
}

export const NOTHING: Equipment = {
  chargers: 0,
  chargerKw: 0,
  chargersEur: 0,
  restChargers: 0,
  restChargerKw: 0,
  gridKw: 0,
};

/** Between the three prices in a straight line, and beyond them by the kW. */
export function chargerEur(powerKw: number, prices: Prices): number {
  const { charger100KwEur: small, charger350KwEur: medium, charger1000KwEur: large } = prices;
  if (powerKw <= 100) return (small * powerKw) / 100;
  if (powerKw <= 350) return small + ((medium - small) * (powerKw - 100)) / 250;
  return powerKw <= 1000 ? medium + ((large - medium) * (powerKw - 350)) / 650 : (large * powerKw) / 1000;
}

export function withChargers(before: Equipment, chargers: number, chargerKw: number, prices: Prices): Equipment {
  const bought = chargers - (chargerKw === before.chargerKw ? before.chargers : 0);
  return { ...before, chargers, chargerKw, chargersEur: before.chargersEur + bought * chargerEur(chargerKw, prices) };
}

export function restChargersKw({ restChargers, restChargerKw }: Equipment): number {
  return restChargers * restChargerKw;
}

/** The yearly payment that repays one euro with its interest over so many years. */
export function annuity(years: number, interest: number): number {
  return interest === 0 ? 1 / years : interest / (1 - (1 + interest) ** -years);
}
