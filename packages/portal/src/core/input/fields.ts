import { isTimeZone, rangeSettingSchema } from '@haulwatt/domain';
import { checkFigures, PLAN_CHARGER_KW, tidied } from '@haulwatt/telematics';
import { z } from 'zod';

const MAX_NAME_LENGTH = 200;
const MAX_COMMENT_LENGTH = 4000;
const MAX_TIME_LIMIT_SECONDS = 86_400;
const MAX_EUR = 1e12;

export const name = z
  .string()
  .trim()
  .min(1, 'it is empty')
  .max(MAX_NAME_LENGTH, `it is longer than ${MAX_NAME_LENGTH} characters`)
  .regex(/^[^\p{Cc}\p{Cs}]*$/u, 'it holds a line break or another control character');

/** A name that lists may give too, tidied as the list readers tidy it. */
export const listedName = name.transform(tidied).pipe(name);

export const comment = z
  .string()
  .trim()
  .max(MAX_COMMENT_LENGTH, `it is longer than ${MAX_COMMENT_LENGTH} characters`)
  .refine((text) => !text.includes('\0'), 'it holds a control character')
  .nullish()
  .transform((text) => text || null);

const FRACTION = 'expected a fraction from 0 to 1, such as 0.3 for 30%';
export const fraction = z.number().min(0, FRACTION).max(1, FRACTION);

export const day = z.iso
  .date('expected a date such as 2027-01-31')
  .refine((date) => date >= '1970' && date < '2200', 'expected a year from 1970 to 2199');

export const position = z.object({ lat: z.number().min(-90).max(90), lon: z.number().min(-180).max(180) });
export const timeZone = z
  .string()
  .refine(isTimeZone, 'expected a time zone such as Europe/Stockholm')
  .transform((given) => {
    // Only the case is corrected: the runtime would also turn Asia/Kolkata into Asia/Calcutta.
    const known = new Intl.DateTimeFormat('en', { timeZone: given }).resolvedOptions().timeZone;
    return known.toLowerCase() === given.toLowerCase() ? known : given;
  });
export const timeLimitSeconds = z.number().positive().max(MAX_TIME_LIMIT_SECONDS);
export const euros = z.number().min(0).max(MAX_EUR);
export const chargerKw = z.number().min(PLAN_CHARGER_KW[0]).max(PLAN_CHARGER_KW[1]);
export const siteCost = z.number().transform((costEur) => {
  checkFigures({ costEur });
  return costEur;
});

export type WithoutNulls<Fields> = { [Key in keyof Fields]?: NonNullable<Fields[Key]> };

/** GraphQL lets a caller write null for what it leaves out. */
export function withoutNulls<Fields extends object>(fields: Fields): WithoutNulls<Fields> {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value != null)) as WithoutNulls<Fields>;
}

export const range = z
  .object({
    kind: z.enum(['auto', 'km', 'battery']),
    rangeKm: z.number().nullish(),
    batteryKwh: z.number().nullish(),
    consumptionKwhPerKm: z.number().nullish(),
    reserve: z.number().nullish(),
  })
  .transform(({ kind, rangeKm, ...battery }): unknown => {
    const figures = withoutNulls({ auto: {}, km: { rangeKm }, battery }[kind]);
    checkFigures(figures, 'range.');
    return { kind, ...figures };
  })
  .pipe(rangeSettingSchema);
