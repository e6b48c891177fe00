import { type BaseSetting, baseSettingSchema, parseInput } from '@haulwatt/domain';
import { z } from 'zod';
import type { Actor } from '../../core/access/actor.js';
import { requireEditor } from '../../core/access/rights.js';
import type { Portal } from '../../core/portal.js';
import { changeTrucks, fleetIdsOf, type TruckChange, truckIds } from '../fleets/change-trucks.js';
import { checkPositions } from '../fleets/check-positions.js';
import { describePosition } from './read-bases.js';

const schema = z.object({ truckIds, base: baseSettingSchema });

export async function setTruckBases(
  { db }: Portal,
  actor: Actor,
  input: { readonly truckIds: readonly string[]; readonly base: unknown },
): Promise<TruckChange> {
  requireEditor(actor);
  const { truckIds, base } = parseInput(schema, input, 'change of base');
  const fleetIds = await fleetIdsOf(db, actor, truckIds);
  const warnings = await checkPositions(db, actor, base.kind === 'position' ? [{ ...base, fleetIds }] : [], 'base');
  const change = await changeTrucks(db, actor, truckIds, { setting: 'base', value: base, inWords: describeBase(base) });
  return { ...change, warnings };
}

function describeBase(base: BaseSetting): string {
  if (base.kind === 'position') return describePosition(base);
  return base.kind === 'none' ? 'none' : 'that found from the logs';
}
