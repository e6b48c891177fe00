import {
  dayCount,
  type Expected,
  type Fleet,
  type FleetReplay,
  periodOf,
  type ReplayedPool,
  routeBetween,
  type SolveRequest,
  type WallClock,
} from '@haulwatt/domain';
import { counted, figure, someOf } from '@haulwatt/domain/wording';
import { sum } from '../routes/sum.js';
import { drivingDates, type Evidence } from './evidence.js';

/** Four weeks of work from Monday to Friday span this many days. */
const ENOUGH_DAYS = 26;
/** A plan is fragile if the low end of its range is under this part of its planned share, unless it meets the threshold. */
const FRAGILE_BELOW = 0.75;

interface Judged extends Expected {
  readonly replay: FleetReplay;
  readonly evidence: Evidence;
  readonly threshold: number;
}

/** What makes one fleet's figures uncertain in one phase. Each sentence names the fleet, the cause and the remedy. */
export function cautionsOn(judged: Judged, request: SolveRequest, clock: WallClock): string[] {
  if (judged.evidence.share === 0) return [];
  return [shortLogs(judged), trucksOfOneDay(judged.replay, clock), fragility(judged, request)].flat();
}

function shortLogs({ replay: { fleet }, expectedShare }: Judged): string[] {
  if (periodOf([fleet]) === null || expectedShare !== undefined) return fewDaysCaution(fleet);
  return [
    `The plan for fleet "${fleet.name}" rests on ${counted(daysOf(fleet), 'day')} of logs, and no trial could be made on half of them. Its share on ` +
      'other weeks cannot be estimated, and may be much lower. Add more logs, to cover at least four weeks.',
  ];
}

export function fewDaysCaution(fleet: Fleet): string[] {
  const days = daysOf(fleet);
  if (days === 0 || days >= ENOUGH_DAYS) return [];
  return [
    `Fleet "${fleet.name}" has only ${counted(days, 'day')} of logs, which is too few to tell well what other weeks bring. ` +
      'Add logs to cover at least four weeks.',
  ];
}

/** It is 0 where the routes have no times. */
function daysOf(fleet: Fleet): number {
  const period = periodOf([fleet]);
  return period === null ? 0 : dayCount(period);
}

function trucksOfOneDay({ fleet, pools }: FleetReplay, clock: WallClock): string[] {
  if (periodOf([fleet]) === null) return [];
  const thin = pools.map((pool) => ({ pool, count: neededOnOneDay(pool, clock) })).filter(({ count }) => count > 0);
  if (thin.length === 0) return [];
  const count = sum(thin, (each) => each.count);
  const names = thin.map(({ pool: { trucks } }) => `${trucks.length > 1 ? 'the pool of ' : ''}${trucks[0]?.id}`);
  return [
    `Fleet "${fleet.name}" gets ${counted(count, 'electric truck')} on the strength of only one logged day (for ${someOf(names)}). ` +
      `Add more days of logs before ordering ${count === 1 ? 'it' : 'them'}.`,
  ];
}

/** How many of the pool's electric trucks could be spared on every day but its busiest. */
function neededOnOneDay({ pieces, electricTrucks }: ReplayedPool, clock: WallClock): number {
  const driven = new Map<number, Set<string>>();
  for (const { truck, fromVisit, toVisit } of pieces) {
    for (const date of drivingDates(routeBetween(truck, fromVisit, toVisit), clock)) {
      driven.set(date, (driven.get(date) ?? new Set<string>()).add(truck.id));
    }
  }
  const [busiest = 0, next = 0] = [...driven.values()].map(({ size }) => size).sort((a, b) => b - a);
  return Math.max(0, Math.min(busiest, electricTrucks.length) - next);
}

function fragility(judged: Judged, request: SolveRequest): string[] {
  const { replay, evidence, threshold, expectedShare, expectedShareRange } = judged;
  if (expectedShare === undefined || expectedShareRange === undefined) return [];
  const [low] = expectedShareRange;
  if (low >= FRAGILE_BELOW * evidence.share || (threshold > 0 && low >= threshold)) return [];
  const points = (share: number): string => figure(100 * share, 1);
  return [
    `Fleet "${replay.fleet.name}" reaches ${points(evidence.share)}% on the planned days. On other weeks it can expect ` +
      `${points(expectedShare)}%, and it could fall to ${points(low)}%. ${causeOf(judged, request)}`,
  ];
}

function causeOf({ replay: { pools, dispatched = [] }, evidence }: Judged, { model }: SolveRequest): string {
  if (model !== 'tours') {
    return 'In a plan by trucks, one new route can undo a whole truck. A plan by tours holds better.';
  }
  const homelessKm = sum(dispatched, ({ pool, electricKm }) => (pool.base === null ? electricKm : 0));
  if (homelessKm > sum(pools, ({ electricKm }) => electricKm) / 3) {
    return 'Much of it rests on trucks with no depot, which are fitted to their logged routes alone. Name their depots.';
  }
  return evidence.soloPart > 1 / 3
    ? 'Much of it rests on pools of one truck, which cannot take over other tours. Put trucks that can swap work in one pool.'
    : 'Its work differs much from week to week. Longer logs would make the share surer.';
}
