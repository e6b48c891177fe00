import { seededRandom } from '@haulwatt/domain';
import type { SampleOptions } from '@haulwatt/sample';

/** A synthetic pair of fleets, and what is asked of it. Half of its days are planned, and half are held out. */
export interface MixedCase {
  readonly kind: (typeof KINDS)[number];
  readonly sample: SampleOptions;
  readonly threshold: number;
}

export const KINDS = [
  'steady',
  'short logs',
  'pools of one',
  'irregular work',
  'logged in service',
  'all traits',
] as const;

/** The seed decides the kind, the size, the length of the logs, the strength of the traits and the threshold. */
export function mixedCase(seed: number): MixedCase {
  const random = seededRandom(seed * 7919);
  const pick = <Item>(items: readonly Item[]): Item => items[Math.floor(random() * items.length)] as Item;
  const kind = KINDS[seed % KINDS.length] as MixedCase['kind'];
  const trait = (own: MixedCase['kind']): number =>
    kind === own ? pick([0.6, 1]) : kind === 'all traits' ? pick([0.3, 0.6, 1]) : 0;
  const lengths = kind === 'steady' ? [42, 56] : kind === 'short logs' ? [4, 9, 14] : [9, 14, 28, 56];
  const sample = {
    seed,
    trucks: pick([12, 24, 40, 60]),
    days: pick(lengths),
    ownYards: trait('pools of one'),
    irregular: trait('irregular work'),
    inServiceOnly: trait('logged in service'),
  };
  return { kind, sample, threshold: pick([0.15, 0.3, 0.3, 0.45]) };
}
