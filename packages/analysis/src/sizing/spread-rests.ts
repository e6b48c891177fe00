import { addKwh, type Load, QUARTER_SECONDS, secondsWithin } from './load-profile.js';

/** Energy that may be drawn at any time of a stay. The stay is long enough for it. */
export interface Need {
  readonly from: number;
  readonly until: number;
  readonly energyKwh: number;
  readonly powerKw: number;
  /** Where it is entered. */
  readonly load: Load;
}

/** A need's quarters are those from `first`, and its entries in the `Shares` those from `start` to `end`. */
interface Spread {
  readonly need: Need;
  readonly first: number;
  readonly start: number;
  readonly end: number;
}

/** For each quarter of each stay, one stay after another: the most that it can draw then, and what it does. */
interface Shares {
  readonly mostKwh: Float64Array;
  readonly kwh: Float64Array;
  /** By the `start` of each stay, the level up to which it was last poured. */
  readonly levels: Float64Array;
  /** The load of the connection, by quarter. */
  readonly total: Float64Array;
}

/** It is done when no stay's level moves by more than this part of the peak. */
const SETTLED = 2e-5;
const MOST_ROUNDS = 300;
/** After the first rounds, only stays that draw this near the peak are worth moving. */
const NEAR_PEAK = 0.9;
const FULL_ROUNDS = 3;

/**
 * Spreads each need over its stay for the lowest peak on top of `fixed`. Each in turn is poured into the lowest quarters
 * of its stay. That lowers the sum of the squared loads, and the least such sum has the least peak too.
 */
export function spreadRests(needs: readonly Need[], fixed: Readonly<Load>): void {
  const spreads = laidOut(needs.toSorted((a, b) => a.until - a.from - (b.until - b.from)));
  const shares = unspread(spreads, fixed);
  let peak = 0;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const movedKwh = pourEach(spreads, shares, round < FULL_ROUNDS ? undefined : NEAR_PEAK * peak);
    const before = peak;
    peak = highestIn(shares.total, 0, shares.total.length);
    if (Math.max(movedKwh, before - peak) <= SETTLED * peak) break;
  }
  for (const spread of spreads) enter(spread, shares);
}

function laidOut(needs: readonly Need[]): Spread[] {
  let end = 0;
  return needs.map((need) => {
    const first = Math.floor(need.from / QUARTER_SECONDS);
    const start = end;
    end += Math.ceil(need.until / QUARTER_SECONDS) - first;
    return { need, first, start, end };
  });
}

function unspread(spreads: readonly Spread[], fixed: Readonly<Load>): Shares {
  const entries = (): Float64Array => new Float64Array(spreads.at(-1)?.end ?? 0);
  const quarters = spreads.reduce((most, { first, start, end }) => Math.max(most, first + end - start), fixed.length);
  const shares = { mostKwh: entries(), kwh: entries(), levels: entries(), total: new Float64Array(quarters) };
  shares.total.set(fixed);
  for (const { need, first, start, end } of spreads) {
    for (let entry = start; entry < end; entry++) {
      shares.mostKwh[entry] = (need.powerKw * secondsWithin(first + entry - start, need.from, need.until)) / 3600;
    }
  }
  return shares;
}

function enter({ need, first, start, end }: Spread, { kwh }: Shares): void {
  for (let entry = start; entry < end; entry++) addKwh(need.load, first + entry - start, kwh[entry] ?? 0);
}

/** Pours those that draw in a quarter of at least `fromKwh`, or else all. Gives the most by which a quarter changed. */
function pourEach(spreads: readonly Spread[], shares: Shares, fromKwh: number | undefined): number {
  let movedKwh = 0;
  for (const spread of spreads) {
    if (fromKwh === undefined || drawsAbove(spread, shares, fromKwh))
      movedKwh = Math.max(movedKwh, pour(spread, shares));
  }
  return movedKwh;
}

function drawsAbove({ first, start, end }: Spread, { kwh, total }: Shares, level: number): boolean {
  for (let entry = start, quarter = first; entry < end; entry++, quarter++) {
    if ((total[quarter] ?? 0) >= level && (kwh[entry] ?? 0) > 0) return true;
  }
  return false;
}

/** Takes the need out of the total and pours it in anew. Gives the most by which a quarter changed. */
function pour(spread: Spread, shares: Shares): number {
  const { first, start, end } = spread;
  const { mostKwh, kwh, total } = shares;
  for (let entry = start, quarter = first; entry < end; entry++, quarter++) {
    total[quarter] = (total[quarter] ?? 0) - (kwh[entry] ?? 0);
  }
  const level = levelFor(spread, shares);
  shares.levels[start] = level;
  let movedKwh = 0;
  for (let entry = start, quarter = first; entry < end; entry++, quarter++) {
    const others = total[quarter] ?? 0;
    const drawn = Math.min(mostKwh[entry] ?? 0, Math.max(0, level - others));
    movedKwh = Math.max(movedKwh, Math.abs(drawn - (kwh[entry] ?? 0)));
    kwh[entry] = drawn;
    total[quarter] = others + drawn;
  }
  return movedKwh;
}

/** The level up to which the need fills its quarters: Newton's method from the last one, kept within a bracket. */
function levelFor({ need, first, start, end }: Spread, { mostKwh, levels, total }: Shares): number {
  let low = 0;
  let high = need.powerKw + highestIn(total, first, first + end - start);
  let level = Math.min(levels[start] ?? 0, high);
  while (high - low > 1e-12 * high) {
    let pouredKwh = 0;
    let rising = 0;
    for (let entry = start, quarter = first; entry < end; entry++, quarter++) {
      const room = level - (total[quarter] ?? 0);
      const most = mostKwh[entry] ?? 0;
      if (room < 0) continue;
      pouredKwh += Math.min(room, most);
      if (room < most) rising++;
    }
    const lackKwh = need.energyKwh - pouredKwh;
    if (Math.abs(lackKwh) < 1e-9) break;
    if (lackKwh > 0) low = level;
    else high = level;
    const guess = level + lackKwh / rising;
    level = guess > low && guess < high ? guess : (low + high) / 2;
  }
  return level;
}

function highestIn(total: Float64Array, from: number, until: number): number {
  let highest = 0;
  for (let quarter = from; quarter < until; quarter++) highest = Math.max(highest, total[quarter] ?? 0);
  return highest;
}
