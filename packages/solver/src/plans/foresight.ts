import type { Phase } from '@haulwatt/domain';
import { restrictedTo } from '../model/problem.js';
import type { Limit } from '../model/task.js';
import { type Climb, type ClimbOptions, climb, type Rung } from '../race/ladder.js';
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

/** Of the time that is left, what these may take: a phase on its own, all phases together, and each step of that. */
const LAST_PHASE_SHARE = 0.5;
const EARLIER_PHASE_SHARE = 0.15;
const JOINT_SHARE = 0.9;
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

  /** Putting a plan's few sites in the best order is a small problem, and its answer is hard to beat. */
  const reordered = async (choices: readonly number[], limits: readonly Limit[], part: Run): Promise<Rung> => {
    const kept = new Set([...choices.map((choice) => choice % siteCount), ...model.phases[last].fixed]);
    const problem = restrictedTo(model.problem, (choice) => kept.has(choice % siteCount));
    return (
      (
        await climbAll({ ...first, problem, demands: { limits, needs }, sites: choices }, objectives, part, STEP_SHARE)
      ).at(-1) ?? first
    );
  };
  const start = await reordered(first.sites, [], partOf(run, STEP_SHARE));
  const repeatable = alone[0].proven && alone[0].repeatable && start.proven && start.repeatable;
  const foot = { ...first, sites: start.sites, repeatable };
  const optionsOf = (index: number): ClimbOptions => ({ bound: bounds[index], onChange });
  const climbs = await climbAll(foot, objectives, partOf(run, JOINT_SHARE), STEP_SHARE, optionsOf);
  const top = climbs[climbs.length - 1];
  const { sites, optimal } = await settleTies(top, model.problem, run);
  // A late step that was cut short may have changed the sites without finding their best order.
  const choices = optimal ? sites : (await reordered(sites, top.demands.limits, run)).sites;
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
  return climb(foot, spending, run, phase === instance.request.phases.length - 1 ? { onChange } : {});
}
