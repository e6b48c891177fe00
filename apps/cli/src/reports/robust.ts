import type { RobustPlan } from '@haulwatt/analysis';
import { counted } from '@haulwatt/domain/wording';
import { euros, share } from '../terminal/format.js';

/** What one phase of a robust plan buys beyond the plain plan. */
export function headroom({ robust }: RobustPlan, index: number): string[] {
  const phase = robust.phases[index];
  if (phase === undefined) return [];
  const aims = phase.fleets.map(({ name, plannedThreshold }) => `${share(plannedThreshold)} for ${name}`);
  const { extraStations, extraTrucks, savingLostEurAYear = 0 } = phase;
  const things = (extra: number, noun: string): string =>
    `${counted(Math.abs(extra), noun)} ${extra < 0 ? 'fewer' : 'more'}`;
  const trucks = extraTrucks === undefined ? '' : ` and ${things(extraTrucks, 'truck')}`;
  const extra = `${things(extraStations, 'station')}${trucks} than the plain plan`;
  const cost = savingLostEurAYear < 1 ? '' : `. That takes ${euros(savingLostEurAYear)} off the yearly saving.`;
  return [`  Robust: ${extra}, aiming at ${aims.join(', ')}${cost}`];
}
