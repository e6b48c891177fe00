import { Play } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import { change } from '@/api/change';
import { useStakesGuard } from '@/screens/phases/stakes';
import { useTypedThresholds } from '@/screens/phases/typed-thresholds';
import { ActionButton } from '@/ui/action-button';
import type { Button } from '@/ui/button';
import { START_SOLVE } from './mutations';

type SolveButtonProps = ComponentProps<typeof Button> & { readonly planId: string; readonly phaseId?: string };

/** Solves with the thresholds that are on the screen, and asks first if that withdraws a proposal. */
export function SolveButton({ planId, phaseId, ...button }: SolveButtonProps): ReactNode {
  const typed = useTypedThresholds();
  const { mayGoAhead, dialog } = useStakesGuard();
  async function solve(): Promise<void> {
    if (!(await mayGoAhead({ planId, action: 'SOLVE' }))) return;
    await typed.save();
    await change(START_SOLVE, { planId, phaseId });
  }
  return (
    <>
      <ActionButton icon={Play} action={solve} {...button} />
      {dialog}
    </>
  );
}
