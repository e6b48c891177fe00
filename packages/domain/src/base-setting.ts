import { z } from 'zod';

/** How a truck's base is given: found from its rests, none at all, or at a position. */
export const baseSettingSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('auto') }),
  z.object({ kind: z.literal('none') }),
  z.object({ kind: z.literal('position'), lat: z.number().min(-90).max(90), lon: z.number().min(-180).max(180) }),
]);

export type BaseSetting = Readonly<z.output<typeof baseSettingSchema>>;
