import { fleets, imports, type Queryable, trucks } from '@haulwatt/db';
import { MICRODEGREES_PER_DEGREE, type Track } from '@haulwatt/domain';
import { csvHeader, csvLines } from '@haulwatt/domain/table-text';
import { buildTrack } from '@haulwatt/telematics';
import { and, eq } from 'drizzle-orm';
import { FLEET_ORDER } from '../../fleet-data/fleets/read-fleets.js';
import { loadLog } from '../../fleet-data/imports/stored-tracks.js';

const LINES_PER_PIECE = 10_000;

/** Every cleaned fix of an operator, in a form that can be imported again. */
export async function* tracksCsv(db: Queryable, operatorId: string): AsyncGenerator<string> {
  yield csvHeader(['vehicle_id', 'timestamp', 'latitude', 'longitude', 'km_since_last', 'fleet', 'source']);
  const own = await db
    .select()
    .from(fleets)
    .where(eq(fleets.operatorId, operatorId))
    .orderBy(...FLEET_ORDER);
  for (const fleet of own) {
    const synthetic = await db.$count(imports, and(eq(imports.fleetId, fleet.id), eq(imports.synthetic, true)));
    const all = await db
      .select({ id: trucks.id, name: trucks.name })
      .from(trucks)
      .where(eq(trucks.fleetId, fleet.id))
      .orderBy(trucks.name);
    for (const truck of all) {
      const log = await loadLog(db, truck);
      if (log !== undefined) yield* linesOf(buildTrack([log]).track, [fleet.name, synthetic > 0 ? 'synthetic' : '']);
    }
  }
}

/** The text cells are the same on every line, so they are escaped once. */
function* linesOf({ truckId, fixes, stepKm }: Track, lastCells: readonly string[]): Generator<string> {
  const [head, tail] = [csvLines([[truckId]]).slice(0, -2), csvLines([lastCells])];
  let piece = '';
  for (const [fix, seconds] of fixes.seconds.entries()) {
    const time = new Date(seconds * 1000).toISOString().replace('.000', '');
    const lat = (fixes.latMicrodegrees[fix] ?? 0) / MICRODEGREES_PER_DEGREE;
    const lon = (fixes.lonMicrodegrees[fix] ?? 0) / MICRODEGREES_PER_DEGREE;
    piece += `${head},${time},${lat.toFixed(6)},${lon.toFixed(6)},${(stepKm[fix] ?? 0).toFixed(3)},${tail}`;
    if ((fix + 1) % LINES_PER_PIECE === 0 || fix + 1 === fixes.seconds.length) {
      yield piece;
      piece = '';
    }
  }
}
