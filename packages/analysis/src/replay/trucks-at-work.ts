import type { RosteredPool } from '@haulwatt/domain';

/** The electric trucks that a pool's rostered tours call for. The rosters themselves spread the tours over all. */
export function trucksAtWork({ rosters }: RosteredPool): number {
  const freeAt: number[] = [];
  for (const { startsAt, readyAt } of rosters.flat().sort((a, b) => a.startsAt - b.startsAt)) {
    const free = freeAt.findIndex((seconds) => seconds <= startsAt);
    freeAt[free < 0 ? freeAt.length : free] = readyAt;
  }
  return freeAt.length;
}
