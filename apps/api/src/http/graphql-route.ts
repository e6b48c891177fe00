import { ApolloServer, type ApolloServerOptions, type BaseContext } from '@apollo/server';
import { unwrapResolverError } from '@apollo/server/errors';
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginInlineTraceDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from '@apollo/server/plugin/disabled';
import { expressMiddleware } from '@as-integrations/express5';
import { describeError, isOutage } from '@haulwatt/db';
import type { RequestHandler } from 'express';
import type { Logger } from 'pino';
import { createContext, formatError, isUnexpected, MAX_TOKENS, schema, validationRules } from '../graphql/index.js';
import { requireCaller } from './caller.js';
import type { Api } from './options.js';
import { DATABASE_AWAY } from './refusals.js';

type ErrorFormatter = NonNullable<ApolloServerOptions<BaseContext>['formatError']>;

/** Logs what the client is not told. */
export function errorFormatter(log: Logger): ErrorFormatter {
  return (formatted, error) => {
    const cause = unwrapResolverError(error);
    if (isOutage(cause))
      return { ...formatted, message: DATABASE_AWAY.message, extensions: { code: DATABASE_AWAY.code } };
    if (isUnexpected(error)) log.error({ error: describeError(cause), field: formatted.path }, 'resolver failed');
    return formatError(formatted, error);
  };
}

/** Queries and mutations. */
export async function graphqlRoute({ portal, log }: Api): Promise<RequestHandler> {
  const apollo = new ApolloServer<ReturnType<typeof createContext>>({
    schema,
    validationRules: [...validationRules],
    parseOptions: { maxTokens: MAX_TOKENS },
    formatError: errorFormatter(log),
    introspection: true,
    persistedQueries: false,
    includeStacktraceInErrorResponses: false,
    stopOnTerminationSignals: false,
    logger: log,
    // Nothing is loaded from, or reported to, Apollo's servers.
    plugins: [
      ApolloServerPluginCacheControlDisabled(),
      ApolloServerPluginInlineTraceDisabled(),
      ApolloServerPluginLandingPageDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
      ApolloServerPluginUsageReportingDisabled(),
    ],
  });
  await apollo.start();
  return expressMiddleware(apollo, { context: async ({ req }) => createContext(portal, requireCaller(req)) });
}
