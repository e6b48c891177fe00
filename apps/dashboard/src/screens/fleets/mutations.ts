import { REFUSAL } from '@/api/change';
import { graphql } from '@/api/graphql';

export const CREATE_OPERATOR = graphql(
  `mutation CreateOperator($name: String!) {
    result: createOperator(name: $name) { __typename ...Refusal }
  }`,
  [REFUSAL],
);

export const RENAME_OPERATOR = graphql(
  `mutation RenameOperator($id: ID!, $name: String!) {
    result: renameOperator(id: $id, name: $name) { __typename ...Refusal }
  }`,
  [REFUSAL],
);

export const ERASE_OPERATOR = graphql(
  `mutation EraseOperator($id: ID!, $name: String!) {
    result: eraseOperator(id: $id, confirmName: $name) { __typename ...Refusal ... on Job { id } }
  }`,
  [REFUSAL],
);

export const CREATE_FLEET = graphql(
  `mutation CreateFleet($operatorId: ID!, $name: String!, $range: RangeInput, $timeZone: String) {
    result: createFleet(operatorId: $operatorId, name: $name, range: $range, timeZone: $timeZone) { __typename ...Refusal }
  }`,
  [REFUSAL],
);

export const UPDATE_FLEET = graphql(
  `mutation UpdateFleet($id: ID!, $name: String, $range: RangeInput, $timeZone: String) {
    result: updateFleet(id: $id, name: $name, range: $range, timeZone: $timeZone) { __typename ...Refusal }
  }`,
  [REFUSAL],
);

export const DELETE_FLEET = graphql(
  `mutation DeleteFleet($id: ID!) {
    result: deleteFleet(id: $id) { __typename ...Refusal }
  }`,
  [REFUSAL],
);
