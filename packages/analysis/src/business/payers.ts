import { InputError, type Network } from '@haulwatt/domain';
import { z } from 'zod';
import { sum } from '../routes/sum.js';

/** An operator, and the fleets that it pays for. */
export interface Payer {
  readonly name: string;
  readonly fleets: readonly number[];
}

/** By default each fleet is an operator. */
export const payersSchema = z.array(z.object({ name: z.string(), fleets: z.array(z.int()).min(1) })).optional();

export function payersOf(network: Network, given?: readonly Payer[]): readonly Payer[] {
  const payers = given ?? network.fleets.map(({ name }, fleet) => ({ name, fleets: [fleet] }));
  const paidFor = payers.flatMap(({ fleets }) => fleets).sort((a, b) => a - b);
  if (paidFor.join() !== [...network.fleets.keys()].join()) {
    throw new InputError('Each fleet of the network must belong to exactly one operator.', 'operators');
  }
  return payers;
}

/** Equal parts where nobody draws anything. */
export function inProportion(total: number, weights: readonly number[]): number[] {
  const whole = sum(weights, (weight) => weight);
  return weights.map((weight) => total * (whole === 0 ? 1 / weights.length : weight / whole));
}

/** Rounds the running total rather than each part, so that nothing is lost or made. */
export function wholeNumbers(parts: readonly number[]): number[] {
  let soFar = 0;
  return parts.map((part) => {
    const before = Math.round(soFar);
    soFar += part;
    return Math.round(soFar) - before;
  });
}
