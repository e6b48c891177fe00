import { InputError } from './errors.js';
import type { ChargingRule } from './replay.js';
import { type SolveRequest, tourSettingsOf } from './solve-request.js';
import type { TourRules } from './tours/settings.js';

/** How a fleet is replayed by tours. Each pool has as many electric trucks as are named of it. */
export interface TourRule extends TourRules {
  readonly kind: 'tours';
  readonly electricTrucks: readonly string[];
}

/** By trucks the stations decide which trucks are electric, so the charging rule says it all. */
export type ReplayRule = ChargingRule | TourRule;

export type ModelSettings = Pick<SolveRequest, 'charging' | 'model' | 'tours'>;

/** The rule of the request's model, for a fleet with these electric trucks. Only a plan by tours needs them. */
export function replayRuleOf(request: ModelSettings, electricTrucks: readonly string[] | undefined): ReplayRule {
  const settings = tourSettingsOf(request);
  if (settings === undefined) return request.charging;
  if (electricTrucks === undefined) {
    throw new InputError("A plan by tours can be replayed only with each fleet's electricTrucks in every phase.");
  }
  return { kind: 'tours', ...settings, electricTrucks };
}
