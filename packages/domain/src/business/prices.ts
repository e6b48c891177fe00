import { z } from 'zod';
import { InputError } from '../errors.js';
import { someOf } from '../wording.js';
import { ASSUMPTIONS, PRICE_NAMES, type PriceName } from './assumptions.js';

export type Prices = Readonly<Record<PriceName, number>>;

export const DEFAULT_PRICES = Object.fromEntries(PRICE_NAMES.map((name) => [name, ASSUMPTIONS[name].usual])) as Prices;

/** A price as it was used, and where it came from. */
export interface StatedPrice {
  readonly name: PriceName;
  readonly label: string;
  readonly unit: string;
  readonly value: number;
  readonly source: string;
}

function isPriceName(name: string): name is PriceName {
  return Object.hasOwn(ASSUMPTIONS, name);
}

function isAllowed(name: PriceName, value: number): boolean {
  const { range, mayBeZero } = ASSUMPTIONS[name];
  return (value >= range[0] && value <= range[1]) || (value === 0 && mayBeZero === true);
}

function allowedText(name: PriceName): string {
  const { range, unit, mayBeZero } = ASSUMPTIONS[name];
  return `${mayBeZero ? '0, or ' : ''}from ${range[0]} to ${range[1]} (${unit})`;
}

export function priceSchemaOf(name: PriceName): z.ZodNumber {
  return z.number().refine((value) => isAllowed(name, value), `expected ${allowedText(name)}`);
}

/** Checks the prices that somebody gave, and refuses the first wrong one by its name. */
export function parsePrices(value: unknown): Partial<Prices> {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) {
    throw new InputError('Prices are names with numbers, such as { "dieselEurPerLitre": 1.4 }.', 'prices');
  }
  const given = Object.entries(value).filter(([, price]) => price !== undefined);
  return Object.fromEntries(given.map(([name, price]) => [name, checked(name, price)]));
}

function checked(name: string, given: unknown): number {
  const price = typeof given === 'string' && /^-?\d+(\.\d+)?$/.test(given.trim()) ? Number(given) : given;
  if (!isPriceName(name)) {
    const names = someOf(PRICE_NAMES, PRICE_NAMES.length);
    throw new InputError(`There is no price "${name.slice(0, 60)}". There are ${names}.`, 'prices');
  }
  const lead = `${ASSUMPTIONS[name].label} (${name})`;
  if (typeof price !== 'number') throw new InputError(`${lead} must be a number, ${allowedText(name)}.`, name);
  if (isAllowed(name, price)) return price;
  const meant = [price / 100, price * 100].find((other) => other > 0 && isAllowed(name, other));
  const hint = meant === undefined ? '' : ` Did you mean ${Number(meant.toPrecision(12))}?`;
  throw new InputError(`${lead} cannot be ${price}: it must be ${allowedText(name)}.${hint}`, name);
}

export function pricesOf(stated: readonly StatedPrice[]): Prices {
  return { ...DEFAULT_PRICES, ...Object.fromEntries(stated.map(({ name, value }) => [name, value])) };
}

export const USUAL_PRICES: readonly StatedPrice[] = PRICE_NAMES.map((name) => {
  const { label, unit, usual, source } = ASSUMPTIONS[name];
  return { name, label, unit, value: usual, source };
});

/** Puts other values in place of some, and says whose they are. */
export function withPrices(stated: readonly StatedPrice[], changes: Partial<Prices>, source: string): StatedPrice[] {
  return stated.map((price) => {
    const value = changes[price.name] ?? price.value;
    return value === price.value ? price : { ...price, value, source };
  });
}
