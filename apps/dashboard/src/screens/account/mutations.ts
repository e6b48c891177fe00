import { REFUSAL } from '@/api/change';
import { graphql } from '@/api/graphql';

export const CHANGE_PASSWORD = graphql(
  `mutation ChangePassword($current: String!, $next: String!) {
    result: changePassword(currentPassword: $current, newPassword: $next, refuseCommon: true) { __typename ...Refusal }
  }`,
  [REFUSAL],
);

export const CREATE_KEY = graphql(
  `mutation CreateKey($name: String!) {
    result: createApiKey(name: $name) { __typename ...Refusal ... on NewApiKey { secret } }
  }`,
  [REFUSAL],
);

export const REVOKE_KEY = graphql(
  `mutation RevokeKey($id: ID!) {
    result: revokeApiKey(id: $id) { __typename ...Refusal }
  }`,
  [REFUSAL],
);
