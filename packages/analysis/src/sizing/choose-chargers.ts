import { annuity, CHARGER_PRESETS_KW, MOST_CHARGERS, type Prices, type Site } from '@haulwatt/domain';
import { sum } from '../routes/sum.js';
import type { Physics } from './charger-queue.js';
import { type Charge, driveJourneys, noWaitShare } from './drive-journeys.js';
import { type Equipment, withChargers } from './equipment.js';
import { apart, type Journey } from './journeys.js';

/** What every station is sized by. */
export interface SizeRule {
  /** Null to size for the least cost. */
  readonly serviceLevel: number | null;
  /** The power that the plan was made for. */
  readonly chargerKw: number;
  readonly physics: Physics;
  readonly prices: Prices;
  /** What the logs cover. */
  readonly days: number;
}

export const USUAL_SERVICE_LEVEL = 0.95;

/** Under a cap, more chargers than it has of these would only move the queue onto them. */
const LEAST_SHARE_KW = 25;

export function mostChargers({ chargers, gridCapKw }: Site): number {
  return chargers ?? (gridCapKw === undefined ? MOST_CHARGERS : Math.ceil(gridCapKw / LEAST_SHARE_KW));
}

/** A public station that does not state its size is taken to be as large as it should be. */
function serviceLevelAt({ status }: Site, { serviceLevel }: SizeRule): number | null {
  return serviceLevel ?? (status === 'existing' ? USUAL_SERVICE_LEVEL : null);
}

/** Sizes one station for the trucks that came to it. Each is taken to stay for all that it asked. */
export function chooseChargers(site: Site, came: readonly Charge[], before: Equipment, rule: SizeRule): Equipment {
  const { prices } = rule;
  const serviceLevel = serviceLevelAt(site, rule);
  if (came.length === 0 && site.chargers === undefined) return before;
  const arrivals = came.map(({ journey, stop, arrivedAt, askedKwh, dueAt }) =>
    apart(journey, {
      ...stop,
      arrivesAt: arrivedAt,
      dwellSeconds: dueAt - arrivedAt,
      energyKwh: askedKwh,
      missingKwh: stop.missingKwh + askedKwh - stop.energyKwh,
    }),
  );
  const offered = serviceLevel === null ? new Set([rule.chargerKw, ...CHARGER_PRESETS_KW]) : [rule.chargerKw];
  const powers = site.chargerKw === undefined ? [...offered].filter((kw) => kw >= before.chargerKw) : [site.chargerKw];

  let best = { equipment: before, costEur: Number.POSITIVE_INFINITY };
  for (const powerKw of powers) {
    const fewest = site.chargers ?? (powerKw === before.chargerKw ? before.chargers : 1);
    let lastEur = Number.POSITIVE_INFINITY;
    for (let chargers = fewest; chargers <= mostChargers(site); chargers++) {
      const equipment = withChargers(before, chargers, powerKw, prices);
      const owningEur = equipment.chargersEur * (annuity(prices.chargerYears, prices.interest) + prices.chargerUpkeep);
      if (serviceLevel === null && owningEur >= best.costEur) break;
      const trial = tryOut(site, arrivals, equipment, rule);
      if (serviceLevel !== null && (trial.noWaitShare >= serviceLevel || chargers === mostChargers(site)))
        return equipment;
      if (serviceLevel !== null) continue;
      const costEur = owningEur + trial.runningEur;
      if (costEur < best.costEur) best = { equipment, costEur };
      // Each further charger saves less waiting than the one before.
      if (costEur >= lastEur || trial.noWaitShare === 1) break;
      lastEur = costEur;
    }
  }
  return best.equipment;
}

/** `runningEur` is for a year: the drivers' time and the grid. */
function tryOut(
  site: Site,
  arrivals: readonly Journey[],
  { chargers, chargerKw: powerKw, gridKw }: Equipment,
  { physics, prices, days }: SizeRule,
): { noWaitShare: number; runningEur: number } {
  const bank = { site: arrivals[0]?.stops[0]?.site ?? 0, chargers, powerKw };
  const capKw = site.gridCapKw ?? Number.POSITIVE_INFINITY;
  const { charges, peakKwOf } = driveJourneys(arrivals, { physics, bankOf: () => bank, capKwOf: () => capKw });
  const hoursAYear = (sum(charges, ({ addedSeconds }) => addedSeconds) / 3600) * (prices.daysAYear / days);
  const eurPerKw = prices.gridEurPerKw * annuity(prices.siteYears, prices.interest) + prices.gridFeeEurPerKwYear;
  return {
    noWaitShare: noWaitShare(charges),
    runningEur: hoursAYear * prices.driverEurPerHour + Math.max(gridKw, peakKwOf(bank)) * eurPerKw,
  };
}
