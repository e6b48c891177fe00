import type { ReactNode } from 'react';
import { graphql, type ResultOf } from '@/api/graphql';
import { ProofBadge } from '@/plan/badges';
import { electricTrucksIn } from '@/screens/plans/like-for-like';
import { chosenPercent, percent } from '@/text/format';
import { type Column, type ColumnKinds, NO_VALUE } from '@/ui/columns';

export const SOLVED_PHASE = graphql(`
  fragment SolvedPhase on SolvedPhase {
    position lowerBound isOptimal costEur costLowerBoundEur investmentEur investmentLowerBoundEur
    requiredSites { name }
    bannedSites { name }
    stations { id name }
    fleets { name threshold share electricTruckCount }
  }
`);

export type SolvedPhase = ResultOf<typeof SOLVED_PHASE>;

export function SolvedProof({ phase: { stations, lowerBound, ...euros } }: { readonly phase: SolvedPhase }): ReactNode {
  return stations && lowerBound !== null ? (
    <ProofBadge of={{ ...euros, stationCount: stations.length, lowerBound }} />
  ) : (
    NO_VALUE
  );
}

/** What a phase by tours has besides its stations. */
export function investmentColumns<Row extends SolvedPhase>(column: ColumnKinds<Row>): Column<Row>[] {
  return [
    column.count('Electric trucks', (phase) => phase.stations && electricTrucksIn(phase)),
    column.euros('Investment', (phase) => phase.investmentEur),
  ];
}

export function describeShares(fleets: SolvedPhase['fleets']): string {
  return fleets
    .map(
      ({ name, threshold, share }) =>
        `${name} ${share === null ? NO_VALUE : percent(share)} (threshold ${chosenPercent(threshold)})`,
    )
    .join('; ');
}
