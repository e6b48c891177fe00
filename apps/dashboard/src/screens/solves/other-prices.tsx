import type { ReactNode } from 'react';
import type { Phase } from '@/plan/plan';
import { isSettled } from '@/screens/phases/workflow';
import { list } from '@/text/format';
import { Notice } from '@/ui/notice';

const CHANGES = { PRICES: 'prices', TRUCK_TYPES: 'truck types', SITES: 'site details', DATE: 'opening dates' };

/** Tells the administrator which uncommitted phases were solved before the prices changed. */
export function SolvedAtOtherPrices({ phases }: { readonly phases: readonly Phase[] }): ReactNode {
  const older = phases.filter(
    (phase) =>
      (phase.isSolvedAtOtherPrices || phase.changesSinceSolve.length > 0) && !phase.isStale && !isSettled(phase),
  );
  if (older.length === 0) return null;
  const changes = [...new Set(older.flatMap((phase) => phase.changesSinceSolve))].map((each) => CHANGES[each]);
  return (
    <Notice>
      The {list(changes) || 'prices'} have changed since you solved {list(older.map(({ name }) => name))}.{' '}
      {changes.length > 0
        ? 'The figures use the new values, but solving again may find a plan that saves more.'
        : 'The thresholds are still met, but solving again may find a cheaper plan.'}
      {older.some(({ status }) => status === 'PROPOSED') && ' To solve a proposed phase again, withdraw it first.'}
    </Notice>
  );
}
