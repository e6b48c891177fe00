import { z } from 'zod';
import { priceSchemaOf } from './prices/prices.js';

/** What a site may state of its chargers. Sizing chooses whatever is left out. */
export interface SiteCharging {
  readonly chargers?: number;
  /** Of each charger. */
  readonly chargerKw?: number;
  /** The most that all chargers at the site may draw together. */
  readonly gridCapKw?: number;
  /** The cap after the connection has been enlarged, if that is on offer. A plan for savings decides whether to. */
  readonly gridUpgradeKw?: number;
  /** The price of that larger connection. By default it is the price of a new grid connection. */
  readonly gridUpgradeEur?: number;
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
  gridUpgradeKw: powerKw.optional(),
  gridUpgradeEur: z.number().min(0).max(1e9).optional(),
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
export function chargingOf(site: SiteCharging): SiteCharging {
  const names = siteChargingSchema.keyof().options;
  return Object.fromEntries(names.flatMap((name) => (site[name] === undefined ? [] : [[name, site[name]]])));
}

/** What is wrong with the larger connection that a site states, as the end of a sentence about the site. */
export function gridUpgradeFault({ gridCapKw, gridUpgradeKw, gridUpgradeEur }: SiteCharging): string | undefined {
  if (gridUpgradeKw === undefined) {
    return gridUpgradeEur === undefined ? undefined : 'has a price for a larger grid connection, but not its power';
  }
  if (gridCapKw === undefined) return 'has a larger grid connection, but no grid cap for the present one';
  return gridUpgradeKw > gridCapKw
    ? undefined
    : `has a larger grid connection of ${gridUpgradeKw} kW, which is not above its grid cap of ${gridCapKw} kW`;
}

/** The sites with the caps that they have once these of them have their larger connections. */
export function withGridUpgrades<Site extends SiteCharging>(
  sites: readonly Site[],
  upgraded: readonly number[] = [],
): Site[] {
  return sites.map((site, index) =>
    upgraded.includes(index) ? { ...site, gridCapKw: site.gridUpgradeKw ?? site.gridCapKw } : site,
  );
}
