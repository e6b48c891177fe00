import { operators, phases, type Station } from '@haulwatt/db';
import { eq } from 'drizzle-orm';
import type { Actor } from '../../core/access/actor.js';
import { ifAdmin } from '../../core/access/visibility.js';
import type { Reader } from '../../core/lookups/lookup.js';
import type { Operator } from '../../members/operators/read-operators.js';
import { type FleetPhase, selectFleetPhases } from '../phases/read-fleet-phases.js';
import { selectPhases } from '../phases/read-phases.js';

/** A phase as one operator is shown it once it is proposed. */
export interface PhasePreview {
  readonly operator: Operator;
  readonly stations: readonly Station[];
  readonly fleets: readonly FleetPhase[];
}

/** Reads the phase as each operator in turn, with the reads that serve them, less the rule that hides drafts. */
export async function previewPhase(
  { db }: Reader,
  actor: Actor,
  { phaseId }: { phaseId: string },
): Promise<PhasePreview[]> {
  const all = ifAdmin(actor, await db.select().from(operators).orderBy(operators.createdAt, operators.id)) ?? [];
  const previews: PhasePreview[] = [];
  for (const operator of all) {
    const viewer: Actor = { ...actor, role: 'viewer', operatorId: operator.id };
    const [phase] = await selectPhases(db, viewer, eq(phases.id, phaseId));
    const fleets = await selectFleetPhases(db, viewer, eq(phases.id, phaseId));
    previews.push({ operator, stations: phase?.solution?.stations ?? [], fleets });
  }
  return previews;
}
