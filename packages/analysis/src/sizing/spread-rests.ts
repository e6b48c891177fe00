import { addKwh, highestOf, type Load, QUARTER_SECONDS, secondsWithin } from './load-profile.js';

/** Energy that may be drawn at any time of a stay. The stay is long enough for it. */
export interface Need {
  readonly from: number;
  readonly until: number;
  readonly energyKwh: number;
  readonly powerKw: number;
  /** Where it is entered. */
  readonly load: Load;
}

interface Spread {
  readonly need: Need;
  readonly first: number;
  readonly mostKwh: readonly number[];
  readonly kwh: number[];
  level: number;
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
  const spreads = needs.toSorted((a, b) => a.until - a.from - (b.until - b.from)).map(unspread);
  const total = new Float64Array(
    spreads.reduce((end, { first, kwh }) => Math.max(end, first + kwh.length), fixed.length),
  );
  total.set(fixed);
  let peak = 0;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    let movedKwh = 0;
    for (const spread of spreads) {
      if (round >= FULL_ROUNDS && !drawsAbove(spread, total, NEAR_PEAK * peak)) continue;
      movedKwh = Math.max(movedKwh, pour(spread, total));
    }
    const before = peak;
    peak = highestOf(total);
    if (Math.max(movedKwh, before - peak) <= SETTLED * peak) break;
  }
  for (const { need, first, kwh } of spreads) {
    for (let offset = 0; offset < kwh.length; offset++) addKwh(need.load, first + offset, kwh[offset] ?? 0);
  }
}

function unspread(need: Need): Spread {
  const first = Math.floor(need.from / QUARTER_SECONDS);
  const mostKwh: number[] = [];
  for (let quarter = first; quarter * QUARTER_SECONDS < need.until; quarter++) {
    mostKwh.push((need.powerKw * secondsWithin(quarter, need.from, need.until)) / 3600);
  }
  return { need, first, mostKwh, kwh: mostKwh.map(() => 0), level: 0 };
}

function drawsAbove({ first, kwh }: Spread, total: Float64Array, level: number): boolean {
  for (let offset = 0; offset < kwh.length; offset++) {
    if ((total[first + offset] ?? 0) >= level && (kwh[offset] ?? 0) > 0) return true;
  }
  return false;
}

/** Takes the need out of the total and pours it in anew. Gives the most by which a quarter changed. */
function pour(spread: Spread, total: Float64Array): number {
  const { first, mostKwh, kwh } = spread;
  const others = total.subarray(first, first + kwh.length);
  for (let offset = 0; offset < kwh.length; offset++) others[offset] = (others[offset] ?? 0) - (kwh[offset] ?? 0);
  spread.level = levelFor(spread, others);
  let movedKwh = 0;
  for (let offset = 0; offset < kwh.length; offset++) {
    const drawn = Math.min(mostKwh[offset] ?? 0, Math.max(0, spread.level - (others[offset] ?? 0)));
    movedKwh = Math.max(movedKwh, Math.abs(drawn - (kwh[offset] ?? 0)));
    kwh[offset] = drawn;
    others[offset] = (others[offset] ?? 0) + drawn;
  }
  return movedKwh;
}

/** The level up to which the need fills its quarters: Newton's method from the last one, kept within a bracket. */
function levelFor({ need, mostKwh, level: last }: Spread, others: Float64Array): number {
  let low = 0;
  let high = need.powerKw + highestOf(others);
  let level = Math.min(last, high);
  while (high - low > 1e-12 * high) {
    let pouredKwh = 0;
    let rising = 0;
    for (let offset = 0; offset < others.length; offset++) {
      const room = level - (others[offset] ?? 0);
      const most = mostKwh[offset] ?? 0;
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
