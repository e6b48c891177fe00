import SchemaBuilder from '@pothos/core';
import { GraphQLError } from 'graphql';
import type { Context } from './context.js';

interface Types {
  Context: Context;
  DefaultFieldNullability: false;
  Scalars: {
    ID: { Input: string; Output: string };
    Date: { Input: string; Output: string };
    DateTime: { Input: string; Output: Date | string };
  };
}

export type SchemaTypes = PothosSchemaTypes.ExtendDefaultTypes<Types>;

export const builder: PothosSchemaTypes.SchemaBuilder<SchemaTypes> = new SchemaBuilder<Types>({
  defaultFieldNullability: false,
});

/** Its form is checked by the use case, which can name the field in a refusal. */
function parseText(value: unknown): string {
  if (typeof value !== 'string') throw new GraphQLError('Expected a string.');
  return value;
}

builder.scalarType('Date', {
  description: 'A day of the calendar, such as 2027-01-31.',
  serialize: (date) => date,
  parseValue: parseText,
});

builder.scalarType('DateTime', {
  description: 'A moment in ISO 8601 with its offset, such as 2027-01-31T06:00:00Z. Answers are in UTC.',
  serialize: (moment) => new Date(moment).toISOString(),
  parseValue: parseText,
});

builder.queryType({ description: 'Whatever the caller may not see is null or absent, just as if it did not exist.' });
builder.mutationType({ description: 'A mutation that is refused changes nothing.' });
builder.subscriptionType({ description: 'Served as server-sent events, by the graphql-sse protocol.' });
