// A site, a charger and a truck can each be priced with one setting, such as --truck-cost. These settings are
// shorthand for entries of the price list.
import type { PriceName } from './assumptions.js';
import type { Prices } from './prices.js';
import { chargerEur } from './unit-costs.js';

export const COST_FLAGS = ['siteCostEur', 'chargerCostEur', 'truckCostEur'] as const;

export type CostFlag = (typeof COST_FLAGS)[number];
export type CostFlags = Readonly<Record<CostFlag, number>>;

/** The values that releases 0.1.0 and 0.2.0 stored where the user gave none. */
export const RELEASED_PLACEHOLDERS: CostFlags = {
  siteCostEur: 250_000,
  chargerCostEur: 300_000,
  truckCostEur: 180_000,
};

const CHARGERS = ['charger100KwEur', 'charger350KwEur', 'charger1000KwEur'] as const;

/** The entries of the price list that price the same thing as the setting. If one is given, it replaces the setting. */
export function pricesBehind(flag: CostFlag, chargerKw: number): PriceName[] {
  if (flag === 'siteCostEur') return ['siteEur'];
  if (flag === 'truckCostEur') return ['electricTruckEur'];
  const isUsed = [chargerKw < 350, chargerKw > 100 && chargerKw < 1000, chargerKw > 350];
  return CHARGERS.filter((_, index) => isUsed[index]);
}

/** The prices that the settings stand for. `others` is the price list without the settings. */
export function pricesOfFlags(
  { siteCostEur, chargerCostEur, truckCostEur }: Partial<CostFlags>,
  { chargerKw, baseKw }: { readonly chargerKw: number; readonly baseKw: number },
  others: Prices,
): Partial<Prices> {
  const prices: { -readonly [Name in PriceName]?: number } = { siteEur: siteCostEur };
  if (chargerCostEur !== undefined) {
    // Chargers of other powers keep their proportion to the one that was priced.
    for (const name of CHARGERS) prices[name] = (others[name] * chargerCostEur) / chargerEur(chargerKw, others);
  }
  if (truckCostEur !== undefined) {
    // The setting includes the base charger, which has a price of its own in the list.
    prices.electricTruckEur = others.dieselTruckEur + Math.max(0, truckCostEur - baseKw * others.restChargerEurPerKw);
  }
  return prices;
}
