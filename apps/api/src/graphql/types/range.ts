import type { RangeSetting } from '@haulwatt/domain';
import { builder } from '../builder.js';

const RangeKindEnum = builder.enumType('RangeKind', {
  description: 'How a range is given.',
  values: {
    AUTO: {
      value: 'auto',
      description: "The least of 100, 200 and 300 km that covers the truck's median day, else 300.",
    },
    KM: { value: 'km', description: 'As usable km.' },
    BATTERY: { value: 'battery', description: 'As a battery and a consumption, less a reserve.' },
  } as const,
});

type RangeFields = Pick<RangeSetting, 'kind'> &
  Partial<Record<'rangeKm' | 'batteryKwh' | 'consumptionKwhPerKm' | 'reserve', number>>;

export const RangeSettingType = builder.objectRef<RangeFields>('RangeSetting').implement({
  description: 'How far a truck goes on one charge.',
  fields: (t) => ({
    kind: t.expose('kind', { type: RangeKindEnum, description: 'Which of the other fields are set.' }),
    rangeKm: t.exposeFloat('rangeKm', { nullable: true, description: 'For KM.' }),
    batteryKwh: t.exposeFloat('batteryKwh', { nullable: true, description: 'For BATTERY.' }),
    consumptionKwhPerKm: t.exposeFloat('consumptionKwhPerKm', { nullable: true, description: 'For BATTERY.' }),
    reserve: t.exposeFloat('reserve', {
      nullable: true,
      description: 'For BATTERY: the fraction that is not counted on.',
    }),
  }),
});

export const RangeInput = builder.inputType('RangeInput', {
  description: 'How far a truck goes on one charge.',
  fields: (t) => ({
    kind: t.field({ type: RangeKindEnum, required: true, description: 'Which of the other fields count.' }),
    rangeKm: t.float({ description: 'Needed for KM.' }),
    batteryKwh: t.float({ description: 'Needed for BATTERY.' }),
    consumptionKwhPerKm: t.float({ description: 'For BATTERY, if not the default.' }),
    reserve: t.float({ description: 'For BATTERY, as a fraction, if not the default.' }),
  }),
});
