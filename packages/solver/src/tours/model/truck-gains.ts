import type { Block, TourProblem } from './problem.js';

/** Sums of the same km in another order differ by less than this, and must not pass for a gain. */
const ROUNDING_KM = 1e-9;
const IDLE = -1;
const UNDO_IDLE = -2;

/**
 * The km that each further electric truck adds to a block, by successive longest paths through its peaks. The tours
 * between the same two peaks form a bundle, from which trucks take the longest first.
 */
export class TruckGains {
  work = 0;
  private readonly tourKm: Float64Array;
  private readonly bundleStart: Int32Array;
  private readonly bundleNext: Int32Array;
  private readonly bundleFrom: Int32Array;
  private readonly bundleTo: Int32Array;
  private readonly firstBundle: Int32Array;
  private readonly idleTrucks: Int32Array;
  private readonly pathKm: Float64Array;
  /** A bundle b taken as 2b or given back as 2b + 1, or else IDLE or UNDO_IDLE. */
  private readonly lastStep: Int32Array;

  constructor(private readonly problem: TourProblem) {
    const room = problem.blocks.reduce((most, block) => Math.max(most, block.endTour - block.firstTour), 0) + 2;
    this.tourKm = new Float64Array(room);
    this.pathKm = new Float64Array(room);
    this.bundleStart = new Int32Array(room);
    this.bundleNext = new Int32Array(room);
    this.bundleFrom = new Int32Array(room);
    this.bundleTo = new Int32Array(room);
    this.firstBundle = new Int32Array(room);
    this.idleTrucks = new Int32Array(room);
    this.lastStep = new Int32Array(room);
  }

  /** The gains never rise, and end where a truck would add nothing. */
  of(block: Block, isDrivable: Uint8Array, mostTrucks: number): number[] {
    const { peakCount } = block;
    const bundleCount = this.bundle(block, isDrivable);
    this.idleTrucks.fill(0, 0, peakCount);
    const gains: number[] = [];
    while (gains.length < mostTrucks && bundleCount > 0) {
      const km = this.longestPath(peakCount, bundleCount);
      if (km <= ROUNDING_KM) break;
      gains.push(km);
      this.sendTruck(peakCount);
    }
    return gains;
  }

  private bundle({ firstTour, endTour, peakCount }: Block, isDrivable: Uint8Array): number {
    const { km, firstPeak, endPeak } = this.problem.tours;
    const { bundleFrom, bundleTo, bundleStart, firstBundle } = this;
    let [bundles, count, peak] = [0, 0, 0];
    for (let tour = firstTour; tour < endTour; tour++) {
      if (isDrivable[tour] === 0) continue;
      if (bundles === 0 || bundleFrom[bundles - 1] !== firstPeak[tour] || bundleTo[bundles - 1] !== endPeak[tour]) {
        while (peak <= firstPeak[tour]) firstBundle[peak++] = bundles;
        bundleFrom[bundles] = firstPeak[tour];
        bundleTo[bundles] = endPeak[tour];
        this.bundleNext[bundles] = count;
        bundleStart[bundles++] = count;
      }
      this.tourKm[count++] = km[tour];
    }
    while (peak <= peakCount) firstBundle[peak++] = bundles;
    bundleStart[bundles] = count;
    this.work += endTour - firstTour;
    return bundles;
  }

  /** Sweeps forward over what a truck can take, and back over what the earlier ones could give up, until it settles. */
  private longestPath(peakCount: number, bundleCount: number): number {
    const { pathKm, lastStep, tourKm, bundleStart, bundleNext, bundleTo, firstBundle, idleTrucks } = this;
    pathKm.fill(Number.NEGATIVE_INFINITY, 1, peakCount + 1);
    pathKm[0] = 0;
    for (let changed = true; changed; ) {
      for (let peak = 0; peak < peakCount; peak++) {
        const km = pathKm[peak];
        if (km > pathKm[peak + 1] + ROUNDING_KM) {
          pathKm[peak + 1] = km;
          lastStep[peak + 1] = IDLE;
        }
        for (let bundle = firstBundle[peak]; bundle < firstBundle[peak + 1]; bundle++) {
          const next = bundleNext[bundle];
          if (next === bundleStart[bundle + 1] || km + tourKm[next] <= pathKm[bundleTo[bundle]] + ROUNDING_KM) continue;
          pathKm[bundleTo[bundle]] = km + tourKm[next];
          lastStep[bundleTo[bundle]] = 2 * bundle;
        }
      }
      changed = false;
      for (let peak = peakCount - 1; peak > 0; peak--) {
        if (idleTrucks[peak] > 0 && pathKm[peak + 1] > pathKm[peak] + ROUNDING_KM) {
          pathKm[peak] = pathKm[peak + 1];
          lastStep[peak] = UNDO_IDLE;
          changed = true;
        }
        for (let bundle = firstBundle[peak]; bundle < firstBundle[peak + 1]; bundle++) {
          if (bundleNext[bundle] === bundleStart[bundle]) continue;
          const km = pathKm[bundleTo[bundle]] - tourKm[bundleNext[bundle] - 1];
          if (km <= pathKm[peak] + ROUNDING_KM) continue;
          pathKm[peak] = km;
          lastStep[peak] = 2 * bundle + 1;
          changed = true;
        }
      }
      this.work += 2 * (peakCount + bundleCount);
    }
    return pathKm[peakCount];
  }

  private sendTruck(peakCount: number): void {
    for (let peak = peakCount; peak > 0; ) {
      const step = this.lastStep[peak];
      if (step === IDLE) this.idleTrucks[--peak]++;
      else if (step === UNDO_IDLE) this.idleTrucks[peak++]--;
      else {
        const isTaken = step % 2 === 0;
        this.bundleNext[step >> 1] += isTaken ? 1 : -1;
        peak = (isTaken ? this.bundleFrom : this.bundleTo)[step >> 1];
      }
    }
  }
}
