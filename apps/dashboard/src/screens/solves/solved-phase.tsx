import type { ReactNode } from 'react';
import { graphql, type ResultOf } from '@/api/graphql';
import { ProofBadge } from '@/plan/badges';
import { shareInWords } from '@/plan/expected';
import { chosenPercent } from '@/text/format';
import { NO_VALUE } from '@/ui/columns';

export const SOLVED_PHASE = graphql(`
  fragment SolvedPhase on SolvedPhase {
    position lowerBound isOptimal costEur costLowerBoundEur investmentEur investmentLowerBoundEur
    totalInvestmentEur isDrivable savingEurAYear expectedSavingEurAYear expectedSavingRangeEurAYear savingGap
    requiredSites { name }
    bannedSites { name }
    stations { id name }
    fleets { name threshold share expectedShare expectedShareRange electricTruckCount }
  }
`);

export type SolvedPhase = ResultOf<typeof SOLVED_PHASE>;

export function SolvedProof({ phase }: { readonly phase: SolvedPhase }): ReactNode {
  const { stations, lowerBound, isDrivable } = phase;
  if (!stations || lowerBound === null) return NO_VALUE;
  return <ProofBadge of={{ ...phase, stationCount: stations.length, lowerBound }} isDrivable={isDrivable} />;
}

export function describeShares(fleets: SolvedPhase['fleets']): string {
  return fleets
    .map(
      ({ name, threshold, share, ...expected }) =>
        `${name} ${share === null ? NO_VALUE : shareInWords(expected, share)}, threshold ${chosenPercent(threshold)}`,
    )
    .join('; ');
}
