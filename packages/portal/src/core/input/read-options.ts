import { COLUMN_ROLES, DATE_ORDERS, isEncoding, type ReadOptions, RULE_NAMES } from '@haulwatt/telematics';
import { z } from 'zod';
import * as field from './fields.js';

/** How to read a file whose columns, zone, date order or encoding cannot be guessed, and which cleaning rules to turn off. */
export type ReadSettings = Pick<ReadOptions, 'columns' | 'timeZone' | 'dateOrder' | 'encoding' | 'skipRules'>;

/** What is left out is as the fleet remembers it. Null sets that aside. */
export type GivenOptions = { readonly [Key in keyof ReadSettings]?: ReadSettings[Key] | null };

/** Its output parses as itself. */
export const readOptionsSchema = z
  .object({
    columns: z.partialRecord(z.enum(COLUMN_ROLES), field.name.nullish()).nullish(),
    timeZone: field.timeZone.nullish(),
    dateOrder: z.enum(DATE_ORDERS).nullish(),
    encoding: z.string().refine(isEncoding, 'expected an encoding such as windows-1250').nullish(),
    skipRules: z.array(z.enum(RULE_NAMES)).readonly().nullish(),
  })
  .nullish()
  .transform(
    (options): GivenOptions => ({ ...options, columns: options?.columns && field.withoutNulls(options.columns) }),
  );
