import type { Network, PhaseFleet, SolveControl, SolveRequest } from '@haulwatt/domain';
import { ceilings } from '@haulwatt/solver';
import { type Halves, runTrials, sketchWithinReach } from '../expected/trials.js';
import { expectedPhases } from '../expected/with-expected.js';

/** A figure for each phase and fleet. */
export type Aims = readonly (readonly number[])[];

/** What a plan that aims at some share gives one fleet in one phase. */
interface Probe {
  readonly aim: number;
  readonly share: number;
  readonly expectedShare: number;
  readonly lowShare: number;
}

/** An aim rises by at least this factor and at most that, since a larger plan mostly keeps more of its promise. */
const LEAST_RISE = 1.02;
const MOST_RISE = 1.5;
const MOST_PROBES = 12;
const TOLERANCE = 1e-9;

export function isSureOf({ expectedShareRange, threshold }: PhaseFleet): boolean {
  return (expectedShareRange?.[0] ?? 0) >= threshold - TOLERANCE;
}

export function aimingAt(request: SolveRequest, aims: Aims): SolveRequest {
  return {
    ...request,
    phases: request.phases.map((phase, index) => ({ ...phase, thresholds: [...(aims[index] ?? [])] })),
  };
}

/** The search for one fleet's aim in one phase: it climbs until the threshold is sure, and then halves the last step. */
class AimSearch {
  private probes: Probe[] = [];

  constructor(
    private readonly threshold: number,
    private readonly ceiling: number,
  ) {}

  /** A later probe of the same aim replaces the earlier one, since the other fleets' aims have moved on. */
  note(aim: number, { share, expectedShare = 0, expectedShareRange }: PhaseFleet): void {
    const others = this.probes.filter((probe) => probe.aim !== aim);
    this.probes = [...others, { aim, share, expectedShare, lowShare: expectedShareRange?.[0] ?? 0 }];
  }

  /** The lowest aim that made the threshold sure, or failing that the lowest at which it can be expected. */
  get best(): number {
    return this.lowestAim('lowShare') ?? this.lowestAim('expectedShare') ?? this.threshold;
  }

  /** The highest low end that any aim gave. */
  get surestShare(): number {
    return Math.max(0, ...this.probes.map(({ lowShare }) => lowShare));
  }

  /** The next aim to try, or nothing once the search is over. */
  get next(): number | undefined {
    const sure = this.lowestAim('lowShare');
    const [short] = this.probes
      .filter(({ aim }) => aim < (sure ?? Number.POSITIVE_INFINITY))
      .sort((a, b) => b.aim - a.aim);
    if (short === undefined) return undefined;
    if (sure !== undefined) {
      // Every aim up to the share that a plan has reached gives much the same plan.
      const from = short.share < sure ? Math.max(short.aim, short.share) : short.aim;
      return sure > LEAST_RISE * from ? Math.sqrt(sure * from) : undefined;
    }
    const reached = Math.max(short.aim, short.share);
    if (reached >= this.ceiling - TOLERANCE) return undefined;
    const rise = Math.min(MOST_RISE, Math.max(LEAST_RISE, this.threshold / short.lowShare));
    return Math.min(this.ceiling, reached * rise);
  }

  private lowestAim(figure: 'lowShare' | 'expectedShare'): number | undefined {
    const aims = this.probes.filter((probe) => probe[figure] >= this.threshold - TOLERANCE).map(({ aim }) => aim);
    return aims.length === 0 ? undefined : Math.min(...aims);
  }
}

/** Finds the lowest shares to plan for, so that the low end of each fleet's range meets its threshold. */
export class Headroom {
  private readonly searches: readonly (readonly AimSearch[])[];

  constructor(
    private readonly network: Network,
    private readonly request: SolveRequest,
    private readonly halves: Halves,
  ) {
    this.searches = request.phases.map((phase) =>
      ceilings(network, { ...request, phases: [phase] }).map(
        ({ ceiling }, fleet) => new AimSearch(phase.thresholds[fleet] ?? 0, ceiling),
      ),
    );
  }

  /** Learns from a plan that was made for these aims and has its expected shares. */
  note(aims: Aims, phases: readonly { readonly fleets: readonly PhaseFleet[] }[]): void {
    phases.forEach(({ fleets }, phase) => {
      for (const [index, fleet] of fleets.entries())
        this.searches[phase]?.[index]?.note(aims[phase]?.[index] ?? 0, fleet);
    });
  }

  /** The highest share that a fleet was found to be sure of in a phase. */
  surestShare(phase: number, fleet: number): number {
    return this.searches[phase]?.[fleet]?.surestShare ?? 0;
  }

  /** Probes with quick sketches, for all fleets and phases at once, until no search has an aim left to try. */
  async find(control: SolveControl): Promise<Aims> {
    const { network, halves, searches } = this;
    const isOpen = (): boolean => searches.flat().some(({ next }) => next !== undefined);
    for (let probe = 0; probe < MOST_PROBES && isOpen() && !control.signal?.aborted; probe++) {
      const aims = neverFalling(searches.map((fleets) => fleets.map(({ next, best }) => next ?? best)));
      const request = aimingAt(this.request, aims);
      const plan = await sketchWithinReach(network, request, control);
      if (plan === undefined) break;
      const trials = await runTrials(halves, request, control, { sharesOnly: true });
      this.note(aims, expectedPhases(network, plan, trials));
    }
    return neverFalling(searches.map((fleets) => fleets.map(({ best }) => best)));
  }
}

function neverFalling(aims: Aims): Aims {
  return aims.map((fleets, phase) =>
    fleets.map((_, fleet) => Math.max(...aims.slice(0, phase + 1).map((earlier) => earlier[fleet] ?? 0))),
  );
}
