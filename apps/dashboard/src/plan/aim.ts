import type { PlanSettings } from './plan';

/** The questions that a plan can answer. The portal stores each as a model and an objective. */
export const AIMS = {
  SAVINGS: 'Save the most',
  INVESTMENT: 'Reach a share at the least investment',
  STATIONS: 'Build the fewest stations',
} as const;

export type Aim = keyof typeof AIMS;

type Aimed = Pick<PlanSettings, 'model' | 'objective'>;

export function aimOf({ model, objective }: Aimed): Aim {
  if (model === 'TRUCKS') return 'STATIONS';
  return objective === 'SAVINGS' ? 'SAVINGS' : 'INVESTMENT';
}

export function settingsFor(aim: Aim): Aimed {
  return { model: aim === 'STATIONS' ? 'TRUCKS' : 'TOURS', objective: aim === 'SAVINGS' ? 'SAVINGS' : 'STATIONS' };
}

export function isForSavings({ settings }: { readonly settings: Aimed }): boolean {
  return aimOf(settings) === 'SAVINGS';
}
