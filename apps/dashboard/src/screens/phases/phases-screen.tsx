'use client';

import { History, MapPin } from 'lucide-react';
import type { ReactNode } from 'react';
import { useData } from '@/api/use-data';
import { isForSavings } from '@/plan/aim';
import { type Plan, solvedPhases } from '@/plan/plan';
import { PlanPage } from '@/plan/plan-page';
import { ChangePrices } from '@/screens/business-case/terms';
import { KeyPrices } from '@/screens/plans/key-prices';
import { PlanSettingsDialog } from '@/screens/plans/plan-settings';
import { LatestSolve } from '@/screens/solves/latest-solve';
import { useSession } from '@/shell/session';
import { href } from '@/shell/view';
import { LinkButton } from '@/ui/button';
import { Loaded } from '@/ui/loaded';
import { Notice } from '@/ui/notice';
import { EarlierAnswers } from './earlier-answers';
import { Offers } from './offers';
import { ThresholdGrid } from './threshold-grid';
import { Timeline } from './timeline';
import { TypedThresholdsContext, useThresholdEdits } from './typed-thresholds';
import { WORKFLOW } from './workflow';

function Planning({ plan }: { readonly plan: Plan }): ReactNode {
  const rebuild = (
    <LinkButton small href="/networks/">
      Go to networks
    </LinkButton>
  );
  return (
    <>
      <LatestSolve plan={plan}>
        <PlanSettingsDialog plan={plan} />
        {!isForSavings(plan) && <ChangePrices plan={plan} />}
        <LinkButton icon={MapPin} href={href('/phases/site-rules/', { plan: plan.id })}>
          Site rules
        </LinkButton>
        <LinkButton icon={History} href={href('/phases/solves/', { plan: plan.id })}>
          Past solves
        </LinkButton>
      </LatestSolve>
      {plan.network?.hasOlderRules && (
        <Notice tone="warn" action={rebuild}>
          An earlier release built this plan's network. It missed rests, and counted ferries and trackers that were off
          as driving. Build a new network from the same logs, and choose it in the plan's settings.
        </Notice>
      )}
      {plan.network?.isOutdated && !plan.network.hasOlderRules && (
        <Notice action={rebuild}>
          Logs, ranges, bases or sites have changed since this plan's network was built. To use them, build a new
          network and choose it in the plan's settings.
        </Notice>
      )}
    </>
  );
}

function Phases({ plan }: { readonly plan: Plan }): ReactNode {
  const { isAdmin } = useSession();
  const typed = useThresholdEdits(plan);
  const isResultFirst = isForSavings(plan) && solvedPhases(plan).length > 0;
  return (
    <Loaded from={useData(WORKFLOW, { id: plan.id })}>
      {(data) => {
        const phases = plan.phases.flatMap((phase) => {
          const workflow = data.plan?.phases.find(({ id }) => id === phase.id);
          return workflow ? [{ phase, workflow }] : [];
        });
        return (
          <TypedThresholdsContext value={typed}>
            {isAdmin && <Planning plan={plan} />}
            {isAdmin && <Offers plan={plan} />}
            {isResultFirst && <Timeline plan={plan} phases={phases} />}
            {isAdmin && isForSavings(plan) && <KeyPrices plan={plan} canChange />}
            {isAdmin && phases.length > 0 && <ThresholdGrid plan={plan} phases={phases} />}
            {!isResultFirst && <Timeline plan={plan} phases={phases} />}
            <EarlierAnswers rows={data.plan?.earlierAnswers ?? []} />
          </TypedThresholdsContext>
        );
      }}
    </Loaded>
  );
}

export function PhasesScreen(): ReactNode {
  const lead = useSession().isAdmin
    ? 'Check the prices and thresholds, and solve. Then propose each phase to the operators, and commit it once they have answered.'
    : 'What is built when, what it gives your fleets, and your answer to each proposal.';
  return (
    <PlanPage title="Phases" lead={lead} worksUnsolved>
      {(plan) => <Phases key={plan.id} plan={plan} />}
    </PlanPage>
  );
}
