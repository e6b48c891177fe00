import { refusalOf } from '@haulwatt/portal';
import { GraphQLError, type GraphQLFormattedError } from 'graphql';

function causeOf(error: unknown): unknown {
  return error instanceof GraphQLError && error.originalError !== undefined ? causeOf(error.originalError) : error;
}

/** Neither a refusal nor a fault in the request's own text. */
export function isUnexpected(error: unknown): boolean {
  const cause = causeOf(error);
  if (refusalOf(cause) !== undefined) return false;
  return !(error instanceof GraphQLError) || error.path !== undefined;
}

/** The text of an unexpected error may quote anybody's data, so it stays in the server. */
export function formatError(formatted: GraphQLFormattedError, error: unknown): GraphQLFormattedError {
  const { path, locations } = formatted;
  const refusal = refusalOf(causeOf(error));
  if (refusal !== undefined) {
    return { message: refusal.message, path, locations, extensions: { code: refusal.code, field: refusal.field } };
  }
  if (!isUnexpected(error)) return formatted;
  return { message: 'Something went wrong in the portal.', path, extensions: { code: 'INTERNAL_SERVER_ERROR' } };
}
