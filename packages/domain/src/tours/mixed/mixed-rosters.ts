import { NO_TRUCK, ROUNDING_EUR, RosterBoard, type TruckOffer } from './roster-board.js';
import type { Timetable } from './timetable.js';

export { NO_TRUCK, type TruckOffer };

export interface MixedRosters {
  /** For each tour, the index of the electric truck that drives it, or `NO_TRUCK`. */
  readonly driver: Int16Array;
  readonly spareDieselCount: number;
  /** The gain of the electric tours, less the cost of the spare diesels. */
  readonly netEur: number;
}

export interface RosterOptions {
  readonly spareDieselEur: number;
  /** Whether pairs of trucks exchange tours everywhere. Otherwise they do so only where diesels run short. */
  readonly isThorough: boolean;
  /** Rosters to start from, as `driver` has them. The result is never worse than they are. */
  readonly start?: Int16Array;
}

/** In a larger pool, a truck exchanges tours with only so many others in each window. */
const MOST_PARTNERS = 6;
const MOST_PASSES = 4;

/**
 * Shares out a pool's tours among electric trucks of several types. The best rosters are a multi-commodity flow, so this
 * is a heuristic, and it always gives the same result. The trucks take their best chains of tours in turn, the shortest
 * range first. Pairs of trucks then choose again, a few days at a time, for as long as that gains.
 */
export function mixedRosters(
  timetable: Timetable,
  trucks: readonly TruckOffer[],
  options: RosterOptions,
): MixedRosters {
  const { spareDieselEur, start } = options;
  const board = new RosterBoard(timetable, trucks, spareDieselEur);
  const dieselCount = timetable.size - trucks.length;
  const order = [...trucks.keys()].sort((a, b) => (trucks[a]?.rangeKm ?? 0) - (trucks[b]?.rangeKm ?? 0));
  start?.forEach((truck, tour) => {
    if (truck !== NO_TRUCK) board.take(tour, truck);
  });
  let best = start && resultOf(board, spareDieselEur);

  // It first tries to do without spare diesels. Once some are needed anyway, the tours that avoided them may go.
  for (let spares = 0; ; ) {
    board.allowedDiesels = dieselCount + spares;
    improve(board, order, options.isThorough);
    const result = resultOf(board, spareDieselEur);
    if (best === undefined || result.netEur > best.netEur + ROUNDING_EUR) best = result;
    if (result.spareDieselCount > spares) spares = result.spareDieselCount;
    else if (spares < trucks.length && lossOf(board) > spareDieselEur) spares++;
    else return best;
  }
}

function improve(board: RosterBoard, order: readonly number[], isThorough: boolean): void {
  const tourCount = board.driver.length;
  const step = Math.max(4, board.timetable.size);
  for (let pass = 0, hasGained = true; hasGained && pass < (isThorough ? MOST_PASSES : 1); pass++) {
    hasGained = false;
    for (const truck of order) hasGained = board.retry([truck], 0, tourCount) || hasGained;
    for (let from = 0; from < tourCount; from += step) {
      const to = Math.min(tourCount, from + 2 * step);
      hasGained = exchange(board, order, { from, to, turn: pass + from / step }, isThorough) || hasGained;
      if (to === tourCount) break;
    }
  }
}

/** Lets pairs of trucks choose again in one window. The turn decides which partners a large pool's trucks get. */
function exchange(
  board: RosterBoard,
  order: readonly number[],
  { from, to, turn }: { readonly from: number; readonly to: number; readonly turn: number },
  isThorough: boolean,
): boolean {
  const stride = Math.ceil((order.length - 1) / MOST_PARTNERS);
  let hasGained = false;
  for (let apart = 1 + (turn % Math.max(1, stride)); apart < order.length; apart += stride) {
    if (!isThorough && !board.isShort(from, to)) break;
    for (let place = 0; place < order.length; place++) {
      const [first = 0, second = 0] = [order[place], order[(place + apart) % order.length]];
      hasGained = board.retry([first, second], from, to) || hasGained;
    }
  }
  return hasGained;
}

function resultOf({ driver, diesels, trucks, timetable }: RosterBoard, spareDieselEur: number): MixedRosters {
  let [gainEur, mostDiesels] = [0, 0];
  for (let tour = 0; tour < driver.length; tour++) {
    const truck = driver[tour] ?? NO_TRUCK;
    if (truck !== NO_TRUCK) gainEur += trucks[truck]?.gainEur[tour] ?? 0;
  }
  for (const count of diesels) mostDiesels = Math.max(mostDiesels, count);
  const spareDieselCount = Math.max(0, mostDiesels - (timetable.size - trucks.length));
  return { driver: driver.slice(), spareDieselCount, netEur: gainEur - spareDieselCount * spareDieselEur };
}

/** What the rostered tours lose that are driven only to avoid spare diesels. */
function lossOf({ driver, trucks }: RosterBoard): number {
  let lossEur = 0;
  for (let tour = 0; tour < driver.length; tour++) {
    const truck = driver[tour] ?? NO_TRUCK;
    if (truck !== NO_TRUCK) lossEur -= Math.min(0, trucks[truck]?.gainEur[tour] ?? 0);
  }
  return lossEur;
}
