import { NO_TRUCK, ROUNDING_EUR, RosterBoard, type TruckOffer } from './roster-board.js';
import type { Team, Timetable } from './timetable.js';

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

/** In each window, a truck exchanges tours with at most so many others. In a pool with teams it is usually one. */
const MOST_PARTNERS = 6;
const MOST_PASSES = 4;
/** Rosters that need more spare diesels than this cannot be freed of them, so only a thorough effort goes on. */
const MOST_SPARES_TO_REPAIR = 2;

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
  const { spareDieselEur, isThorough } = options;
  const order = [...trucks.keys()].sort((a, b) => (trucks[a]?.rangeKm ?? 0) - (trucks[b]?.rangeKm ?? 0));
  const start = options.start ?? byTeams(timetable, trucks, order, spareDieselEur);
  let best = start && resultOf({ timetable, trucks, driver: start }, spareDieselEur);
  if (best !== undefined && !isThorough) return best;
  const board = new RosterBoard(timetable, trucks, spareDieselEur);
  const dieselCount = timetable.size - trucks.length;
  start?.forEach((truck, tour) => {
    if (truck !== NO_TRUCK) board.take(tour, truck);
  });
  if (start === undefined) {
    board.allow(dieselCount);
    for (const truck of order) board.fill(truck, 0, board.driver.length);
    best = resultOf(board, spareDieselEur);
    if (!isThorough && best.spareDieselCount > MOST_SPARES_TO_REPAIR) return best;
  }

  // It first tries to do without spare diesels. If some are needed anyway, or avoiding one takes losing tours that cost
  // more than it does, it goes on with that many allowed.
  for (let spares = 0; ; ) {
    board.allow(dieselCount + spares);
    improve(board, order, { isThorough, hasSpares: spares > 0 });
    const result = resultOf(board, spareDieselEur);
    if (best === undefined || result.netEur > best.netEur + ROUNDING_EUR) best = result;
    if (result.spareDieselCount > spares) spares = result.spareDieselCount;
    else if (spares < trucks.length && result.lossEur > spareDieselEur) spares++;
    else return best;
  }
}

/** Deals the trucks among the teams of a large pool, and rosters each team by itself. */
function byTeams(
  { teams, firstPeak }: Timetable,
  trucks: readonly TruckOffer[],
  order: readonly number[],
  spareDieselEur: number,
): Int16Array | undefined {
  if (teams === undefined) return undefined;
  const driver = new Int16Array(firstPeak.length).fill(NO_TRUCK);
  teams.forEach((team, index) => {
    const members = order.filter((_, place) => place % teams.length === index);
    if (members.length === 0) return;
    const offers = members.map((truck) => trucks[truck] as TruckOffer);
    const narrowed = new Map([...new Set(offers)].map((offer) => [offer, offerWithin(team, offer)]));
    const own = offers.map((offer) => narrowed.get(offer) as TruckOffer);
    const rostered = mixedRosters(team.timetable, own, { spareDieselEur, isThorough: false }).driver;
    for (let tour = 0; tour < rostered.length; tour++) {
      const member = rostered[tour] ?? NO_TRUCK;
      if (member !== NO_TRUCK) driver[team.tours[tour] ?? 0] = members[member] ?? NO_TRUCK;
    }
  });
  return driver;
}

function offerWithin({ tours, firstFrom }: Team, { rangeKm, gainEur, next }: TruckOffer): TruckOffer {
  const offer = { rangeKm, gainEur: new Float64Array(tours.length), next: new Int32Array(tours.length) };
  for (let own = 0; own < tours.length; own++) {
    const tour = tours[own] ?? 0;
    offer.gainEur[own] = gainEur[tour] ?? 0;
    offer.next[own] = firstFrom[next[tour] ?? 0] ?? 0;
  }
  return offer;
}

