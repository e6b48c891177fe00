import { InputError } from '@haulwatt/domain';
import { z } from 'zod';
import { NotFoundError } from '../../core/access/refusals.js';
import * as field from '../../core/input/fields.js';
import { type PhaseRow, phaseName } from '../plans/plan-state.js';

export const phaseInputSchema = z.object({
  name: field.name.nullish(),
  opensOn: field.day.nullish(),
  threshold: field.fraction.nullish(),
  thresholds: z.array(z.object({ fleetId: z.string(), threshold: field.fraction })).nullish(),
});

export type PhaseInput = z.output<typeof phaseInputSchema>;

export interface Threshold {
  readonly fleetId: string;
  readonly threshold: number;
}

/** @param path What comes before the fields' names in an error. */
export function withThresholds<Fleet extends Threshold>(
  fleets: readonly Fleet[],
  input: PhaseInput,
  path = '',
): Fleet[] {
  const own = new Map<string, number>();
  for (const [index, { fleetId, threshold }] of (input.thresholds ?? []).entries()) {
    const blamed = `${path}thresholds[${index}].fleetId`;
    if (!fleets.some((fleet) => fleet.fleetId === fleetId)) throw new NotFoundError('fleet in this plan', blamed);
    if (own.has(fleetId)) throw new InputError('A fleet is given two thresholds.', blamed);
    own.set(fleetId, threshold);
  }
  return fleets.map((fleet) => ({ ...fleet, threshold: own.get(fleet.fleetId) ?? input.threshold ?? fleet.threshold }));
}

export function requireInOrder(
  opensOn: string,
  before: PhaseRow | undefined,
  after: PhaseRow | undefined,
  path = '',
): void {
  const refuse = (side: string, other: PhaseRow): never => {
    throw new InputError(
      `It cannot open ${side} ${phaseName(other)}, which opens on ${other.opensOn}.`,
      `${path}opensOn`,
    );
  };
  if (before !== undefined && opensOn < before.opensOn) refuse('before', before);
  if (after !== undefined && opensOn > after.opensOn) refuse('after', after);
}
