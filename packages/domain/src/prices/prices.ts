import { z } from 'zod';
import { InputError } from '../errors.js';
import { someOf } from '../wording.js';
import { ASSUMPTIONS, PRICE_NAMES, type PriceName } from './assumptions.js';
import { checkedFigure, isAllowed, rangeText } from './checked-figure.js';
import { parseTruckTypes, type TruckType } from './truck-types.js';

export type Prices = Readonly<Record<PriceName, number>>;

/** What a prices file holds: any of the prices, and optionally the types of electric truck that are on offer. */
export interface PriceList extends Partial<Prices> {
  readonly truckTypes?: readonly TruckType[];
}

export const DEFAULT_PRICES = Object.fromEntries(PRICE_NAMES.map((name) => [name, ASSUMPTIONS[name].usual])) as Prices;

/** A price as it was used, and where it came from. */
export interface StatedPrice {
  readonly name: PriceName;
  readonly label: string;
  readonly unit: string;
  readonly value: number;
  readonly source: string;
  /** Whether a user gave the value, even if it equals the default. Release 0.2.0 did not store this. */
  readonly isGiven?: boolean;
}

function isPriceName(name: string): name is PriceName {
  return Object.hasOwn(ASSUMPTIONS, name);
}

export function priceSchemaOf(name: PriceName): z.ZodNumber {
  return z.number().refine((value) => isAllowed(ASSUMPTIONS[name], value), `expected ${rangeText(ASSUMPTIONS[name])}`);
}

/** Checks the prices that somebody gave, and refuses the first wrong one by its name. */
export function parsePrices(value: unknown): PriceList {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) {
    throw new InputError('Prices are names with numbers, such as { "dieselEurPerLitre": 1.4 }.', 'prices');
  }
  const given = Object.entries(value).filter(([, price]) => price !== undefined);
  return Object.fromEntries(
    given.map(([name, price]) => [name, name === 'truckTypes' ? parseTruckTypes(price) : checkedPrice(name, price)]),
  );
}

function checkedPrice(name: string, price: unknown): number {
  if (isPriceName(name)) return checkedFigure(`${ASSUMPTIONS[name].label} (${name})`, ASSUMPTIONS[name], price, name);
  const shown = name.slice(0, 60);
  const nearest = nearestName(shown);
  throw new InputError(
    `There is no price "${shown}". The nearest name is ${nearest}, which must be ${rangeText(ASSUMPTIONS[nearest])}. ` +
      `The known names are ${someOf([...PRICE_NAMES, 'truckTypes'], PRICE_NAMES.length + 1)}.`,
    'prices',
  );
}

/** The name that contains most of the typed name's runs of three letters. */
function nearestName(typed: string): PriceName {
  const runs = [...typed].map((_, start) => typed.toLowerCase().slice(start, start + 3));
  const shared = (name: string): number => runs.filter((run) => name.toLowerCase().includes(run)).length;
  return PRICE_NAMES.reduce((best, name) => (shared(name) > shared(best) ? name : best));
}

export function pricesOf(stated: readonly StatedPrice[]): Prices {
  return { ...DEFAULT_PRICES, ...Object.fromEntries(stated.map(({ name, value }) => [name, value])) };
}

/** The whole price list with none of it given. `values` are defaults that a stored plan has kept. */
export function defaultAssumptions(values: Partial<Prices> = {}): StatedPrice[] {
  return PRICE_NAMES.map((name) => {
    const { label, unit, usual, source } = ASSUMPTIONS[name];
    return { name, label, unit, value: values[name] ?? usual, source, isGiven: false };
  });
}

/** Replaces some of the values with given ones, and records who gave them. */
export function withPrices(stated: readonly StatedPrice[], given: Partial<Prices>, source: string): StatedPrice[] {
  return stated.map((price) => {
    const value = given[price.name];
    return value === undefined ? price : { ...price, value, source, isGiven: true };
  });
}
