import { z } from 'zod';
import { DEFAULTS } from './defaults.js';

/** How a truck's range is given: from its own median day, as usable km, or from its battery. */
export const rangeSettingSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('auto') }),
  z.object({ kind: z.literal('km'), rangeKm: z.number().positive() }),
  z.object({
    kind: z.literal('battery'),
    batteryKwh: z.number().positive(),
    consumptionKwhPerKm: z.number().positive().default(DEFAULTS.consumptionKwhPerKm),
    reserve: z.number().min(0).lt(1).default(DEFAULTS.reserve),
  }),
]);

export type RangeSetting = Readonly<z.output<typeof rangeSettingSchema>>;

const RANGE_CLASSES_KM = [100, 200] as const;
const LARGEST_RANGE_CLASS_KM = 300;

/** The usable range. `auto` is the smallest of the paper's classes that covers the median driving day. */
export function usableRangeKm(setting: RangeSetting, medianDayKm: number): number {
  switch (setting.kind) {
    case 'km':
      return setting.rangeKm;
    case 'battery':
      return (setting.batteryKwh / setting.consumptionKwhPerKm) * (1 - setting.reserve);
    case 'auto':
      return RANGE_CLASSES_KM.find((rangeKm) => rangeKm >= medianDayKm) ?? LARGEST_RANGE_CLASS_KM;
  }
}
