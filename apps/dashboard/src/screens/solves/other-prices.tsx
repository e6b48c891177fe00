import type { ReactNode } from 'react';
import type { Phase } from '@/plan/plan';
import { isSettled } from '@/screens/phases/workflow';
import { list } from '@/text/format';
import { Notice } from '@/ui/notice';

/** Tells the administrator which uncommitted phases were solved before the prices changed. */
export function SolvedAtOtherPrices({ phases }: { readonly phases: readonly Phase[] }): ReactNode {
  const older = phases.filter((phase) => phase.isSolvedAtOtherPrices && !phase.isStale && !isSettled(phase));
  if (older.length === 0) return null;
  return (
    <Notice>
      The prices have changed since you solved {list(older.map(({ name }) => name))}. The thresholds are still met, but
      solving again may find a cheaper plan.
      {older.some(({ status }) => status === 'PROPOSED') && ' To solve a proposed phase again, withdraw it first.'}
    </Notice>
  );
}
