import { TOLERANCE_KM, type Truck } from '@haulwatt/domain';

/** The sites strictly inside a stretch that is longer than the range, in rising order. One must be a station. */
export type Window = readonly number[];

/** Within this of the limit, the order in which legs are summed could decide whether a stretch is too long. */
const ROUNDING_KM = 1e-7;

/** The windows of a truck that fills up at every station. It completes its route exactly when all hold one. */
export function instantWindows(truck: Truck, siteCount: number): Window[] {
  const { route } = truck;
  const tooLong = stretchTest(truck);
  const inside = new SiteTally(siteCount);
  const windows: Window[] = [];
  let to = 1;
  let shrank = true;
  let grew = true;
  for (let from = 0; from < route.length - 1; from++) {
    for (; to < route.length && !tooLong(from, to); to++) if (inside.add(route[to])) grew = true;
    if (to === route.length) break;
    if (inside.isEmpty) return [[]];
    // Compared with the last one kept, a window that lost no site is a superset, and one that gained none a subset.
    if (shrank) {
      windows[grew ? windows.length : windows.length - 1] = inside.sites();
      grew = false;
    }
    shrank = inside.remove(route[from + 1]);
  }
  return minimalWindows(windows, siteCount);
}

function stretchTest({ legKm, rangeKm }: Truck): (from: number, to: number) => boolean {
  const odometerKm = new Float64Array(legKm.length + 1);
  for (let leg = 0; leg < legKm.length; leg++) odometerKm[leg + 1] = odometerKm[leg] + legKm[leg];
  return (from, to) => {
    const excessKm = odometerKm[to] - odometerKm[from] - rangeKm - TOLERANCE_KM;
    if (Math.abs(excessKm) > ROUNDING_KM) return excessKm > 0;
    return legKm.slice(from, to).reduce((leftKm, km) => leftKm - km, rangeKm) < -TOLERANCE_KM;
  };
}

/** The sites of a sliding stretch. `add` and `remove` tell whether the set of sites changed. */
class SiteTally {
  private readonly visits: Int32Array;
  private readonly present = new Set<number>();

  constructor(siteCount: number) {
    this.visits = new Int32Array(siteCount);
  }

  get isEmpty(): boolean {
    return this.present.size === 0;
  }

  add(site: number | null): boolean {
    if (site === null || this.visits[site]++ > 0) return false;
    this.present.add(site);
    return true;
  }

  remove(site: number | null): boolean {
    return site !== null && --this.visits[site] === 0 && this.present.delete(site);
  }

  sites(): number[] {
    return [...this.present];
  }
}

/** Drops repeats and supersets, which say nothing new. The rest come smallest first, each with its sites in order. */
export function minimalWindows(windows: readonly Window[], siteCount: number): Window[] {
  const minimal: Window[] = [];
  const lastSeenIn = new Int32Array(siteCount).fill(-1);
  windows
    .toSorted((a, b) => a.length - b.length)
    .forEach((window, index) => {
      for (const site of window) lastSeenIn[site] = index;
      for (const smaller of minimal) {
        let shared = 0;
        while (shared < smaller.length && lastSeenIn[smaller[shared]] === index) shared++;
        if (shared === smaller.length) return;
      }
      minimal.push(window.toSorted((a, b) => a - b));
    });
  return minimal;
}
