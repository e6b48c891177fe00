import { REFUSAL } from '@/api/change';
import { graphql } from '@/api/graphql';

export const SET_BASES = graphql(
  `mutation SetBases($ids: [ID!]!, $base: BaseInput!) {
    result: setTruckBases(truckIds: $ids, base: $base) { __typename ...Refusal ... on TruckChange { warnings } }
  }`,
  [REFUSAL],
);

export const SET_POOLS = graphql(
  `mutation SetPools($ids: [ID!]!, $pool: String) {
    result: setTruckPools(truckIds: $ids, pool: $pool) { __typename ...Refusal ... on TruckChange { warnings } }
  }`,
  [REFUSAL],
);

export const SET_CHARGERS = graphql(
  `mutation SetChargers($fleetId: ID!, $lat: Float!, $lon: Float!, $canHaveChargers: Boolean!) {
    result: setBaseChargers(fleetId: $fleetId, lat: $lat, lon: $lon, canHaveChargers: $canHaveChargers) { __typename ...Refusal }
  }`,
  [REFUSAL],
);

export const NAME_FLEET_BASE = graphql(
  `mutation NameFleetBase($fleetId: ID!, $lat: Float!, $lon: Float!) {
    result: nameFleetBase(fleetId: $fleetId, lat: $lat, lon: $lon) { __typename ...Refusal ... on TruckChange { warnings } }
  }`,
  [REFUSAL],
);
