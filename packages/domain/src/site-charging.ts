import { z } from 'zod';
import { priceSchemaOf } from './business/prices.js';

/** What a site may state of its chargers. Sizing chooses whatever is left out. */
export interface SiteCharging {
  readonly chargers?: number;
  /** Of each charger. */
  readonly chargerKw?: number;
  /** The most that all chargers at the site may draw together. */
  readonly gridCapKw?: number;
  /** What an existing station asks for its energy. */
  readonly priceEurPerKwh?: number;
}

export const MOST_CHARGERS = 1000;
export const SITE_POWER_KW = [10, 100_000] as const;

const KW = `expected kW, from ${SITE_POWER_KW[0]} to ${SITE_POWER_KW[1]}`;
const powerKw = z.number().min(SITE_POWER_KW[0], KW).max(SITE_POWER_KW[1], KW);

export const siteChargingSchema = z.object({
  chargers: z.int().min(1).max(MOST_CHARGERS).optional(),
  chargerKw: powerKw.optional(),
  gridCapKw: powerKw.optional(),
  priceEurPerKwh: priceSchemaOf('publicEurPerKwh').optional(),
});

/** Those fields alone, and only the ones that are stated. */
export function chargingOf({ chargers, chargerKw, gridCapKw, priceEurPerKwh }: SiteCharging): SiteCharging {
  const stated = Object.entries({ chargers, chargerKw, gridCapKw, priceEurPerKwh });
  return Object.fromEntries(stated.filter(([, value]) => value !== undefined));
}
