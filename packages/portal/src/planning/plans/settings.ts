import { isDeepStrictEqual } from 'node:util';
import type { PlanSettings } from '@haulwatt/db';
import { type ChargingRule, DEFAULTS, INSTANT_CHARGING, METHODS, OBJECTIVES, STRATEGIES } from '@haulwatt/domain';
import { z } from 'zod';
import * as field from '../../core/input/fields.js';

/** The paper's model. */
export const DEFAULT_SETTINGS: PlanSettings = {
  strategy: 'stepwise',
  method: 'auto',
  objective: 'stations',
  charging: 'instant',
  chargerKw: DEFAULTS.chargerKw,
  siteCostEur: DEFAULTS.siteCostEur,
  rangeMargin: 0,
  preferTraffic: false,
  robust: false,
  timeLimitSeconds: DEFAULTS.timeLimitSeconds,
  seed: DEFAULTS.seed,
};

export const settingsChangeSchema = z
  .object({
    strategy: z.enum(STRATEGIES).nullish(),
    method: z.enum(METHODS).nullish(),
    objective: z.enum(OBJECTIVES).nullish(),
    charging: z.enum(['instant', 'timed']).nullish(),
    chargerKw: field.chargerKw.nullish(),
    siteCostEur: field.euros.nullish(),
    rangeMargin: field.fraction.lt(1).nullish(),
    preferTraffic: z.boolean().nullish(),
    robust: z.boolean().nullish(),
    timeLimitSeconds: field.timeLimitSeconds.nullish(),
    seed: z.int().nullish(),
  })
  .nullish()
  .transform((change): Partial<PlanSettings> => field.withoutNulls(change ?? {}));

/** A time limit only says how hard to try. */
export function askTheSame(a: PlanSettings, b: PlanSettings): boolean {
  return isDeepStrictEqual({ ...a, timeLimitSeconds: 0 }, { ...b, timeLimitSeconds: 0 });
}

export function chargingRuleOf({ charging, chargerKw }: PlanSettings): ChargingRule {
  return charging === 'timed' ? { kind: 'timed', powerKw: chargerKw } : INSTANT_CHARGING;
}
