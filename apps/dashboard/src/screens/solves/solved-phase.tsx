import type { ReactNode } from 'react';
import { graphql, type ResultOf } from '@/api/graphql';
import { ProofBadge } from '@/plan/badges';
import { chosenPercent, percent } from '@/text/format';
import { NO_VALUE } from '@/ui/columns';

export const SOLVED_PHASE = graphql(`
  fragment SolvedPhase on SolvedPhase {
    position lowerBound isOptimal
    requiredSites { name }
    bannedSites { name }
    stations { id name }
    fleets { name threshold share }
  }
`);

export type SolvedPhase = ResultOf<typeof SOLVED_PHASE>;

export function SolvedProof({ phase: { stations, lowerBound } }: { readonly phase: SolvedPhase }): ReactNode {
  return stations && lowerBound !== null ? <ProofBadge of={{ stationCount: stations.length, lowerBound }} /> : NO_VALUE;
}

export function describeShares(fleets: SolvedPhase['fleets']): string {
  return fleets
    .map(
      ({ name, threshold, share }) =>
        `${name} ${share === null ? NO_VALUE : percent(share)} (threshold ${chosenPercent(threshold)})`,
    )
    .join('; ');
}
