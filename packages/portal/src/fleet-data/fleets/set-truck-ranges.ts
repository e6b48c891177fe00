import { parseInput } from '@haulwatt/domain';
import { rangeWarnings } from '@haulwatt/telematics';
import { z } from 'zod';
import type { Actor } from '../../core/access/actor.js';
import { requireEditor } from '../../core/access/rights.js';
import * as field from '../../core/input/fields.js';
import type { Portal } from '../../core/portal.js';
import { changeTrucks, type TruckChange, truckIds } from './change-trucks.js';
import { describeRange } from './describe-range.js';

const schema = z.object({ truckIds, range: field.range.nullish() });

export interface RangeChange extends TruckChange {
  readonly unknownNames: readonly string[];
}

/** With no range, the trucks go back to their fleet's. */
export async function setTruckRanges(
  { db }: Portal,
  actor: Actor,
  input: z.input<typeof schema>,
): Promise<RangeChange> {
  requireEditor(actor);
  const { truckIds, range = null } = parseInput(schema, input, 'change of range');
  const inWords = range === null ? "the fleet's" : describeRange(range);
  const change = await changeTrucks(db, actor, truckIds, { setting: 'range', value: range, inWords });
  return { ...change, unknownNames: [], warnings: range === null ? [] : rangeWarnings(range) };
}
