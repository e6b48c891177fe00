import { chargerEur, type Installation, type Prices } from '@haulwatt/domain';

/** What stands at a station, or at an operator's own place. Nothing is taken down in a later phase. */
export interface Equipment extends Installation {
  readonly chargers: number;
  readonly chargerKw: number;
}

export const NOTHING: Equipment = {
  chargers: 0,
  chargerKw: 0,
  chargersEur: 0,
  restChargers: 0,
  restChargerKw: 0,
  gridKw: 0,
};

export function withChargers(before: Equipment, chargers: number, chargerKw: number, prices: Prices): Equipment {
  const bought = chargers - (chargerKw === before.chargerKw ? before.chargers : 0);
  return { ...before, chargers, chargerKw, chargersEur: before.chargersEur + bought * chargerEur(chargerKw, prices) };
}

export function restChargersKw({ restChargers, restChargerKw }: Equipment): number {
  return restChargers * restChargerKw;
}
