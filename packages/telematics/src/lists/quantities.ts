import { KM_PER_MILE } from '../cells/number.js';
import { isCurrency } from './units.js';

/** From a figure as written to the unit that the product counts in. */
export type Conversion = (figure: number) => number;

/** A kind of figure in a list. */
export interface Quantity {
  /** As a message names it. */
  readonly name: string;
  /** The product's own unit, and all those that are read, as a message names them. */
  readonly unit: string;
  readonly unitsRead: string;
  /** `open` where the units leave the scale unsaid, and nothing where the figure cannot be read in them. */
  conversionOf(units: readonly string[]): Conversion | 'open' | undefined;
  /** For a figure of which nothing states the unit. */
  readonly assumed?: Conversion;
  /** A value outside these is refused. */
  readonly possible: readonly [least: number, most: number];
  /** A value outside these is questioned. Both also settle whether 1.200 is a fraction or over a thousand. */
  readonly usual: readonly [least: number, most: number];
}

type Factors = Readonly<Record<string, number | undefined>>;

const KM: Factors = { km: 1, m: 0.001, mi: KM_PER_MILE, mil: 10 };
const KWH: Factors = { kwh: 1, wh: 0.001, mwh: 1000, mj: 1 / 3.6 };
const EUROS: Factors = { cent: 0.01, thousand: 1e3, m: 1e6, million: 1e6 };

export function scaled(factors: Factors, units: readonly string[]): Conversion | 'open' | undefined {
  if (units.length === 0) return 'open';
  const factor = units.length === 1 ? factors[units[0]] : undefined;
  return factor === undefined ? undefined : (figure) => figure * factor;
}

export const RANGE: Quantity = {
  name: 'range',
  unit: 'km',
  unitsRead: 'km, miles or Swedish mil',
  conversionOf: (units) => scaled(KM, units),
  possible: [5, 4999],
  usual: [50, 1000],
};

export const BATTERY: Quantity = {
  name: 'battery',
  unit: 'kWh',
  unitsRead: 'kWh',
  conversionOf: (units) => scaled(KWH, units),
  possible: [5, 4999],
  usual: [40, 1500],
};

/** No truck uses as much as this in one km, so such a figure is for 100 km. */
const MOST_KWH_PER_KM = 10;

export const CONSUMPTION: Quantity = {
  name: 'consumption',
  unit: 'kWh/km',
  unitsRead: 'kWh per km, 100 km, mile or Swedish mil',
  conversionOf(units) {
    const text = units.join(' ');
    if (/^(kwh|km|)$/.test(text)) return 'open';
    const [, distance = '', energy = ''] = /^(\w+) (\w+)$/.exec(text) ?? [];
    const [km, kwh] = [KM[distance], KWH[energy]];
    if (km !== undefined && kwh !== undefined) return (figure) => kwh / (figure * km);
    const [, used = 'kwh', count = '1', driven = ''] = /^(?:([a-z]+) )?(?:(\d+) )?(km|mil?)$/.exec(text) ?? [];
    const [perKwh, perKm] = [KWH[used], KM[driven]];
    if (perKwh === undefined || perKm === undefined) return undefined;
    return (figure) => (figure * perKwh) / (Number(count) * perKm);
  },
  assumed: (figure) => (figure >= MOST_KWH_PER_KM ? figure / 100 : figure),
  possible: [0.1, MOST_KWH_PER_KM],
  usual: [0.3, 3.5],
};

/** As a fraction of a battery, which may be stated in the energy or the km that are held back. */
export function reserveOf(batteryKwh: number, consumptionKwhPerKm: number): Quantity {
  const shares: Factors = { fraction: 1, kwh: 1 / batteryKwh, km: consumptionKwhPerKm / batteryKwh };
  return {
    name: 'reserve',
    unit: 'of the battery',
    unitsRead: 'percent, kWh or km',
    // A spreadsheet keeps 15% as 0.15, whatever its header says.
    conversionOf: (units) => (units.join() === 'percent' ? 'open' : scaled(shares, units)),
    assumed: (figure) => (figure >= 1 ? figure / 100 : figure),
    possible: [0, 0.99],
    usual: [0, 0.45],
  };
}

export const COST: Quantity = {
  name: 'cost',
  unit: 'euros',
  unitsRead: 'euros',
  conversionOf: (units) =>
    units.some(isCurrency)
      ? undefined
      : scaled(
          EUROS,
          units.filter((unit) => unit !== 'eur'),
        ),
  possible: [0, 1e9],
  usual: [10_000, 30_000_000],
};
