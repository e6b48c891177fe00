import type { Plan } from '@haulwatt/domain';
import { counted } from '@haulwatt/domain/wording';
import { sum } from '../routes/sum.js';

/** A pool with no base is one truck that is held to all of its log, so one new customer can undo it. */
export function baseWarnings({ phases }: Pick<Plan, 'phases'>): string[] {
  return (phases.at(-1)?.fleets ?? []).flatMap(({ name, pools = [] }) => {
    const roaming = sum(pools, ({ base, electricTruckCount }) => (base === null ? electricTruckCount : 0));
    if (roaming === 0) return [];
    return [
      `The promise to fleet "${name}" may not hold on other weeks: it rests on ${counted(roaming, 'electric truck')} with no depot, fitted to the logged route alone. Add longer logs, or name the depots.`,
    ];
  });
}
