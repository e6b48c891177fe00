import { type ChargingRule, type SolveRequest, type TourRules, tourSettingsOf } from '@haulwatt/domain';

/** How a fleet is replayed by tours. Each pool has as many electric trucks as are named of it. */
export interface TourRule extends TourRules {
  readonly kind: 'tours';
  readonly electricTrucks: readonly string[];
}

/** By trucks the stations decide which trucks are electric, so the charging rule says it all. */
export type ReplayRule = ChargingRule | TourRule;

export type ModelSettings = Pick<SolveRequest, 'charging' | 'model' | 'tours'>;

/** The rule of the request's model, for a fleet with these electric trucks. */
export function replayRuleOf(request: ModelSettings, electricTrucks: readonly string[]): ReplayRule {
  const settings = tourSettingsOf(request);
  return settings === undefined ? request.charging : { kind: 'tours', ...settings, electricTrucks };
}
