import type { ReactNode } from 'react';
import { useData } from '@/api/use-data';
import { isByTours, type Plan } from '@/plan/plan';
import { ANALYSES, type Analysis, type AnalysisKind, withNames } from '@/screens/business-case/analysis';
import { CostParts } from '@/screens/business-case/cost-split';
import { Deliveries, describeFit } from '@/screens/business-case/hold-out';
import { SizingStats } from '@/screens/business-case/sizing';
import { Loaded } from '@/ui/loaded';
import { Notice } from '@/ui/notice';

interface FindingsProps {
  readonly plan: Plan;
  readonly position: number;
}

interface FindingProps extends FindingsProps {
  readonly kind: AnalysisKind;
  readonly children: (analysis: Partial<Analysis>) => ReactNode;
}

function Finding({ plan, position, kind, children }: FindingProps): ReactNode {
  return (
    <Loaded from={useData(ANALYSES, { id: plan.id, kind })}>
      {(data) =>
        children(data.plan?.analyses.find(({ phase, isStale }) => phase.position === position && !isStale) ?? {})
      }
    </Loaded>
  );
}

/** What the business case has found for the report's last phase. A stale finding is left out. */
export function Findings(props: FindingsProps): ReactNode {
  const { plan } = props;
  return (
    <>
      <Finding {...props} kind="HOLD_OUT">
        {({ holdOut }) => {
          const phase = holdOut?.phases.at(-1);
          if (!holdOut || !phase)
            return (
              <Notice tone="warn">
                This plan has not been checked on other weeks. Expect it to deliver less there than on the logs that it
                was made from.
              </Notice>
            );
          return (
            <Deliveries
              title="On unseen weeks"
              hint={describeFit(holdOut, phase)}
              phase={phase}
              byTours={isByTours(plan)}
            />
          );
        }}
      </Finding>
      <Finding {...props} kind="SIZING">
        {({ sizing }) => {
          const phase = sizing?.phases.at(-1);
          return sizing && phase && <SizingStats sizing={sizing} phase={phase} />;
        }}
      </Finding>
      <Finding {...props} kind="COST_SPLIT">
        {({ costSplit }) => {
          const phase = withNames(plan, costSplit?.phases ?? []).at(-1);
          return costSplit && phase && <CostParts split={costSplit} phase={phase} />;
        }}
      </Finding>
    </>
  );
}
