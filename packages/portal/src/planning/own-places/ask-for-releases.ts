import type { Queryable } from '@haulwatt/db';
import { someOf } from '@haulwatt/domain/wording';
import { groupBy } from '../../core/lookups/lookup.js';
import { readClaims } from '../../fleet-data/own-places/read-claims.js';
import { notify } from '../../members/inbox/notify.js';
import type { LockedPhase } from '../plans/plan-state.js';

/** Asks each operator about those of its own places that the phase is the first of its plan to have a station on. */
export async function askForReleases(tx: Queryable, { plan, phase, title }: LockedPhase): Promise<void> {
  const earlier = new Set(plan.phases[phase.position - 2]?.solution?.stations.map(({ id }) => id));
  const claims = await readClaims(tx, phase.solution?.stations.filter(({ id }) => !earlier.has(id)) ?? []);
  const undecided = [...claims.values()].flatMap(({ place, owners }) =>
    owners.filter(({ choice }) => choice === null).map(({ operatorId }) => ({ operatorId, name: place.name })),
  );
  for (const [operatorId, places] of groupBy(undecided, (place) => place.operatorId)) {
    await notify(tx, {
      to: { operatorIds: [operatorId], managersOnly: true },
      kind: 'place.ask',
      title: `${title} asks you to release ${places.length === 1 ? 'a place' : 'some places'}`,
      detail: `It has ${places.length === 1 ? 'a station' : 'stations'} at ${someOf(places.map(({ name }) => name).sort())}.`,
      path: '/sites/',
    });
  }
}
