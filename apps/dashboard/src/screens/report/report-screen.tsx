'use client';

import { Printer } from 'lucide-react';
import type { ReactNode } from 'react';
import { PlanPage } from '@/plan/plan-page';
import { OnPaper } from '@/shell/theme';
import { Button } from '@/ui/button';
import { Report } from './report';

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
      {(plan) => (
        <OnPaper value>
          <Report key={plan.id} plan={plan} />
        </OnPaper>
      )}
    </PlanPage>
  );
}
