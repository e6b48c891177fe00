'use client';

import { Activity } from 'lucide-react';
import type { ReactNode } from 'react';
import { graphql, type ResultOf } from '@/api/graphql';
import { useData } from '@/api/use-data';
import { PhasePicker } from '@/plan/pickers';
import { type Phase, type Plan, usePhase } from '@/plan/plan';
import { PlanPage } from '@/plan/plan-page';
import { isSettled } from '@/screens/phases/workflow';
import { list } from '@/text/format';
import { Loaded } from '@/ui/loaded';
import { Notice } from '@/ui/notice';
import { Empty } from '@/ui/states';
import { FleetMonths, FOLLOW_UP } from './fleet-months';

const FOLLOW_UPS = graphql(`query FollowUps($id: ID!) { plan(id: $id) { phases { id followUps { ...FollowUp } } } }`, [
  FOLLOW_UP,
]);

interface FleetsProps {
  readonly phase: Phase;
  readonly followUps: readonly ResultOf<typeof FOLLOW_UP>[];
}

function Fleets({ phase, followUps }: FleetsProps): ReactNode {
  if (followUps.length === 0) {
    return (
      <Empty icon={Activity} title="There are no newer logs yet">
        Import logs from after those that {phase.name} was planned on, and it is replayed on them by itself.
      </Empty>
    );
  }
  const under = followUps.filter(({ months }) => months.findLast(({ hasFewLogs }) => !hasFewLogs)?.isUnderThreshold);
  const waiting = phase.fleets.filter(
    ({ fleet }) => fleet.isOwn && !followUps.some((each) => each.fleet.id === fleet.id),
  );
  return (
    <>
      {under.length > 0 && (
        <Notice tone="warn">
          Under the threshold of {phase.name}, in the latest month with enough logs:{' '}
          {list(under.map(({ fleet }) => fleet.name))}.
        </Notice>
      )}
      {followUps.map((followUp) => (
        <FleetMonths key={followUp.fleet.id} followUp={followUp} />
      ))}
      {waiting.length > 0 && (
        <Notice tone="neutral">No newer logs yet from {list(waiting.map(({ fleet }) => fleet.name))}.</Notice>
      )}
      <p className="max-w-3xl text-[13px] text-muted">
        Each month is judged by the same rule as the promise, with the same stations and electric trucks. Where it gives
        more, "With diesel backup" is the share if a diesel covers the days that an electric truck cannot drive. A month
        with under 10 days of driving, or under half of the trucks, has few logs (*) and is not judged.
      </p>
    </>
  );
}

function FollowUp({ plan }: { readonly plan: Plan }): ReactNode {
  const answer = useData(FOLLOW_UPS, { id: plan.id });
  const settled = plan.phases.filter(isSettled);
  const phase = usePhase(settled);
  if (!phase) {
    return (
      <Empty icon={Activity} title="No phase is committed yet">
        Once one is, it is replayed on all newer logs that are imported.
      </Empty>
    );
  }
  return (
    <>
      <div className="flex empty:hidden">
        <PhasePicker among={settled} chosen={phase} />
      </div>
      <Loaded from={answer}>
        {(data) => (
          <Fleets phase={phase} followUps={data.plan?.phases.find(({ id }) => id === phase.id)?.followUps ?? []} />
        )}
      </Loaded>
    </>
  );
}

export function FollowUpScreen(): ReactNode {
  return (
    <PlanPage
      title="Follow-up"
      lead="What a committed phase promised, beside what the same stations and trucks would give on newer logs."
    >
      {(plan) => <FollowUp plan={plan} />}
    </PlanPage>
  );
}
