import { isDeepStrictEqual } from 'node:util';
import type { PlanSettings } from '@haulwatt/db';
import {
  type ChargingRule,
  DEFAULTS,
  INSTANT_CHARGING,
  METHODS,
  MODELS,
  OBJECTIVES,
  type SolveRequest,
  STRATEGIES,
  type TourSettings,
  tourSettingsSchema,
} from '@haulwatt/domain';
import { z } from 'zod';
import * as field from '../../core/input/fields.js';

export type FullSettings = Required<PlanSettings>;

/** The paper's model. */
export const DEFAULT_SETTINGS: FullSettings = {
  model: 'trucks',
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
  extraMinutes: DEFAULTS.extraMinutes,
  baseKw: DEFAULTS.baseKw,
  chargerCostEur: DEFAULTS.chargerCostEur,
  truckCostEur: DEFAULTS.truckCostEur,
};

const tourFields = tourSettingsSchema.shape;

export const settingsChangeSchema = z
  .object({
    model: z.enum(MODELS).nullish(),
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
    extraMinutes: tourFields.extraMinutes.unwrap().nullish(),
    baseKw: field.chargerKw.nullish(),
    chargerCostEur: tourFields.chargerCostEur.unwrap().nullish(),
    truckCostEur: tourFields.truckCostEur.unwrap().nullish(),
  })
  .nullish()
  .transform((change): Partial<PlanSettings> => field.withoutNulls(change ?? {}));

/** A solve by tours uses all of its time, so it gets what four phases get on the command line. */
const USUAL_SECONDS = { trucks: DEFAULTS.timeLimitSeconds, tours: DEFAULTS.tourSolveSeconds / 4 };

/** A time limit that was left at its model's usual one follows a change of model. */
export function changedSettings(before: PlanSettings, change: Partial<PlanSettings>): PlanSettings {
  const after = { ...before, ...change };
  const usual = USUAL_SECONDS[fullSettings(before).model];
  const isUsual = before.timeLimitSeconds === usual && change.timeLimitSeconds === undefined;
  return isUsual ? { ...after, timeLimitSeconds: USUAL_SECONDS[fullSettings(after).model] } : after;
}

export function fullSettings(settings: PlanSettings): FullSettings {
  return { ...DEFAULT_SETTINGS, ...settings };
}

/** Undefined for a plan by trucks. */
export function tourRulesOf(settings: PlanSettings): TourSettings | undefined {
  const { model, extraMinutes, baseKw, chargerKw, chargerCostEur, truckCostEur } = fullSettings(settings);
  return model === 'tours' ? { extraMinutes, baseKw, chargerKw, chargerCostEur, truckCostEur } : undefined;
}

/** The settings in the solver's terms. Those of the other model are left out, so they can stay in a plan unused. */
export function solverSettings(settings: PlanSettings): Partial<SolveRequest> {
  const { strategy, method, objective, preferTraffic, siteCostEur, rangeMargin, timeLimitSeconds, seed } = settings;
  const shared = { strategy, siteCostEur, rangeMargin, timeLimitSeconds, seed };
  const tours = tourRulesOf(settings);
  return tours === undefined
    ? { ...shared, method, objective, preferTraffic, charging: chargingRuleOf(settings) }
    : { ...shared, model: 'tours', tours };
}

/** A time limit only says how hard to try. The charger's power always counts, since sizing rests on it. */
export function askTheSame(a: PlanSettings, b: PlanSettings): boolean {
  const asked = (settings: PlanSettings): unknown => ({
    ...solverSettings(settings),
    robust: settings.robust,
    chargerKw: settings.chargerKw,
    timeLimitSeconds: 0,
  });
  return isDeepStrictEqual(asked(a), asked(b));
}

export function chargingRuleOf({ charging, chargerKw }: PlanSettings): ChargingRule {
  return charging === 'timed' ? { kind: 'timed', powerKw: chargerKw } : INSTANT_CHARGING;
}
