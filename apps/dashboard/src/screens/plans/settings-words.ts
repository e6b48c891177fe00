import type { PlanSettings } from '@/plan/plan';
import { chosenPercent, kw, minutes, seconds } from '@/text/format';

export const MODELS = { TRUCKS: 'By trucks', TOURS: 'By tours' } as const;
export const OBJECTIVES = { STATIONS: 'Fewest stations', COST: 'Least cost' } as const;
export const STRATEGIES = { STEPWISE: 'One phase at a time', FORESIGHT: 'With foresight' } as const;
export const CHARGING = { INSTANT: 'Instant, at any station passed', TIMED: 'Only while the truck stands' } as const;
export const METHODS = { AUTO: 'Automatic', MILP: 'One compact model', PAPER: "The paper's model" } as const;

interface ModelWords {
  readonly purpose: string;
  /** What it takes for a km to count as electric. */
  readonly shareRule: string;
  /** The unit of work that can run late. */
  readonly work: string;
  readonly lateRule: string;
}

/** The explanations that differ between the models. Every other text fits both. */
export const MODEL_WORDS: Readonly<Record<PlanSettings['model'], ModelWords>> = {
  TRUCKS: {
    purpose: 'The fewest stations, for trucks that drive their whole logs on batteries.',
    shareRule: 'A truck counts as electric only if it can drive every kilometre in its log on batteries.',
    work: 'working day',
    lateRule: 'The plan counts on no added time. A day is late when it exceeds the legal breaks by over 30 minutes.',
  },
  TOURS: {
    purpose: 'The least investment, for trucks that charge at base and get suitable tours.',
    shareRule:
      'A tour counts as electric if a truck of its pool is free for it, and can drive it on batteries in the time that it has.',
    work: 'tour',
    lateRule: 'A tour is late when the added time is more than it has to spare.',
  },
};

/** Only those that the model uses. */
export function settingsInWords(settings: PlanSettings): Record<string, string> {
  const byTours = settings.model === 'TOURS';
  return {
    Model: MODELS[settings.model],
    Aim: byTours ? 'Least investment' : OBJECTIVES[settings.objective],
    Planning: STRATEGIES[settings.strategy],
    ...(byTours
      ? { 'Time to spare a day': minutes(settings.extraMinutes), 'Power at a base': kw(settings.baseKw) }
      : { Charging: CHARGING[settings.charging] }),
    'Charger power': kw(settings.chargerKw),
    'Range kept in hand': chosenPercent(settings.rangeMargin),
    'Must hold on other weeks': settings.robust ? 'Yes' : 'No',
    ...(!byTours && { 'Prefers busy sites': settings.preferTraffic ? 'Yes' : 'No', Method: METHODS[settings.method] }),
    'Time limit for each phase': `${seconds(settings.timeLimitSeconds)}${settings.stopsEarly ? ', or until nothing improves' : ''}`,
  };
}

export function summariseCharging({ model, charging, chargerKw, baseKw, extraMinutes }: PlanSettings): string {
  if (model === 'TOURS')
    return `${kw(chargerKw)} at stations and ${kw(baseKw)} at bases, ${minutes(extraMinutes)} to spare a day`;
  return charging === 'TIMED' ? `charging at ${kw(chargerKw)} while standing` : 'instant charging';
}

export function summariseSettings(settings: PlanSettings): string {
  const { model, objective, strategy, rangeMargin, robust } = settings;
  const parts = [
    model === 'TOURS' ? 'Least investment by tours' : OBJECTIVES[objective],
    STRATEGIES[strategy].toLowerCase(),
    summariseCharging(settings),
    rangeMargin > 0 && `${chosenPercent(rangeMargin)} of range in hand`,
    robust && 'made to hold on other weeks',
  ];
  return `${parts.filter(Boolean).join(', ')}.`;
}
