'use client';

import { Printer } from 'lucide-react';
import { type ReactNode, useMemo } from 'react';
import { PhasePicker } from '@/plan/pickers';
import { type Phase, type Plan, solvedPhases, usePhase } from '@/plan/plan';
import { PlanPage } from '@/plan/plan-page';
import { useDecision } from '@/screens/decision/decision';
import { OnPaper } from '@/shell/theme';
import { Button } from '@/ui/button';
import { Loaded } from '@/ui/loaded';
import { Report } from './report';

function Paper({ plan, last }: { readonly plan: Plan; readonly last: Phase }): ReactNode {
  const asFar = useMemo(() => ({ ...plan, phases: plan.phases.slice(0, last.position) }), [plan, last]);
  return (
    <Loaded from={useDecision(last.id)}>
      {(decision) => <OnPaper value>{decision && <Report plan={asFar} last={last} decision={decision} />}</OnPaper>}
    </Loaded>
  );
}

function AsFarAsChosen({ plan }: { readonly plan: Plan }): ReactNode {
  const last = usePhase(solvedPhases(plan));
  if (!last) return null;
  return (
    <>
      <div className="flex justify-center empty:hidden print:hidden">
        <PhasePicker among={solvedPhases(plan)} chosen={last} />
      </div>
      <Paper plan={plan} last={last} />
    </>
  );
}

export function ReportScreen(): ReactNode {
  const print = (
    <Button tone="primary" icon={Printer} onClick={() => window.print()}>
      Print or save as PDF
    </Button>
  );
  return (
    <PlanPage
      title="Plan report"
      lead="The plan on a few pages, for the board. It holds only what you may see."
      actions={print}
    >
      {(plan) => <AsFarAsChosen key={plan.id} plan={plan} />}
    </PlanPage>
  );
}
