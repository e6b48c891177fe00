import { costLimitRule } from '@escape.tech/graphql-armor-cost-limit';
import { maxAliasesRule } from '@escape.tech/graphql-armor-max-aliases';
import { maxDepthRule } from '@escape.tech/graphql-armor-max-depth';
import { GraphQLError, type ValidationContext, type ValidationRule } from 'graphql';

export const MAX_TOKENS = 10_000;
const MAX_DEPTH = 15;
const MAX_ALIASES = 100;
/** A field costs 1, and one with fields of its own 2, times the `first` of each page around it. */
const MAX_COST = 1_000_000;
/** A query's text does not say how long its lists are, so items are also counted as they are read. */
export const MAX_ITEMS = 500_000;

/** Armor would throw, which Apollo and graphql-sse take for a fault of the server. */
function refusing(message: string): {
  propagateOnRejection: false;
  onReject: [(context: ValidationContext | null) => void];
} {
  return { propagateOnRejection: false, onReject: [(context) => context?.reportError(new GraphQLError(message))] };
}

export const validationRules: readonly ValidationRule[] = [
  maxDepthRule({
    n: MAX_DEPTH,
    flattenFragments: true,
    ...refusing(`The query is deeper than the limit of ${MAX_DEPTH} levels.`),
  }),
  maxAliasesRule({ n: MAX_ALIASES, ...refusing(`The query has more than the limit of ${MAX_ALIASES} aliases.`) }),
  costLimitRule({
    maxCost: MAX_COST,
    depthCostFactor: 1,
    ...refusing(`The query costs more than the limit of ${MAX_COST.toLocaleString('en')}. Ask for smaller pages.`),
  }),
];
