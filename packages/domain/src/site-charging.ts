import { z } from 'zod';
import { priceSchemaOf } from './prices/prices.js';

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

/** The power of each charger in kW, by site index, for the sites that state their own. */
export type StationPowers = Readonly<Record<string, number>>;

export const stationPowersSchema = z.record(z.string(), powerKw);

/** Undefined if no site states the power of its chargers. */
export function stationPowersOf(sites: readonly SiteCharging[]): StationPowers | undefined {
  const stated = sites.flatMap(({ chargerKw }, site) => (chargerKw === undefined ? [] : [[site, chargerKw] as const]));
  return stated.length === 0 ? undefined : Object.fromEntries(stated);
}

/** Those fields alone, and only the ones that are stated. */
export function chargingOf({ chargers, chargerKw, gridCapKw, priceEurPerKwh }: SiteCharging): SiteCharging {
  const stated = Object.entries({ chargers, chargerKw, gridCapKw, priceEurPerKwh });
  return Object.fromEntries(stated.filter(([, value]) => value !== undefined));
}
