import type { Phase } from '@haulwatt/domain';
import { restrictedTo } from '../model/problem.js';
import { type Climb, climb } from '../race/ladder.js';
import { isOver, partOf, type Run } from '../race/run.js';
import { settleTies } from '../race/settle-ties.js';
import type { Standings } from '../race/standings.js';
import { climbAll, greedyRung, problemFor } from './climbing.js';
import { fixedSites, type Instance, reachableSites } from './instance.js';
import { leastSpending, mostKm, trafficObjectives } from './objectives.js';
import { keptTruckNeeds, type PhaseModel, phaseModel, thresholdNeeds } from './phase-model.js';
import { phaseProgress, phaseResult } from './phase-result.js';
import type { Session } from './session.js';
import { termsAfter } from './stepwise.js';

/** Of the time that is left, what the last phase on its own may take, and what each later step may. */
const LAST_PHASE_SHARE = 0.5;
const EARLIER_PHASE_SHARE = 0.15;
const STEP_SHARE = 0.5;

export function jointModel(instance: Instance): Promise<PhaseModel> {
  return phaseModel(
    instance,
    instance.request.phases.map((_, phase) => termsAfter(instance, phase, [])),
  );
}

/**
 * Decides all phases together: the least spent by the last phase, then by the one before it, and so on, and then the
 * most km in the same order.
 */
export async function foresight(session: Session): Promise<Phase[]> {
  const { instance } = session;
  const lastFirst = [...instance.request.phases.keys()].reverse();
  const [last] = lastFirst;
  const run = session.startRun(lastFirst.length);

  // No phase can spend less than it would on its own, and the last one's sites are where to start.
  const alone: Climb[] = [];
  for (const phase of lastFirst) {
    const idle = phase !== last && isOver(run);
    if (!idle)
      alone.push(
        await phaseAlone(session, phase, partOf(run, phase === last ? LAST_PHASE_SHARE : EARLIER_PHASE_SHARE)),
      );
  }
  const bounds = lastFirst.map((_, index) => alone[index]?.bound ?? 0);

  const model = await jointModel(instance);
  const spendings = lastFirst.map((phase) => leastSpending(model, phase));
  const traffic = trafficObjectives(model, last);
  const objectives = [...spendings, ...lastFirst.map((phase) => mostKm(model, phase)), ...traffic];
  const needs = [...thresholdNeeds(model), ...keptTruckNeeds(model)];
  const siteCount = instance.network.sites.length;
  const earliest = alone[0].sites.map(
    (site) => site + siteCount * model.phases.findIndex(({ allowed }) => allowed.includes(site)),
  );
  const first = greedyRung(model.problem, needs, spendings[0], earliest);
  const onChange = ({ best }: Standings): void => {
    const state = { model, phase: last, choices: best?.sites ?? first.sites, bound: bounds[0] };
    session.onProgress?.({ phase: last, ...phaseProgress(state) });
  };

  // Putting those few sites in order is a small problem, and its answer is hard to beat.
  const kept = new Set([...first.sites.map((choice) => choice % siteCount), ...model.phases[last].fixed]);
  const ordering = { ...first, problem: restrictedTo(model.problem, (choice) => kept.has(choice % siteCount)) };
  const ordered = (await climbAll(ordering, objectives, partOf(run, STEP_SHARE), STEP_SHARE)).at(-1) ?? first;

  const repeatable = alone[0].proven && alone[0].repeatable && ordered.proven && ordered.repeatable;
  const foot = { ...first, sites: ordered.sites, repeatable };
  const climbs = await climbAll(foot, objectives, run, STEP_SHARE, (index) => ({ bound: bounds[index], onChange }));
  const { sites: choices, optimal } = await settleTies(climbs[climbs.length - 1], model.problem, run);
  const phases: Phase[] = [];
  for (const phase of model.phases.keys()) {
    const state = { model, phase, choices, bound: climbs[last - phase].bound };
    phases.push(await phaseResult(state, optimal, phases.at(-1)?.sites ?? instance.standing));
  }
  return phases;
}

async function phaseAlone({ instance, onProgress }: Session, phase: number, run: Run): Promise<Climb> {
  const { thresholds } = instance.request.phases[phase];
  const terms = { thresholds, fixed: fixedSites(instance, phase), allowed: reachableSites(instance, phase) };
  const model = await phaseModel(instance, [terms]);
  const spending = leastSpending(model, 0);
  const needs = [...thresholdNeeds(model), ...keptTruckNeeds(model)];
  const foot = greedyRung(problemFor(run, model.problem, [spending]), needs, spending);
  const onChange = ({ best, bound }: Standings): void =>
    onProgress?.({ phase, ...phaseProgress({ model, phase: 0, choices: best?.sites ?? foot.sites, bound }) });
  return climb(foot, spending, run, { onChange });
}
