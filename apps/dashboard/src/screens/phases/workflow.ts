import { graphql, type ResultOf } from '@/api/graphql';
import { JOB } from '@/jobs/job';
import type { Phase } from '@/plan/plan';

/** What is being decided about each phase, beside the figures that the plan itself holds. */
export const WORKFLOW = graphql(
  `
    query Workflow($id: ID!) {
      plan(id: $id) {
        earlierAnswers { answer { operator { name } verdict comment memberName at } phaseName stationCount endedBy endedAt }
        phases {
          id proposedAt answerBy remindedAt
          solution { warnings }
          fleets { fleet { id } ceiling }
          requiredSites { name }
          bannedSites { name }
          answers { operator { id name } verdict comment memberName at }
          awaitedOperators { id name }
          thresholdRequests { fleet { id name } threshold comment memberName at }
          schedule { at rebuildNetwork job { ...Job } }
        }
      }
    }
  `,
  [JOB],
);

export type PlanAtWork = NonNullable<ResultOf<typeof WORKFLOW>['plan']>;
export type Workflow = PlanAtWork['phases'][number];

export interface PhaseAtWork {
  readonly phase: Phase;
  readonly workflow: Workflow;
}

export function needsSolve(phase: Phase): boolean {
  return !isSettled(phase) && (phase.isStale || phase.solution === null);
}

/** Committed or open, and so frozen. */
export function isSettled({ status }: Pick<Phase, 'status'>): boolean {
  return status === 'COMMITTED' || status === 'OPEN';
}
