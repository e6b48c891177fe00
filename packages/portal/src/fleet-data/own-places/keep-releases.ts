import { networkPlaces, phases, type Queryable } from '@haulwatt/db';
import { inArray, ne } from 'drizzle-orm';
import { readClaims } from './read-claims.js';

/** An operator's word goes when it is erased. The stations that it has released, and so are known, stay in sight. */
export async function keepReleases(tx: Queryable, operatorId: string): Promise<void> {
  const shown = await tx.select({ solution: phases.solution }).from(phases).where(ne(phases.status, 'draft'));
  const claims = await readClaims(
    tx,
    shown.flatMap(({ solution }) => solution?.stations ?? []),
  );
  const released = [...claims.values()]
    .filter(({ isOpen, owners }) => isOpen && owners.length === 1 && owners[0]?.operatorId === operatorId)
    .map(({ place }) => place.id);
  await tx.update(networkPlaces).set({ isListed: true }).where(inArray(networkPlaces.siteId, released));
}
