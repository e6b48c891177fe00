// Translates a plan's stored settings and terms into the solver's request, and so into its scenario.
import { isDeepStrictEqual } from 'node:util';
import type { PlanSettings, Solution, StoredSite, Terms } from '@haulwatt/db';
import {
  asSolvedByEarlierRelease,
  COST_FLAGS,
  type CostFlags,
  INSTANT_CHARGING,
  pricesBehind,
  recordOf,
  type Scenario,
  type SolveRequest,
  type SolveRequestInput,
  scenarioOf,
  solveRequestSchema,
  withStationPowers,
} from '@haulwatt/domain';
import { changedSettings, type FullSettings, fullSettings, givenCostsOf, settingsOfRun } from './settings.js';

export interface PricedSettings {
  readonly settings: PlanSettings;
  readonly terms: Pick<Terms, 'prices' | 'sites'>;
}

/** The settings of a new solve. They keep a copy of what it reads from the plan's terms, since those may change later. */
export function settingsToSolve({ settings, terms }: PricedSettings): PlanSettings {
  const powers = terms.sites.flatMap(({ site, charging: { chargerKw } }) => (chargerKw ? [[site.id, chargerKw]] : []));
  const solvedWith = { prices: terms.prices, chargerKwBySite: Object.fromEntries(powers) };
  return { ...settings, givenCosts: givenCostsOf(settings), solvedWith };
}

/** A solve's settings in the solver's terms. Those of the other model are left out, so they can stay in a plan unused. */
export function solverSettings(settings: PlanSettings): Omit<SolveRequestInput, 'phases'> {
  const full = fullSettings(settings);
  const { model, strategy, method, objective, preferTraffic, rangeMargin, timeLimitSeconds, seed } = full;
  const { extraMinutes, baseKw, chargerKw } = full;
  const { solvedWith } = settings;
  const { siteCostEur, ...costs }: Partial<CostFlags> =
    solvedWith === undefined
      ? { siteCostEur: full.siteCostEur, chargerCostEur: full.chargerCostEur, truckCostEur: full.truckCostEur }
      : Object.fromEntries(givenCostsOf(settings).map((flag) => [flag, full[flag]]));
  const usual = full.stopsEarly && { usualTimeLimitSeconds: timeLimitSeconds };
  const shared = { strategy, siteCostEur, prices: solvedWith?.prices, rangeMargin, timeLimitSeconds, ...usual, seed };
  const charging = full.charging === 'timed' ? ({ kind: 'timed', powerKw: chargerKw } as const) : INSTANT_CHARGING;
  const request: Omit<SolveRequestInput, 'phases'> =
    model === 'tours'
      ? { ...shared, model, tours: { extraMinutes, baseKw, chargerKw, ...costs } }
      : { ...shared, method, objective, preferTraffic, charging };
  return solvedWith === undefined ? asSolvedByEarlierRelease(request) : request;
}

/** The sites with the charger powers that the plan stated for them when it was solved. */
export function sitesAsSolved<Site extends Pick<StoredSite, 'id' | 'chargerKw'>>(
  sites: readonly Site[],
  { solvedWith }: PlanSettings,
): Site[] {
  return sites.map((site) => {
    const chargerKw = solvedWith?.chargerKwBySite[site.id];
    return chargerKw === undefined ? site : { ...site, chargerKw };
  });
}

/** The request of a solve with these settings on these sites. A replay needs none of the `rest`. */
export function requestAsSolved(
  settings: PlanSettings,
  sites: readonly Pick<StoredSite, 'id' | 'chargerKw'>[],
  rest: Pick<SolveRequestInput, 'phases' | 'built' | 'electricTrucks'> = { phases: [{ thresholds: [] }] },
): SolveRequest {
  const request = solveRequestSchema.parse({ ...solverSettings(settings), ...rest });
  return settings.solvedWith === undefined ? request : withStationPowers(request, sitesAsSolved(sites, settings));
}

/** The scenario that the plan's next solve and its business case have. */
export function scenarioOfPlan(plan: PricedSettings): Scenario {
  return scenarioOf(solverSettings(settingsToSolve(plan)), { chargerKw: plan.settings.chargerKw });
}

/** What the search by tours counts for a site, a charger and a truck. */
function costsOf(settings: PlanSettings): CostFlags {
  const { filledIn: _, ...costs } = recordOf(scenarioOf(solverSettings({ ...settings, model: 'tours' })));
  return costs;
}

/** The settings of a solve, with the costs that it took from the price list. */
export function shownSettings(settings: PlanSettings): FullSettings {
  return { ...fullSettings(settings), ...costsOf(settings) };
}

/** A plan that release 0.2.0 stored shows the costs that it was solved with, until it is changed or solved again. */
export function shownSettingsOfPlan(plan: PricedSettings): FullSettings {
  return shownSettings(plan.settings.givenCosts === undefined ? plan.settings : settingsToSolve(plan));
}

/** The price list wins over a cost setting, so a new cost takes the prices that it stands for out of the list. */
export function afterSettingsChange(
  plan: { readonly settings: PlanSettings; readonly terms: Terms },
  wanted: Partial<PlanSettings>,
): typeof plan {
  // A caller may send back all the settings that it read. A cost that is unchanged goes on following the price list.
  const shown = shownSettingsOfPlan(plan);
  const change = { ...wanted };
  for (const flag of COST_FLAGS) if (wanted[flag] === shown[flag]) delete change[flag];
  const settings = changedSettings(plan.settings, change);
  const prices = { ...plan.terms.prices };
  const replaced = COST_FLAGS.flatMap((flag) => (flag in change ? pricesBehind(flag, settings.chargerKw) : []));
  for (const name of replaced) delete prices[name];
  return { settings, terms: { ...plan.terms, prices } };
}

/** Whether a solve would now count other prices than the one that found this solution. */
export function isSolvedAtOtherPrices(
  { settings }: Pick<Solution, 'settings'>,
  terms: PricedSettings['terms'],
): boolean {
  const { model, objective } = fullSettings(settings);
  const [then, now] = [costsOf(settings), costsOf(settingsToSolve({ settings, terms }))];
  return model === 'tours'
    ? !isDeepStrictEqual(then, now)
    : objective === 'cost' && then.siteCostEur !== now.siteCostEur;
}

/** A time limit only says how hard to try. The charger's power always counts, since sizing rests on it. */
export function askTheSame(a: PlanSettings, b: PlanSettings): boolean {
  const asked = (settings: PlanSettings): unknown => ({
    ...solverSettings(settingsToSolve({ settings: settingsOfRun(settings, 0), terms: { prices: {}, sites: [] } })),
    robust: settings.robust,
    chargerKw: settings.chargerKw,
  });
  return isDeepStrictEqual(asked(a), asked(b));
}
