import type { PlanSettings } from '@/plan/plan';
import { chosenPercent, euros, kw, seconds } from '@/text/format';

export const OBJECTIVES = { STATIONS: 'Fewest stations', COST: 'Least cost' } as const;
export const STRATEGIES = { STEPWISE: 'One phase at a time', FORESIGHT: 'With foresight' } as const;
export const CHARGING = { INSTANT: 'Instant, at any station passed', TIMED: 'Only while the truck stands' } as const;
export const METHODS = { AUTO: 'Automatic', MILP: 'One compact model', PAPER: "The paper's model" } as const;

export function settingsInWords(settings: PlanSettings): Record<string, string> {
  return {
    Aim: OBJECTIVES[settings.objective],
    Planning: STRATEGIES[settings.strategy],
    Charging: CHARGING[settings.charging],
    'Charger power': kw(settings.chargerKw),
    'Cost of a site that states none': euros(settings.siteCostEur),
    'Range kept in hand': chosenPercent(settings.rangeMargin),
    'Prefers busy sites': settings.preferTraffic ? 'Yes' : 'No',
    'Must hold on other weeks': settings.robust ? 'Yes' : 'No',
    Method: METHODS[settings.method],
    'Time limit for each phase': seconds(settings.timeLimitSeconds),
  };
}

export function summariseSettings({
  objective,
  strategy,
  charging,
  chargerKw,
  rangeMargin,
  robust,
}: PlanSettings): string {
  const parts = [
    OBJECTIVES[objective],
    STRATEGIES[strategy].toLowerCase(),
    charging === 'TIMED' ? `charging at ${kw(chargerKw)} while standing` : 'instant charging',
    rangeMargin > 0 && `${chosenPercent(rangeMargin)} of range in hand`,
    robust && 'made to hold on other weeks',
  ];
  return `${parts.filter(Boolean).join(', ')}.`;
}
