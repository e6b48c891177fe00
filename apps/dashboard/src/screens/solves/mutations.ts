import { REFUSAL } from '@/api/change';
import { graphql } from '@/api/graphql';

export const START_SOLVE = graphql(
  `mutation StartSolve($planId: ID!, $phaseId: ID, $release: Boolean) {
    result: startSolve(planId: $planId, phaseId: $phaseId, releaseBlockedTrucks: $release) { __typename ...Refusal }
  }`,
  [REFUSAL],
);

export const CANCEL_SOLVE = graphql(
  `mutation CancelSolve($id: ID!, $keepBest: Boolean) {
    result: cancelSolve(id: $id, keepBest: $keepBest) { __typename ...Refusal }
  }`,
  [REFUSAL],
);
