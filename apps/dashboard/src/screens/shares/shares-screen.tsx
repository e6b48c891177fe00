'use client';

import type { ReactNode } from 'react';
import { StaleNotice } from '@/plan/badges';
import { BaseWarnings } from '@/plan/base-warnings';
import { expectedCautions, RANGE_EXPLAINED } from '@/plan/expected';
import { solvedPhases } from '@/plan/plan';
import { PlanPage } from '@/plan/plan-page';
import { Warnings } from '@/ui/notice';
import { ShareChart } from './share-chart';
import { ShareTable } from './share-table';
import { StationMatrix } from './station-matrix';

export function SharesScreen(): ReactNode {
  return (
    <PlanPage
      title="Shares"
      lead={`How much of each fleet's driving runs on batteries, against the threshold that was set for it. ${RANGE_EXPLAINED}`}
    >
      {(plan) => (
        <>
          <StaleNotice phases={plan.phases} />
          <BaseWarnings phase={solvedPhases(plan).at(-1)} />
          <Warnings warnings={solvedPhases(plan).slice(-1).flatMap(expectedCautions)} />
          <ShareChart plan={plan} />
          <ShareTable plan={plan} />
          <StationMatrix plan={plan} />
        </>
      )}
    </PlanPage>
  );
}
