import { isEnumType, isInputObjectType, isIntrospectionType, isObjectType, printSchema } from 'graphql';
import { expect, it } from 'vitest';
import { schema } from '../src/graphql/index.js';

it('schema.graphql is current; `npm run schema -w apps/api` writes it anew', async () => {
  await expect(`${printSchema(schema)}\n`).toMatchFileSnapshot('../schema.graphql');
});

it('describes every type, field, argument and value', () => {
  const parts = Object.values(schema.getTypeMap())
    .filter((type) => !isIntrospectionType(type))
    .flatMap((type) => {
      const fields = isObjectType(type) || isInputObjectType(type) ? Object.values(type.getFields()) : [];
      const members = [
        ...fields,
        ...fields.flatMap((field) => field.args ?? []),
        ...(isEnumType(type) ? type.getValues() : []),
      ];
      return [type, ...members].map(({ name, description }) => ({ name: `${type.name}.${name}`, description }));
    });
  expect(parts.length).toBeGreaterThan(500);
  expect(parts.filter(({ description }) => !description)).toEqual([]);
});
