import { sum } from 'd3-array';
import type { ReactNode } from 'react';
import { count, euros } from '@/text/format';
import { ProofBadge } from './badges';
import type { Phase } from './plan';

/** What a phase by tours has come to with those before it, and how good that is known to be. Nothing by trucks. */
export function Investment({ phase: { solution, stations, fleets } }: { readonly phase: Phase }): ReactNode {
  if (typeof solution?.investmentEur !== 'number') return null;
  const trucks = count(
    sum(fleets, (part) => part.electricTruckCount),
    'electric truck',
  );
  return (
    <p className="flex flex-wrap items-center gap-x-3 gap-y-2 text-muted">
      <span>
        <span className="font-semibold text-ink">{euros(solution.investmentEur)}</span> so far at the search's prices,
        for {stations.some(({ isExisting }) => !isExisting) && 'the stations and '}
        all fleets' {trucks}
      </span>
      <ProofBadge of={solution} />
    </p>
  );
}
