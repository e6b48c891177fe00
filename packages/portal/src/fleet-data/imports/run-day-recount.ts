import { fleets, trucks } from '@haulwatt/db';
import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { announceChange } from '../../core/audit/changes.js';
import type { RunningJob } from '../../core/job-queue/job.js';
import { lockTracks } from './stored-tracks.js';
import { storedFigures } from './truck-figures.js';

const payloadSchema = z.object({ fleetId: z.string() });

/** Counts every truck's days in the fleet's present time zone. */
export async function runDayRecount(job: RunningJob): Promise<void> {
  const { fleetId } = payloadSchema.parse(job.payload);
  await job.finish(async (tx) => {
    await lockTracks(tx, fleetId);
    const [fleet] = await tx.select().from(fleets).where(eq(fleets.id, fleetId));
    if (fleet === undefined) return;
    const own = await tx.select({ id: trucks.id, name: trucks.name }).from(trucks).where(eq(trucks.fleetId, fleetId));
    const figures = await storedFigures(tx, own, fleet.timeZone);
    // People's edits lock the fleet before its trucks, so this must too.
    await tx.select({ id: fleets.id }).from(fleets).where(eq(fleets.id, fleetId)).for('no key update');
    for (const [id, counted] of figures) await tx.update(trucks).set(counted).where(eq(trucks.id, id));
    await announceChange(tx, { operatorId: fleet.operatorId });
  });
}
