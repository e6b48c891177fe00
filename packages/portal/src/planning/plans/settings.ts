import type { PlanSettings } from '@haulwatt/db';
import {
  COST_FLAGS,
  type CostFlag,
  DEFAULTS,
  InputError,
  isForSavings,
  METHODS,
  MODELS,
  OBJECTIVES,
  RELEASED_PLACEHOLDERS,
  STRATEGIES,
  tourSettingsSchema,
} from '@haulwatt/domain';
import { z } from 'zod';
import * as field from '../../core/input/fields.js';

export type FullSettings = Required<Omit<PlanSettings, 'givenCosts' | 'solvedWith'>>;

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
  stopsEarly: true,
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
    siteCostEur: field.siteCost.nullish(),
    rangeMargin: field.fraction.lt(1).nullish(),
    preferTraffic: z.boolean().nullish(),
    robust: z.boolean().nullish(),
    timeLimitSeconds: field.timeLimitSeconds.nullish(),
    stopsEarly: z.boolean().nullish(),
    seed: z.int().nullish(),
    extraMinutes: tourFields.extraMinutes.unwrap().nullish(),
    baseKw: field.chargerKw.nullish(),
    chargerCostEur: tourFields.chargerCostEur.unwrap().nullish(),
    truckCostEur: tourFields.truckCostEur.unwrap().nullish(),
  })
  .nullish()
  .transform((change): Partial<PlanSettings> => {
    const given = field.withoutNulls(change ?? {});
    return given.timeLimitSeconds === undefined ? given : { stopsEarly: false, ...given };
  });

/** A solve by tours is seldom proven, so it gets what four phases get on the command line. */
const USUAL_SECONDS = { trucks: DEFAULTS.timeLimitSeconds, tours: DEFAULTS.tourSolveSeconds / 4 };

/** The model's usual time limit follows a change of model, and comes back when the plan is to stop early again. */
export function changedSettings(before: PlanSettings, change: Partial<PlanSettings>): PlanSettings {
  const givenCosts = COST_FLAGS.filter((flag) => flag in change || givenCostsOf(before).includes(flag));
  const after = { ...before, ...withFittingModel(before, change), givenCosts };
  const wasUsual = before.timeLimitSeconds === USUAL_SECONDS[fullSettings(before).model];
  const isUsual = change.timeLimitSeconds === undefined && (wasUsual || change.stopsEarly === true);
  return isUsual ? { ...after, timeLimitSeconds: USUAL_SECONDS[fullSettings(after).model] } : after;
}

/** A plan for savings is a plan by tours, so a change of either setting may imply a change of the other. */
function withFittingModel(before: PlanSettings, change: Partial<PlanSettings>): Partial<PlanSettings> {
  if (!isForSavings(change)) {
    const leavesSavings = change.model === 'trucks' && isForSavings(before);
    return leavesSavings ? { objective: DEFAULT_SETTINGS.objective, ...change } : change;
  }
  if (change.model === 'trucks') {
    throw new InputError(
      'A plan for savings is a plan by tours. Leave out the model, or choose another objective.',
      'settings.model',
    );
  }
  return { ...change, model: 'tours' };
}

/** Whether the results of a solve with one of these settings mean something else under the other. */
export function isOtherModel(a: PlanSettings, b: PlanSettings): boolean {
  return fullSettings(a).model !== fullSettings(b).model || isForSavings(a) !== isForSavings(b);
}

/** The settings of one run. A time limit that is given for it is used in full; else it gets the plan's, up to `most`. */
export function settingsOfRun(settings: PlanSettings, given: number | undefined, most = Infinity): PlanSettings {
  return given === undefined
    ? { ...settings, timeLimitSeconds: Math.min(settings.timeLimitSeconds, most) }
    : { ...settings, timeLimitSeconds: given, stopsEarly: false };
}

/** Settings that were stored with no word on stopping early use their time in full. */
export function fullSettings(settings: PlanSettings): FullSettings {
  return { ...DEFAULT_SETTINGS, ...RELEASED_PLACEHOLDERS, stopsEarly: false, ...settings };
}

/** Release 0.2.0 did not record this. Its plans keep its reading: a cost was given unless it has its placeholder. */
export function givenCostsOf(settings: PlanSettings): readonly CostFlag[] {
  return (
    settings.givenCosts ?? COST_FLAGS.filter((flag) => fullSettings(settings)[flag] !== RELEASED_PLACEHOLDERS[flag])
  );
}
