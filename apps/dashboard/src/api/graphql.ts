import { initGraphQLTada } from 'gql.tada';
import type { introspection } from './graphql-env';

/** Types every operation from the API's schema. */
export const graphql = initGraphQLTada<{
  introspection: introspection;
  scalars: { ID: string; Date: string; DateTime: string };
  disableMasking: true;
}>();

export type { ResultOf, VariablesOf } from 'gql.tada';
