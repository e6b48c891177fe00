import { type Queryable, trucks } from '@haulwatt/db';
import { InputError, type Position } from '@haulwatt/domain';
import { kmBetween } from '@haulwatt/domain/distance';
import { counted, figure } from '@haulwatt/domain/wording';
import { lookSwapped } from '@haulwatt/telematics';
import { and } from 'drizzle-orm';
import type { Actor } from '../../core/access/actor.js';
import { hasId } from '../../core/access/id.js';
import { ofOwnFleet } from '../../core/access/visibility.js';

/** A depot is questioned beyond this distance from the nearest place where its fleet rests. */
const FAR_DEPOT_KM = 100;
/** A station may well lie half way along a day's drive. */
const FAR_SITE_KM = 500;

export interface GivenPosition extends Position {
  readonly name?: string | null;
  /** The fleets whose depot it is. Without any, it is compared with all the logs that the caller may see. */
  readonly fleetIds: readonly string[];
}

/** Refuses positions that are empty or swapped, and returns a warning if some are far from the logs. */
export async function checkPositions(
  db: Queryable,
  actor: Actor,
  positions: readonly GivenPosition[],
  field: string,
): Promise<string[]> {
  const restsOf = new Map<string, Position[]>();
  const far: string[] = [];
  for (const { name, lat, lon, fleetIds } of positions) {
    if (lat === 0 && lon === 0) {
      throw new InputError('The position 0, 0 is in the ocean. Enter the latitude and longitude of the place.', field);
    }
    const rests = restsOf.get(fleetIds.join()) ?? (await restPlaces(db, actor, fleetIds));
    restsOf.set(fleetIds.join(), rests);
    const kmFromLogs = (position: Position): number =>
      rests.reduce((least, rest) => Math.min(least, kmBetween(rest, position)), Number.POSITIVE_INFINITY);
    const [km, farKm] = [kmFromLogs({ lat, lon }), fleetIds.length > 0 ? FAR_DEPOT_KM : FAR_SITE_KM];
    if (km <= farKm) continue;

    const subject = `The position ${lat}, ${lon}${name ? ` of ${name}` : ''}`;
    const swappedKm = kmFromLogs({ lat: lon, lon: lat });
    if ((swappedKm <= farKm && km > 5 * swappedKm && km > FAR_SITE_KM) || lookSwapped([{ lat, lon }])) {
      throw new InputError(
        `${subject} is far from ${rests.length > 0 ? 'the logs' : 'any town'}, and its latitude and longitude look swapped. Give the latitude first: ${lon}, ${lat}.`,
        field,
      );
    }
    if (rests.length > 0) far.push(`${subject} is ${figure(km)} km from the nearest place where the trucks rest.`);
  }
  if (far.length === 0) return [];
  const others = far.length > 1 ? ` The list has ${counted(far.length - 1, 'more such position')}.` : '';
  return [`${far[0]}${others} Check the latitude and longitude.`];
}

async function restPlaces(db: Queryable, actor: Actor, fleetIds: readonly string[]): Promise<Position[]> {
  const rows = await db
    .select({ places: trucks.restPlaces })
    .from(trucks)
    .where(and(fleetIds.length > 0 ? hasId(trucks.fleetId, fleetIds) : undefined, ofOwnFleet(actor, trucks.fleetId)));
  // One place for each 10 km or so keeps a long list of sites quick to check.
  const places = rows.flatMap(({ places }) => places ?? []);
  return [...new Map(places.map((place) => [`${place.lat.toFixed(1)} ${place.lon.toFixed(1)}`, place])).values()];
}
