import { type Database, trucks } from '@haulwatt/db';
import { buildTrack } from '@haulwatt/telematics';
import { and, eq, type SQL, sql } from 'drizzle-orm';
import { loadLogs } from '../imports/stored-tracks.js';
import { namedRestPlaces } from '../imports/truck-figures.js';

/** Release 0.1.0 noted no rests at an import, and release 0.2.0 noted them without their hours. */
export function hasOlderRestPlaces(): SQL<boolean> {
  const { restPlaces } = trucks;
  return sql`(${restPlaces} is null or (${restPlaces} -> 0 is not null and ${restPlaces} -> 0 -> 'hours' is null))`;
}

/** Works out the rest places of such trucks, when the fleet's bases are first asked for. */
export async function fillRestPlaces(db: Database, fleetId: string): Promise<void> {
  const unknown = and(eq(trucks.fleetId, fleetId), hasOlderRestPlaces());
  const wanting = await db.select({ id: trucks.id, name: trucks.name }).from(trucks).where(unknown);
  for await (const [{ id }, log] of loadLogs(db, wanting, {})) {
    // An import that has come in between has the newer figures, and keeps them.
    await db
      .update(trucks)
      .set({ restPlaces: namedRestPlaces(log && buildTrack([log]).track) })
      .where(and(unknown, eq(trucks.id, id)));
  }
}
