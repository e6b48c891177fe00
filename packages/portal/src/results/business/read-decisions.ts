import type { BusinessPhase, CheckedPhase, OperatorAlone, Queryable, SizedPhase } from '@haulwatt/db';
import { isBetterAlone, isForSavings } from '@haulwatt/domain';
import type { Actor } from '../../core/access/actor.js';
import type { AnalysisKind } from '../../core/access/analysis-kinds.js';
import { ifAdmin } from '../../core/access/visibility.js';
import { getter, type Lookup } from '../../core/lookups/lookup.js';
import { type StudyHead, studiesOf } from '../../planning/checks/studies.js';
import { findPhases, type Phase } from '../../planning/phases/read-phases.js';
import { type Analysis, newestHolding } from '../analyses/read-analyses.js';

export interface Check {
  readonly status: 'done' | 'running' | 'failed' | 'stale' | 'not_run';
  /** Why there is no result. */
  readonly reason: string | null;
  readonly analysis: Analysis | null;
}

/** What to know before saying yes to a phase. */
export interface Decision {
  readonly phase: Phase;
  readonly businessCheck: Check;
  readonly otherWeeksCheck: Check;
  /** Only a plan for savings has it. */
  readonly aloneCheck: Check | null;
  readonly savingsAlone: readonly OperatorAlone[];
  readonly business: BusinessPhase | null;
  readonly sizes: SizedPhase | null;
  readonly otherWeeks: CheckedPhase | null;
}

const FAILED: Partial<Record<AnalysisKind, string>> = {
  hold_out:
    'No plan could be made from the earlier weeks alone: the logs may be too short, or a threshold out of reach on them.',
};

/** A solved phase has one. */
export const findDecisions: Lookup<Decision> = async ({ db }, actor, phaseIds) => {
  const decisions = new Map<string, Decision>();
  for (const phase of (await findPhases({ db }, actor, phaseIds)).values()) {
    if (phase.solution === null) continue;
    // Read before the results, so that a check which ends between the two reads is not taken for one that never ran.
    const studies = await studiesOf(db, phase.planId);
    const businessCheck = await checkOf(db, actor, phase, 'business', studies);
    const otherWeeksCheck = await checkOf(db, actor, phase, 'hold_out', studies);
    const aloneCheck = isForSavings(phase.solution.settings)
      ? await checkOf(db, actor, phase, 'savings_alone', studies)
      : null;
    const index = phase.position - 1;
    const business = businessCheck.analysis?.business?.phases[index] ?? null;
    const alone = aloneCheck?.analysis?.savingsAlone?.phases[index]?.operators ?? [];
    decisions.set(phase.id, {
      phase,
      businessCheck,
      otherWeeksCheck,
      aloneCheck,
      business,
      savingsAlone: alone.flatMap((each) => besideBusinessCase(each, business)),
      sizes: businessCheck.analysis?.sizing?.phases[index] ?? null,
      otherWeeks: otherWeeksCheck.analysis?.holdOut?.phases[index] ?? null,
    });
  }
  return decisions;
};

export const getDecision = getter(findDecisions, 'solved phase');

/** The business case may share the stations by Shapley value, and an operator is to see one saving in the consortium. */
function besideBusinessCase(alone: OperatorAlone, business: BusinessPhase | null): OperatorAlone[] {
  const stated = business?.savings?.operators.find(({ operatorId }) => operatorId === alone.operatorId);
  if (stated === undefined) return [];
  return [{ ...alone, ...stated, isBetterAlone: isBetterAlone(stated.savingEurAYear, alone.aloneSavingEurAYear) }];
}

async function checkOf(
  db: Queryable,
  actor: Actor,
  phase: Phase,
  kind: AnalysisKind,
  studies: readonly StudyHead[],
): Promise<Check> {
  const none = (status: Check['status'], reason: string): Check => ({ status, reason, analysis: null });
  if (phase.isStale) return none('stale', 'The plan has changed since this phase was solved.');
  const analysis = await newestHolding(db, actor, phase, kind);
  if (analysis !== undefined) return { status: 'done', reason: null, analysis };
  const covering = studies.filter((study) => study.kind === kind && study.position >= phase.position && !study.isStale);
  if (covering.some(({ state }) => state === 'running')) return none('running', 'It is being worked out.');
  const failed = covering.find(({ position, state }) => position === phase.position && state === 'failed');
  if (failed === undefined) {
    const isAwaited = kind !== 'business' && phase.status === 'draft';
    return none('not_run', isAwaited ? 'It runs when the phase is proposed.' : 'The administrator has yet to run it.');
  }
  if (failed.error === null) return none('failed', 'It was cancelled.');
  // The error may name a rival's truck.
  return none(
    'failed',
    ifAdmin(actor, failed.error) ?? `${FAILED[kind] ?? 'It could not be worked out.'} The administrator sees why.`,
  );
}
