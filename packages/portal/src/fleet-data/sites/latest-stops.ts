import { type Queryable, trucks } from '@haulwatt/db';
import { SECONDS_PER_DAY, type Track } from '@haulwatt/domain';
import { stopPlaces } from '@haulwatt/network';
import { buildTrack } from '@haulwatt/telematics';
import { eq } from 'drizzle-orm';
import { loadLog } from '../imports/stored-tracks.js';
import { stopPoints } from '../networks/places.js';

/** Enough to show every yard, and quick to read while a caller waits. */
const DAYS = 14;

/** Where the fleet's trucks stop in the last days of their logs. */
export async function latestStops(db: Queryable, fleetId: string): Promise<number[]> {
  const { id, name, lastFixAt } = trucks;
  const tracks: Track[] = [];
  for (const truck of await db.select({ id, name, lastFixAt }).from(trucks).where(eq(trucks.fleetId, fleetId))) {
    const lastDay = Math.floor((truck.lastFixAt?.getTime() ?? 0) / 1000 / SECONDS_PER_DAY);
    const log = await loadLog(db, truck, { first: lastDay - DAYS });
    if (log !== undefined) tracks.push(buildTrack([log]).track);
  }
  return stopPoints(stopPlaces(tracks));
}
