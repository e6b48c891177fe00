import { InputError } from '@haulwatt/domain';
import { checkFigures, type FigureName } from '@haulwatt/telematics';
import { InvalidArgumentError } from 'commander';

/** Turns a flag's text into its value, or refuses it. */
export type Parser<Value> = (text: string) => Value;

const DECIMAL = /^(\d+\.?\d*|\.\d+)$/;

function numberParser(expected: string, allows: (value: number) => boolean): Parser<number> {
  return (text) => {
    const value = Number(text);
    if (!DECIMAL.test(text.trim()) || !allows(value)) throw new InvalidArgumentError(`Expected ${expected}.`);
    return value;
  };
}

export const positive: Parser<number> = numberParser(
  'a number above 0',
  (value) => value > 0 && Number.isFinite(value),
);
export const amount: Parser<number> = numberParser('a number, 0 or more', Number.isFinite);
export const whole: Parser<number> = numberParser('a whole number, 0 or more', Number.isSafeInteger);
export const count: Parser<number> = numberParser(
  'a whole number, 1 or more',
  (value) => Number.isSafeInteger(value) && value > 0,
);

const percentNumber = numberParser('a percentage from 0 to 100', (value) => value <= 100);

/** Percent in flags, fractions in data. Moving the decimal point keeps 12.3 from becoming 0.12300000000000001. */
export const percent: Parser<number> = (text) => {
  const digits = text.trim().replace(/\s*%$/, '');
  percentNumber(digits);
  return Number(`${digits}e-2`);
};

/** A figure that lists and the portal take too, within the same limits. */
export function limited(name: FigureName, parse: Parser<number> = positive): Parser<number> {
  return (text) => {
    const value = parse(text);
    try {
      checkFigures({ [name]: value });
    } catch (error) {
      throw error instanceof InputError ? new InvalidArgumentError(error.message) : error;
    }
    return value;
  };
}

export function listOf<Value>(parse: Parser<Value>): Parser<Value[]> {
  return (text) => (text.trim() === '' ? [] : text.split(',').map(parse));
}

export interface Named<Value> {
  readonly name: string;
  readonly value: Value;
}

/** For a `NAME=VALUE` flag that may be given many times. */
export function namedList<Value>(
  shape: string,
  parse: Parser<Value>,
): (text: string, earlier?: Named<Value>[]) => Named<Value>[] {
  return (text, earlier = []) => {
    const [, name = '', value = ''] = /^([^=]*)=(.*)$/s.exec(text) ?? [];
    if (name.trim() === '' || value === '') throw new InvalidArgumentError(`Expected ${shape}.`);
    return [...earlier, { name: name.trim(), value: parse(value) }];
  };
}
