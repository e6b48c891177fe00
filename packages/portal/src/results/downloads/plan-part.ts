import type { PlanSettings } from '@haulwatt/db';
import type { Columns } from '@haulwatt/domain/table-text';
import type { Actor } from '../../core/access/actor.js';
import type { Reader } from '../../core/lookups/lookup.js';
import { getPhase, listPhases, type Phase } from '../../planning/phases/read-phases.js';
import { getPlan } from '../../planning/plans/read-plans.js';
import { labelled } from './file.js';

/** A plan as far as one of its phases, or as far as the caller sees it. */
export interface PlanPart {
  readonly planId: string;
  readonly phases: readonly Phase[];
  readonly settings: PlanSettings;
  readonly label: Columns<unknown>;
}

export type ReadPart = (reader: Reader, actor: Actor, id: string) => Promise<PlanPart>;

export const wholePlan: ReadPart = async ({ db }, actor, planId) => {
  const { synthetic, settings } = await getPlan(db, actor, planId);
  const phases = (await listPhases({ db }, actor, planId)).filter(({ solution }) => solution !== null);
  return { planId, phases, settings, label: labelled(synthetic) };
};

export const upToPhase: ReadPart = async ({ db }, actor, phaseId) => {
  const { planId, position, solution } = await getPhase(db, actor, phaseId);
  const plan = await wholePlan({ db }, actor, planId);
  return { ...plan, phases: plan.phases.filter((phase) => solution !== null && phase.position <= position) };
};

export function idsOf(phases: readonly Phase[]): string[] {
  return phases.map(({ id }) => id);
}