/** Offers each rostered tour for a trade if another type would gain more on it, as by not having to charge. */
function tradeTours(board: RosterBoard): void {
  const { driver, trucks } = board;
  const gains = [...new Set(trucks)].map(({ gainEur }) => gainEur);
  for (let tour = 0; tour < driver.length && gains.length > 1; tour++) {
    const truck = driver[tour] ?? NO_TRUCK;
    if (truck === NO_TRUCK) continue;
    const ownEur = trucks[truck]?.gainEur[tour] ?? 0;
    if (gains.some((gainEur) => (gainEur[tour] ?? 0) > ownEur + ROUNDING_EUR)) board.trade(tour);
  }
}

function improve(
  board: RosterBoard,
  order: readonly number[],
  { isThorough, hasSpares }: { readonly isThorough: boolean; readonly hasSpares: boolean },
): void {
  const tourCount = board.driver.length;
  const step = Math.max(4, board.timetable.size);
  const passes = isThorough && board.timetable.teams === undefined ? MOST_PASSES : 1;
  for (let pass = 0, hasGained = true; hasGained && pass < passes; pass++) {
    hasGained = false;
    tradeTours(board);
    for (let from = 0; from < tourCount; from += step) {
      const to = Math.min(tourCount, from + 2 * step);
      hasGained = exchange(board, order, { from, to, turn: pass + from / step }, isThorough) || hasGained;
      if (to === tourCount) break;
    }
    if (!isThorough && !hasSpares) continue;
    for (const truck of order) hasGained = board.retry(truck, truck, 0, tourCount) || hasGained;
  }
}

/** Lets pairs of trucks choose again in one window. The turn decides which partners a large pool's trucks get. */
function exchange(
  board: RosterBoard,
  order: readonly number[],
  { from, to, turn }: { readonly from: number; readonly to: number; readonly turn: number },
  isThorough: boolean,
): boolean {
  const partners = board.timetable.teams === undefined || board.isShort(from, to) ? MOST_PARTNERS : 1;
  const stride = Math.ceil((order.length - 1) / partners);
  let hasGained = false;
  for (let apart = 1 + (turn % Math.max(1, stride)); apart < order.length; apart += stride) {
    if (!isThorough && !board.isShort(from, to)) break;
    for (let place = 0; place < order.length; place++) {
      const [first = 0, second = 0] = [order[place], order[(place + apart) % order.length]];
      hasGained = board.retry(first, second, from, to) || hasGained;
    }
  }
  return hasGained;
}

function resultOf(
  { driver, trucks, timetable }: Pick<RosterBoard, 'driver' | 'trucks' | 'timetable'>,
  spareDieselEur: number,
): MixedRosters & { readonly lossEur: number } {
  const { size, firstPeak, endPeak, underWay } = timetable;
  // How the number of electric tours changes from one peak to the next.
  const changes = new Int16Array(underWay.length + 1);
  let [gainEur, lossEur] = [0, 0];
  for (let tour = 0; tour < driver.length; tour++) {
    const truck = driver[tour] ?? NO_TRUCK;
    if (truck === NO_TRUCK) continue;
    const eur = trucks[truck]?.gainEur[tour] ?? 0;
    gainEur += eur;
    if (eur < 0) lossEur -= eur;
    const first = firstPeak[tour] ?? 0;
    const end = endPeak[tour] ?? 0;
    changes[first] = (changes[first] ?? 0) + 1;
    changes[end] = (changes[end] ?? 0) - 1;
  }
  let mostDiesels = 0;
  for (let peak = 0, electric = 0; peak < underWay.length; peak++) {
    electric += changes[peak] ?? 0;
    mostDiesels = Math.max(mostDiesels, (underWay[peak] ?? 0) - electric);
  }
  const spareDieselCount = Math.max(0, mostDiesels - (size - trucks.length));
  return { driver: driver.slice(), spareDieselCount, netEur: gainEur - spareDieselCount * spareDieselEur, lossEur };
}
