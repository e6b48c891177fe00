import { REFUSAL } from '@/api/change';
import { graphql } from '@/api/graphql';

export const BUILD_NETWORK = graphql(
  `mutation BuildNetwork($input: NetworkInput) {
    result: buildNetwork(input: $input) { __typename ...Refusal ... on Network { id } }
  }`,
  [REFUSAL],
);

export const DELETE_NETWORK = graphql(
  `mutation DeleteNetwork($id: ID!) {
    result: deleteNetwork(id: $id) { __typename ...Refusal }
  }`,
  [REFUSAL],
);
