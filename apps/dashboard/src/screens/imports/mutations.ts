import { REFUSAL } from '@/api/change';
import { graphql } from '@/api/graphql';

export const START_IMPORT = graphql(
  `mutation StartImport($fleetId: ID!, $uploadIds: [ID!]!, $options: ReadOptionsInput, $replaceImportIds: [ID!], $keepFleetTimeZone: Boolean) {
    result: startImport(fleetId: $fleetId, uploadIds: $uploadIds, options: $options, replaceImportIds: $replaceImportIds, keepFleetTimeZone: $keepFleetTimeZone) { __typename ...Refusal ... on Import { id } }
  }`,
  [REFUSAL],
);

export const REMOVE_IMPORT = graphql(
  `mutation RemoveImport($id: ID!) {
    result: removeImport(id: $id) { __typename ...Refusal ... on Job { id } }
  }`,
  [REFUSAL],
);

export const DISCARD_UPLOAD = graphql(
  `mutation DiscardUpload($id: ID!) {
    result: discardUpload(id: $id) { __typename ...Refusal }
  }`,
  [REFUSAL],
);
