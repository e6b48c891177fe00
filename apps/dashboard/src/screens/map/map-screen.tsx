'use client';

import type { ReactNode } from 'react';
import { useData } from '@/api/use-data';
import { PLAN_TRAFFIC } from '@/map/traffic';
import { PLAN, solvedPhases, usePhase } from '@/plan/plan';
import { PlanPage } from '@/plan/plan-page';
import { StartScreen } from '@/screens/start/start-screen';
import { usePlanId, useSession } from '@/shell/session';
import { Synthetic } from '@/shell/synthetic';
import { Loading } from '@/ui/states';
import { PlanMap } from './plan-map';

export function MapScreen(): ReactNode {
  const { isAdmin } = useSession();
  const id = usePlanId();
  const answer = useData(PLAN, id ? { id } : null);
  const traffic = useData(PLAN_TRAFFIC, id ? { id } : null);
  const plan = answer.data?.plan;
  const phase = usePhase(plan ? solvedPhases(plan) : []);

  if (plan && phase) {
    return (
      <Synthetic value={plan.synthetic}>
        <PlanMap key={plan.id} plan={plan} phase={phase} traffic={traffic} />
      </Synthetic>
    );
  }
  if (isAdmin && !id) return <StartScreen />;
  if (id && !answer.data && !answer.problem) return <Loading />;
  return (
    <PlanPage title="Map" lead="The shared network, and how it grows.">
      {() => <Loading />}
    </PlanPage>
  );
}
