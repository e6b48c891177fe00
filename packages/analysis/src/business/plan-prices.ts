import { parsePrices, type ScenarioSettings, type StatedPrice, scenarioOf } from '@haulwatt/domain';

/** The price list of a plan, with any later prices on top. It is the released way to read `scenarioOf`'s prices. */
export function planPrices(
  request: ScenarioSettings,
  chargerKw: number,
  { prices, chargerCostEur }: { readonly prices?: unknown; readonly chargerCostEur?: number },
): StatedPrice[] {
  return [...scenarioOf(request, { prices: parsePrices(prices ?? {}), chargerKw, chargerCostEur }).assumptions];
}
