import type { TruckType } from '@haulwatt/domain';
import type { TypeCount } from '@haulwatt/portal';
import { builder } from '../builder.js';

const FIELDS = {
  name: { description: 'Its name, which no other type in the list has.' },
  rangeKm: { description: 'The usable range.' },
  priceEur: { description: 'The price of one truck, after any grant.' },
  consumptionKwhPerKm: { description: 'Without it, the type uses as much as the logged truck whose tour it drives.' },
  maxChargeKw: { description: 'The highest charging power. Without it, the type takes all that a charger gives.' },
};

export const TruckTypeType = builder.objectRef<TruckType>('TruckType').implement({
  description: 'An electric truck that can be bought.',
  fields: (t) => ({
    name: t.exposeString('name', FIELDS.name),
    rangeKm: t.exposeFloat('rangeKm', FIELDS.rangeKm),
    priceEur: t.exposeFloat('priceEur', FIELDS.priceEur),
    consumptionKwhPerKm: t.exposeFloat('consumptionKwhPerKm', { nullable: true, ...FIELDS.consumptionKwhPerKm }),
    maxChargeKw: t.exposeFloat('maxChargeKw', { nullable: true, ...FIELDS.maxChargeKw }),
  }),
});

export const TruckTypeInput = builder.inputType('TruckTypeInput', {
  description: 'An electric truck that can be bought.',
  fields: (t) => ({
    name: t.string({ required: true, ...FIELDS.name }),
    rangeKm: t.float({ required: true, ...FIELDS.rangeKm }),
    priceEur: t.float({ required: true, ...FIELDS.priceEur }),
    consumptionKwhPerKm: t.float(FIELDS.consumptionKwhPerKm),
    maxChargeKw: t.float(FIELDS.maxChargeKw),
  }),
});

export const TruckTypeCountType = builder.objectRef<TypeCount>('TruckTypeCount').implement({
  description: 'The electric trucks of one type in a pool or at a depot.',
  fields: (t) => ({
    type: t.expose('type', { type: TruckTypeType, description: 'The type, as it was when the phase was solved.' }),
    count: t.exposeInt('count', { description: 'Those of all phases so far.' }),
  }),
});
