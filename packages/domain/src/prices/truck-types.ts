import { InputError } from '../errors.js';
import { figure } from '../wording.js';
import { ASSUMPTIONS } from './assumptions.js';
import { checkedFigure } from './checked-figure.js';

/** An electric truck that can be bought. */
export interface TruckType {
  readonly name: string;
  /** The usable range. */
  readonly rangeKm: number;
  readonly priceEur: number;
}

const MOST_TYPES = 50;
const RANGE = { range: [10, 3000], unit: 'km' } as const;
const EXAMPLE = '{ "name": "350 km", "rangeKm": 350, "priceEur": 242000 }';

function refusal(message: string): InputError {
  return new InputError(message, 'truckTypes');
}

export function parseTruckTypes(value: unknown): TruckType[] {
  if (!Array.isArray(value) || value.length === 0 || value.length > MOST_TYPES) {
    throw refusal(`truckTypes must be a list of 1 to ${MOST_TYPES} truck types, such as [${EXAMPLE}].`);
  }
  const types = value.map(parseTruckType);
  const twice = types.find(({ name }, index) => types.findIndex((other) => other.name === name) < index);
  if (twice !== undefined) throw refusal(`Two truck types are named "${twice.name}". Give each its own name.`);
  return types;
}

function parseTruckType(value: unknown, index: number): TruckType {
  const { name, rangeKm, priceEur, ...others }: Record<string, unknown> = { ...(typeof value === 'object' && value) };
  if (typeof name !== 'string' || name.trim() === '' || name.length > 100) {
    throw refusal(`Truck type ${index + 1} needs a name of at most 100 characters, as in ${EXAMPLE}.`);
  }
  const [unknown] = Object.keys(others);
  if (unknown !== undefined) {
    throw refusal(`Truck type "${name}" cannot have "${unknown.slice(0, 60)}". A type has name, rangeKm and priceEur.`);
  }
  const subject = `of truck type "${name}"`;
  return {
    name: name.replace(/[\s\p{Cc}]+/gu, ' ').trim(),
    rangeKm: checkedFigure(`The range (rangeKm) ${subject}`, RANGE, rangeKm, 'truckTypes'),
    priceEur: checkedFigure(`The price (priceEur) ${subject}`, ASSUMPTIONS.electricTruckEur, priceEur, 'truckTypes'),
  };
}

/** The cheapest of the types that has at least this range. */
export function cheapestTypeFor(types: readonly TruckType[], rangeKm: number): TruckType {
  // A range that had its margin taken off and put back is a little inexact.
  const [cheapest] = types.filter((type) => type.rangeKm >= rangeKm - 1e-6).sort((a, b) => a.priceEur - b.priceEur);
  if (cheapest !== undefined) return cheapest;
  throw refusal(
    `Some trucks are planned with a range of ${figure(Math.ceil(rangeKm - 1e-6))} km, and no truck type in the prices ` +
      'reaches that far. Add such a type, or plan with a shorter range.',
  );
}
