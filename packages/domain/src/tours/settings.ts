import { z } from 'zod';
import { DEFAULTS } from '../defaults.js';

/** Of a charger's power, the part that reaches the battery on average, after taper and losses. */
export const CHARGING_EFFICIENCY = 0.85;

/** What it takes to turn off, plug in and get going again at a station that the truck would have passed. */
export const EXTRA_STOP_MINUTES = 8;

/** Regulation (EC) 561/2006. */
export const LEGAL_BREAK_MINUTES = 45;

export const tourSettingsSchema = z.object({
  /** What charging may add to each working day, besides the legal breaks. */
  extraMinutes: z.number().min(0).max(1440).default(DEFAULTS.extraMinutes),
  baseKw: z.number().positive().default(DEFAULTS.baseKw),
  chargerKw: z.number().positive().default(DEFAULTS.chargerKw),
  /** A station's first charger, on top of its site. */
  chargerCostEur: z.number().min(0).max(1e9).default(DEFAULTS.chargerCostEur),
  /** An electric truck's premium over a diesel, its base charger included. */
  truckCostEur: z.number().min(0).max(1e9).default(DEFAULTS.truckCostEur),
});

export type TourSettings = Readonly<z.output<typeof tourSettingsSchema>>;

/** The settings that decide what can be driven. */
export type TourRules = Pick<TourSettings, 'extraMinutes' | 'baseKw' | 'chargerKw'>;
