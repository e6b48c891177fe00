import { COLUMN_ROLES, DATE_ORDERS, type ReadOptions } from '@haulwatt/telematics';
import { z } from 'zod';
import * as field from '../../core/input/fields.js';

/** How to read a file whose columns, zone or date order cannot be guessed. Its output parses as itself. */
export const readOptionsSchema = z
  .object({
    columns: z.partialRecord(z.enum(COLUMN_ROLES), field.name.nullish()).nullish(),
    timeZone: field.timeZone.nullish(),
    dateOrder: z.enum(DATE_ORDERS).nullish(),
  })
  .nullish()
  .transform(
    (options): Pick<ReadOptions, 'columns' | 'timeZone' | 'dateOrder'> =>
      field.withoutNulls({ ...options, columns: options?.columns && field.withoutNulls(options.columns) }),
  );
