import { isDeepStrictEqual } from 'node:util';
import type { Network, Phase, Plan, SolveControl, SolveRequestInput } from '@haulwatt/domain';
import { figure, percent } from '@haulwatt/domain/wording';
import { halvesOf, runTrials } from '../expected/trials.js';
import { expectedPhases } from '../expected/with-expected.js';
import { hurried } from '../routes/request-time.js';
import { splitNetwork } from '../routes/split-network.js';
import { sum } from '../routes/sum.js';
import { solvePlan } from '../savings/solve-plan.js';
import { againstAgreed } from './agreed-bounds.js';
import { type Aims, aimingAt, Headroom, isSureOf } from './headroom.js';

export interface RobustFleet {
  readonly name: string;
  /** The threshold that was planned for, so that the agreed one survives what drops out. */
  readonly plannedThreshold: number;
  /** The share to expect on other weeks. */
  readonly heldOutShare: number;
  /** Whether the low end of the range meets the agreed threshold. */
  readonly holds: boolean;
}

/** The extras are against the plain plan's same phase. */
export interface RobustPhase {
  readonly extraStations: number;
  /** By tours. */
  readonly extraTrucks?: number;
  readonly extraInvestmentEur?: number;
  /** In a plan for savings: what the headroom takes off the yearly saving. */
  readonly savingLostEurAYear?: number;
  readonly fleets: readonly RobustFleet[];
}

export interface RobustPlan extends Plan {
  readonly robust: { readonly phases: readonly RobustPhase[] };
}

/** The bound of the raised thresholds is of no use, so their solve needs less time. */
const RAISED_TIME_PART = 0.5;
/** A full solve can fall short where its sketch did not, and is then made again with a higher aim. */
const MOST_SOLVES = 3;

/**
 * Buys just enough for the low end of each fleet's expected range to meet its threshold. Thresholds, status and bounds in
 * the result are those of the agreed thresholds, so a phase that pays for headroom is never called optimal.
 */
export async function solveRobust(
  network: Network,
  input: SolveRequestInput,
  control: SolveControl = {},
): Promise<RobustPlan> {
  const startedAt = performance.now();
  const quiet = { signal: control.signal };
  const plain = await solvePlan(network, input, control);
  const { request } = plain;
  // This refuses logs from which no days can be held out.
  splitNetwork(network, 0.5, request.model, request.objective);
  const agreed: Aims = request.phases.map(({ thresholds }) => thresholds);
  const halves = halvesOf(network, request);
  const headroom = new Headroom(network, request, halves);
  const estimated = async (plan: Plan, aims: Aims): Promise<Plan> => {
    const trials = await runTrials(halves, aimingAt(request, aims), quiet);
    const phases = expectedPhases(network, withThresholds(plan, agreed), trials);
    headroom.note(aims, phases);
    return { ...plan, phases };
  };

  let aims = agreed;
  let plan = await estimated(plain, aims);
  for (let round = 0; round < MOST_SOLVES && !isSure(plan) && !control.signal?.aborted; round++) {
    const next = await headroom.find(quiet);
    if (isDeepStrictEqual(next, aims)) break;
    aims = next;
    const raised = aimingAt(hurried(request, RAISED_TIME_PART), aims);
    plan = await estimated(isDeepStrictEqual(aims, agreed) ? plain : await solvePlan(network, raised, control), aims);
  }
  const phases = isDeepStrictEqual(aims, agreed)
    ? plan.phases
    : await againstAgreed(network, plan.phases, plain, quiet);

  const report = phases.map((phase, index) => ({
    ...extrasOf(phase, plain.phases[index] ?? phase),
    fleets: phase.fleets.map((fleet, place) => ({
      name: fleet.name,
      plannedThreshold: aims[index]?.[place] ?? 0,
      heldOutShare: fleet.expectedShare ?? 0,
      holds: isSureOf(fleet),
    })),
  }));
  const warnings = report.flatMap(({ fleets }, phase) =>
    fleets.flatMap(({ name, holds }, fleet) =>
      holds ? [] : shortfall(name, phase, agreed[phase]?.[fleet] ?? 0, headroom.surestShare(phase, fleet)),
    ),
  );
  return {
    ...plan,
    seconds: (performance.now() - startedAt) / 1000,
    phases,
    request,
    warnings: [...plan.warnings, ...warnings],
    robust: { phases: report },
  };
}

function withThresholds(plan: Plan, thresholds: Aims): Plan {
  const phases = plan.phases.map((phase, index) => ({
    ...phase,
    fleets: phase.fleets.map((fleet, place) => ({ ...fleet, threshold: thresholds[index]?.[place] ?? 0 })),
  }));
  return { ...plan, phases };
}

function isSure({ phases }: Plan): boolean {
  return phases.every(({ fleets }) => fleets.every(isSureOf));
}

function shortfall(name: string, phase: number, threshold: number, surestShare: number): string {
  const start = `Fleet "${name}" may fall short of ${percent(threshold)} in phase ${phase + 1} on held-out days`;
  if (surestShare >= threshold)
    return `${start}. The search for headroom ended before it had found a plan that is sure of it.`;
  const most = figure(Math.floor(1000 * surestShare) / 10, 1);
  return `${start}, however many stations and trucks are bought. At most ${most}% can be counted on. Lower the threshold, or add more weeks of logs.`;
}

function extrasOf(phase: Phase, plain: Phase): Omit<RobustPhase, 'fleets'> {
  const trucksOf = ({ fleets }: Phase): number => sum(fleets, ({ electricTrucks }) => electricTrucks.length);
  return {
    extraStations: phase.sites.length - plain.sites.length,
    ...(phase.investmentEur !== undefined && {
      extraTrucks: trucksOf(phase) - trucksOf(plain),
      extraInvestmentEur: phase.investmentEur - (plain.investmentEur ?? 0),
    }),
    ...(phase.savingEurAYear !== undefined && {
      savingLostEurAYear: (plain.savingEurAYear ?? 0) - phase.savingEurAYear,
    }),
  };
}
