import { trucks } from '@haulwatt/db';
import { parseInput } from '@haulwatt/domain';
import { isMissing } from '@haulwatt/telematics';
import { z } from 'zod';
import type { Actor } from '../../core/access/actor.js';
import { hasId } from '../../core/access/id.js';
import { requireEditor } from '../../core/access/rights.js';
import * as field from '../../core/input/fields.js';
import { groupBy } from '../../core/lookups/lookup.js';
import type { Portal } from '../../core/portal.js';
import { changeTrucks, fleetIdsOf, type TruckChange, truckIds } from '../fleets/change-trucks.js';
import { spellingAmong, splitPoolWarnings } from '../fleets/pool-names.js';
import { selectTrucks } from '../fleets/read-trucks.js';

const schema = z.object({ truckIds, pool: field.listedName.nullish() });

/** With no pool, the trucks join the others of their base and range again. */
export async function setTruckPools({ db }: Portal, actor: Actor, input: z.input<typeof schema>): Promise<TruckChange> {
  requireEditor(actor);
  const { truckIds, pool: typed } = parseInput(schema, input, 'change of pool');
  const chosen = new Set(truckIds);
  const inFleets = hasId(trucks.fleetId, await fleetIdsOf(db, actor, truckIds));
  const others = (await selectTrucks(db, actor, inFleets)).filter(({ id }) => !chosen.has(id));
  const pool = typed == null || isMissing(typed) ? null : spellingAmong(others, typed);
  const inWords = pool ?? 'the common one';
  const change = await changeTrucks(db, actor, truckIds, { setting: 'pool', value: pool, inWords });
  const fleets = groupBy([...others, ...change.trucks], ({ fleetId }) => fleetId);
  return { ...change, warnings: [...fleets.values()].flatMap(splitPoolWarnings) };
}
