import { InputError, parseInput } from '@haulwatt/domain';
import { withNamedBases } from '@haulwatt/network';
import { z } from 'zod';
import type { Actor } from '../../core/access/actor.js';
import { requireEditor } from '../../core/access/rights.js';
import * as field from '../../core/input/fields.js';
import type { Portal } from '../../core/portal.js';
import type { TruckChange } from '../fleets/change-trucks.js';
import { checkPositions } from '../fleets/check-positions.js';
import { getOwnFleet } from '../fleets/read-fleets.js';
import { describePosition, restingTrucks, yardFactsOf } from './read-bases.js';
import { setTruckBases } from './set-truck-bases.js';

const schema = z.object({ fleetId: z.string(), ...field.position.shape });

/** Gives a depot to the fleet's trucks that have no sure one, by the rule of `--depot` on the command line. */
export async function nameFleetBase(portal: Portal, actor: Actor, input: z.input<typeof schema>): Promise<TruckChange> {
  requireEditor(actor);
  const { fleetId, ...position } = parseInput(schema, input, 'depot');
  await getOwnFleet(portal.db, actor, fleetId);
  await checkPositions(portal.db, actor, [{ ...position, fleetIds: [fleetId] }], 'lat');
  const before = await restingTrucks(portal, actor, fleetId);
  const after = withNamedBases(before, [position], await yardFactsOf(portal, fleetId));
  const truckIds = after.filter((truck, index) => truck !== before[index]).map(({ id }) => id);
  if (truckIds.length === 0) {
    throw new InputError(
      `No truck was given the depot at ${describePosition(position)}, because each has a sure depot or rests ` +
        'somewhere else. Check the position. To move trucks there anyway, tick them and choose Set depot.',
      'lat',
    );
  }
  return setTruckBases(portal, actor, { truckIds, base: { kind: 'position', ...position } });
}
