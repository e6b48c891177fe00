import {
  type Network,
  type Phase,
  type Plan,
  type SolveControl,
  type SolveRequest,
  type SolveRequestInput,
  tourSettingsOf,
  withBases,
} from '@haulwatt/domain';
import { splitNetwork } from '../routes/split-network.js';
import { sum } from '../routes/sum.js';
import { solvePlan } from '../savings/solve-plan.js';
import { againstAgreed } from './agreed-bounds.js';
import { type AskedPhase, ceilingShares, type Headroom, hurried } from './headroom.js';
import { tourHeadroom } from './tour-headroom.js';
import { truckHeadroom } from './truck-headroom.js';

export interface RobustFleet {
  readonly name: string;
  /** The threshold that was planned for, so that the agreed one survives what drops out. */
  readonly plannedThreshold: number;
  /**
   * What the trial plan on the first half delivered on the second. By tours, the plan's share times what the trials
   * kept of theirs.
   */
  readonly heldOutShare: number;
  /** False when even a station on every site, and by tours every truck, is not enough. */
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

const TRIAL_FRACTION = 0.5;
/** The bound of the raised thresholds is of no use, so their solve needs less time. */
const RAISED_TIME_PART = 0.5;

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
  const quiet = { signal: control.signal };
  const plain = await solvePlan(network, input, control);
  const { request } = plain;
  const tours = tourSettingsOf(request);
  // The trials stand in for the real plan, which knows the bases of the whole period.
  const halves = splitNetwork(tours ? withBases(network) : network, TRIAL_FRACTION, request.model, request.objective);
  const headroom = tours
    ? await tourHeadroom(network, halves, plain, quiet)
    : await truckHeadroom(halves, request, quiet);

  const raised = raisedPhases(network, request, headroom);
  const isEnough = plain.phases.every(({ fleets }, phase) =>
    fleets.every(({ share }, fleet) => share >= (raised[phase]?.thresholds[fleet] ?? 0)),
  );
  const plan = isEnough
    ? plain
    : await solvePlan(network, { ...hurried(request, RAISED_TIME_PART), phases: raised }, control);
  const phases = isEnough ? plain.phases : await againstAgreed(network, plan.phases, plain, quiet);

  const report = phases.map((phase, index) => ({
    ...extrasOf(phase, plain.phases[index] ?? phase),
    fleets: (headroom[index] ?? []).map(({ verdict }, fleet) => ({
      name: phase.fleets[fleet]?.name ?? '',
      plannedThreshold: raised[index]?.thresholds[fleet] ?? 0,
      ...verdict(phase.fleets[fleet]?.share ?? 0),
    })),
  }));
  const shortfall = (phase: number): string =>
    tours
      ? `may fall short of phase ${phase} on other weeks however many stations and trucks are bought`
      : `falls short of phase ${phase} on held-out days however many stations are built`;
  const warnings = report.flatMap(({ fleets }, index) =>
    fleets.filter(({ holds }) => !holds).map(({ name }) => `Fleet "${name}" ${shortfall(index + 1)}.`),
  );
  return {
    ...plan,
    seconds: (performance.now() - startedAt) / 1000,
    phases,
    request: plain.request,
    warnings: [...plan.warnings, ...warnings],
    robust: { phases: report },
  };
}

function raisedPhases(network: Network, request: SolveRequest, headroom: readonly Headroom[][]): AskedPhase[] {
  let floor: readonly number[] = [];
  return request.phases.map((phase, index) => {
    const highest = ceilingShares(network, request, phase);
    floor = phase.thresholds.map((agreed, fleet) => {
      const wanted = agreed === 0 ? 0 : agreed / (headroom[index]?.[fleet]?.sureFraction ?? 1);
      return Math.max(agreed, floor[fleet] ?? 0, Math.min(wanted, highest[fleet] ?? 0));
    });
    return { ...phase, thresholds: [...floor] };
  });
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
