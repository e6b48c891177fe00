import { AIMS, aimOf } from '@/plan/aim';
import type { PlanSettings } from '@/plan/plan';
import { chosenPercent, kw, lowerFirst, minutes, seconds } from '@/text/format';

export const MODELS = { TRUCKS: 'By trucks', TOURS: 'By tours' } as const;
export const OBJECTIVES = { STATIONS: 'Fewest stations', COST: 'Least cost' } as const;
export const STRATEGIES = { STEPWISE: 'One phase at a time', FORESIGHT: 'With foresight' } as const;
export const CHARGING = { INSTANT: 'Instant, at any station passed', TIMED: 'Only while the truck stands' } as const;
export const METHODS = { AUTO: 'Automatic', MILP: 'One compact model', PAPER: "The paper's model" } as const;

interface ModelWords {
  /** What it takes for a km to count as electric. */
  readonly shareRule: string;
  /** The unit of work that can run late. */
  readonly work: string;
  readonly lateRule: string;
}

/** The explanations that differ between the models. Every other text fits both. */
export const MODEL_WORDS: Readonly<Record<PlanSettings['model'], ModelWords>> = {
  TRUCKS: {
    shareRule: 'A truck counts as electric only if it can drive every kilometre in its log on batteries.',
    work: 'working day',
    lateRule: 'The plan counts on no added time. A day is late when it exceeds the legal breaks by over 30 minutes.',
  },
  TOURS: {
    shareRule:
      'A tour counts as electric if a truck of its pool is free for it, and can drive it on batteries in the time that it has.',
    work: 'tour',
    lateRule: 'A tour is late when the added time is more than it has to spare.',
  },
};

export function aimInWords(settings: Pick<PlanSettings, 'model' | 'objective'>): string {
  const aim = aimOf(settings);
  return aim === 'STATIONS' && settings.objective === 'COST' ? 'Build the cheapest stations' : AIMS[aim];
}

/** Only those that the plan's aim uses. */
export function settingsInWords(settings: PlanSettings): Record<string, string> {
  const byTours = settings.model === 'TOURS';
  return {
    Aim: aimInWords(settings),
    Model: MODELS[settings.model],
    ...(aimOf(settings) !== 'SAVINGS' && { Planning: STRATEGIES[settings.strategy] }),
    ...(byTours
      ? { 'Extra time per day': minutes(settings.extraMinutes), 'Depot charger power': kw(settings.baseKw) }
      : { Charging: CHARGING[settings.charging] }),
    'Station charger power': kw(settings.chargerKw),
    'Range margin': chosenPercent(settings.rangeMargin),
    'Must hold on other weeks': settings.robust ? 'Yes' : 'No',
    ...(!byTours && { 'Prefers busy sites': settings.preferTraffic ? 'Yes' : 'No', Method: METHODS[settings.method] }),
    'Time limit per phase': `${seconds(settings.timeLimitSeconds)}${settings.stopsEarly ? ', or until nothing improves' : ''}`,
  };
}

export function summariseCharging(settings: PlanSettings): string {
  const { model, charging, chargerKw, baseKw, extraMinutes } = settings;
  if (model === 'TRUCKS')
    return charging === 'TIMED' ? `charging at ${kw(chargerKw)} while standing` : 'instant charging';
  const atDepots = `${aimOf(settings) === 'SAVINGS' ? 'up to ' : ''}${kw(baseKw)} at depots`;
  return `${kw(chargerKw)} at new stations, ${atDepots} and ${minutes(extraMinutes)} of extra time per day`;
}

export function summariseSettings(settings: PlanSettings): string {
  const { strategy, rangeMargin, robust } = settings;
  const sentences = [
    `Aim: ${lowerFirst(aimInWords(settings))}${aimOf(settings) === 'SAVINGS' ? '' : `, ${lowerFirst(STRATEGIES[strategy])}`}.`,
    `It assumes ${summariseCharging(settings)}.`,
    rangeMargin > 0 && `The range margin is ${chosenPercent(rangeMargin)}.`,
    robust && 'It buys just enough for the low end of the expected range to meet each threshold.',
  ];
  return sentences.filter(Boolean).join(' ');
}
