import type { Network, Phase, Plan, SolveControl, SolveRequestInput } from '@haulwatt/domain';
import { solve } from '@haulwatt/solver';
import type { Delivery } from '../replay/delivery.js';
import { ceilingShares, findHeadroom, solvePhase } from './headroom.js';

export interface RobustFleet {
  readonly name: string;
  /** The threshold that was planned for, so that the agreed one survives the trucks that drop out. */
  readonly plannedThreshold: number;
  /** What the trial plan on the first half delivered on the second. */
  readonly heldOutShare: number;
  /** False when even a station on every site left the trial short. */
  readonly holds: boolean;
}

export interface RobustPlan extends Plan {
  readonly robust: {
    /** `extraStations` is against the plain plan's same phase. */
    readonly phases: readonly { readonly extraStations: number; readonly fleets: readonly RobustFleet[] }[];
  };
}

/**
 * Plans with the headroom that held-out days call for. Thresholds, status and bounds in the result
 * are those of the agreed thresholds, so a phase that pays for headroom is never called optimal.
 */
export async function solveRobust(
  network: Network,
  input: SolveRequestInput,
  control: SolveControl = {},
): Promise<RobustPlan> {
  const startedAt = performance.now();
  const plain = await solve(network, input, control);
  const { request } = plain;
  const trials = await findHeadroom(network, request, { signal: control.signal });

  let floor: readonly number[] = [];
  const raised = request.phases.map((phase, index) => {
    const highest = ceilingShares(network, request, phase);
    floor = phase.thresholds.map((agreed, fleet) => {
      const wanted = withHeadroom(agreed, trials[index]?.[fleet]);
      return Math.max(agreed, floor[fleet] ?? 0, Math.min(wanted, highest[fleet] ?? 0));
    });
    return { ...phase, thresholds: [...floor] };
  });
  const plan = await solve(network, { ...request, phases: raised }, control);

  const phases: Phase[] = [];
  for (const [index, agreed] of request.phases.entries()) {
    const before = phases.at(-1);
    const built = [...(before?.sites ?? request.built)];
    const least = await solvePhase(network, { ...request, built }, agreed, { signal: control.signal });
    const [phase, plainPhase] = [plan.phases[index], plain.phases[index]];
    if (phase !== undefined && plainPhase !== undefined) {
      phases.push(
        againstAgreed(phase, least, before?.costEur ?? 0, request.strategy === 'foresight' ? plainPhase : undefined),
      );
    }
  }

  const report = raised.map(({ thresholds }, index) => ({
    extraStations: (plan.phases[index]?.sites.length ?? 0) - (plain.phases[index]?.sites.length ?? 0),
    fleets: (trials[index] ?? []).map(({ name, strictShare }, fleet) => ({
      name,
      plannedThreshold: thresholds[fleet] ?? 0,
      heldOutShare: strictShare,
      holds: strictShare >= (request.phases[index]?.thresholds[fleet] ?? 0),
    })),
  }));
  const warnings = report.flatMap(({ fleets }, index) =>
    fleets
      .filter(({ holds }) => !holds)
      .map(
        ({ name }) =>
          `Fleet "${name}" falls short of phase ${index + 1} on held-out days however many stations are built.`,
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

/** If the trial kept two thirds of its promise, plan for one and a half times the threshold. */
function withHeadroom(agreed: number, trial: Delivery | undefined): number {
  if (trial === undefined || agreed === 0) return agreed;
  return trial.strictShare === 0 ? 1 : (agreed * trial.promisedShare) / trial.strictShare;
}

/**
 * `least` is the best that the agreed thresholds allow after the same earlier phases, which cost `spentEur`.
 * Foresight is free to choose other earlier phases, so there the plain plan's bound must hold too.
 */
function againstAgreed(phase: Phase, least: Phase, spentEur: number, foresight: Phase | undefined): Phase {
  const isLeast = foresight === undefined && least.sites.join() === phase.sites.join();
  const costLowerBoundEur = Math.min(
    spentEur + (least.costLowerBoundEur ?? 0),
    foresight?.costLowerBoundEur ?? Number.POSITIVE_INFINITY,
  );
  return {
    ...phase,
    status: isLeast ? least.status : 'feasible',
    lowerBound: Math.min(least.lowerBound, (foresight ?? least).lowerBound),
    ...(phase.costEur !== undefined && { costLowerBoundEur }),
    fleets: phase.fleets.map((fleet, index) => ({
      ...fleet,
      threshold: least.fleets[index]?.threshold ?? fleet.threshold,
    })),
  };
}
