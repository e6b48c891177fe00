import { z } from 'zod';
import { DEFAULTS } from '../defaults.js';
import { stationPowersSchema } from '../site-charging.js';

/** Of a charger's power, the part that reaches the battery on average, after taper and losses. */
export const CHARGING_EFFICIENCY = 0.85;

/** What it takes to turn off, plug in and get going again at a station that the truck would have passed. */
export const EXTRA_STOP_MINUTES = 8;

/** Regulation (EC) 561/2006. */
export const LEGAL_BREAK_MINUTES = 45;

/** The settings that decide which tours can be driven. */
export const tourRulesSchema = z.object({
  /** What charging may add to each working day, besides the legal breaks. */
  extraMinutes: z.number().min(0).max(1440).default(DEFAULTS.extraMinutes),
  baseKw: z.number().positive().default(DEFAULTS.baseKw),
  /** The power of a station's chargers, unless `stationKw` has another for its site. */
  chargerKw: z.number().positive().default(DEFAULTS.chargerKw),
  /** A solve fills this in from the network's sites. */
  stationKw: stationPowersSchema.optional(),
  /**
   * A solve for savings fills this in with the price in EUR/kWh of each existing station, by site. Null stands for the
   * price list's price of public charging.
   */
  publicPrices: z.record(z.string(), z.number().min(0).nullable()).optional(),
  /**
   * Version 1 marks a plan of release 0.2.0, which keeps the rules that it was solved with: every station has
   * `chargerKw`, and charging during a legal break leaves the allowance whole.
   */
  rulesVersion: z.literal(1).optional(),
});

export const tourSettingsSchema = tourRulesSchema.extend({
  /** The price of a station's first charger, on top of its site. By default it comes from the price list. */
  chargerCostEur: z.number().min(0).max(1e9).optional(),
  /** An electric truck's premium over a diesel, with its base charger. By default it comes from the price list. */
  truckCostEur: z.number().min(0).max(1e9).optional(),
});

export type TourRules = Readonly<z.output<typeof tourRulesSchema>>;

export interface TourSettings extends TourRules {
  readonly chargerCostEur: number;
  readonly truckCostEur: number;
}
