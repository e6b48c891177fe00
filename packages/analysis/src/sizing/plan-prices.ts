import {
  DEFAULTS,
  type Prices,
  parsePrices,
  pricesOf,
  type SolveRequest,
  type StatedPrice,
  tourSettingsOf,
  USUAL_PRICES,
  withPrices,
} from '@haulwatt/domain';
import { chargerEur } from './equipment.js';

type Settings = Pick<SolveRequest, 'model' | 'tours'> & Partial<Pick<SolveRequest, 'siteCostEur'>>;

export interface GivenPrices {
  readonly prices?: unknown;
  /** Of a charger of the plan's power, in place of the plan's own. */
  readonly chargerCostEur?: number;
}

/** The usual prices, then those that the plan was given in place of its placeholders, then those given now. */
export function planPrices(
  request: Settings,
  chargerKw: number,
  { prices, chargerCostEur }: GivenPrices,
): StatedPrice[] {
  const given = parsePrices(prices ?? {});
  const tours = tourSettingsOf(request);
  const usual = pricesOf(USUAL_PRICES);
  const own: { -readonly [Name in keyof Prices]?: number } = { siteEur: request.siteCostEur };
  const quotedEur =
    chargerCostEur ?? (tours?.chargerCostEur === DEFAULTS.chargerCostEur ? undefined : tours?.chargerCostEur);
  if (quotedEur !== undefined) {
    for (const name of ['charger100KwEur', 'charger350KwEur', 'charger1000KwEur'] as const) {
      own[name] = (usual[name] * quotedEur) / chargerEur(chargerKw, usual);
    }
  }
  if (tours !== undefined && tours.truckCostEur !== DEFAULTS.truckCostEur) {
    // The plan's premium includes the charger at base, which has a line of its own here.
    const { dieselTruckEur, restChargerEurPerKw } = { ...usual, ...given };
    own.electricTruckEur = dieselTruckEur + Math.max(0, tours.truckCostEur - tours.baseKw * restChargerEurPerKw);
  }
  return withPrices(withPrices(USUAL_PRICES, own, "From the plan's settings"), given, 'Given');
}
