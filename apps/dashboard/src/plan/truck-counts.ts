import { graphql, type ResultOf } from '@/api/graphql';
import { number } from '@/text/format';

export const TYPE_COUNT = graphql(`fragment TypeCount on TruckTypeCount { type { name } count }`);

/** "2 × 250 km, 1 × 500 km", or null if every count is 0. */
export function describeCounts(counts: readonly (readonly [name: string, count: number])[]): string | null {
  const held = counts.filter(([, count]) => count > 0);
  return held.map(([name, count]) => `${number(count)}\u00a0×\u00a0${name}`).join(', ') || null;
}

export function describeTypes(types: readonly ResultOf<typeof TYPE_COUNT>[]): string | null {
  return describeCounts(types.map(({ type, count }) => [type.name, count]));
}
