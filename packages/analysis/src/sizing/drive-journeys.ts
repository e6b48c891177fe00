import { EXTRA_STOP_MINUTES } from '@haulwatt/domain';
import { type Bank, ChargerQueue, type OnDraw, type Physics, type Plug } from './charger-queue.js';
import type { Journey, Stop } from './journeys.js';

/** The chargers of one phase. */
export interface Supply {
  readonly physics: Physics;
  /** Undefined where the truck has an overnight charger to itself. */
  bankOf(stop: Stop): Bank | undefined;
  capKwOf(site: number): number;
}

/** A stop as it went. It asks for what was planned, and for what the stop before left over. */
export interface Call {
  readonly journey: Journey;
  readonly stop: Stop;
  readonly arrivedAt: number;
  readonly askedKwh: number;
  /** When the truck should leave. */
  readonly dueAt: number;
}

export interface Charge extends Call, Plug {
  leftAt: number;
  /** Beyond the time that the truck stands anyway. */
  addedSeconds: number;
}

export interface Driven {
  /** At the banks. */
  readonly charges: readonly Charge[];
  /** At the overnight chargers. */
  readonly stays: readonly Call[];
  peakKwOf(bank: Bank): number;
}

interface UnderWay {
  readonly journey: Journey;
  /** Which stop it is bound for, and when it will be there. */
  readonly place: number;
  readonly at: number;
  readonly lateSeconds: number;
  readonly owedKwh: number;
}

type Queued = Charge & { readonly trip: UnderWay };
type Queue = ChargerQueue<Queued>;

const NEVER = Number.POSITIVE_INFINITY;

/** Drives all journeys against one clock, so that time lost at one station makes a truck late at the next. */
export function driveJourneys(journeys: readonly Journey[], supply: Supply, onDraw?: OnDraw<Charge>): Driven {
  const queues = new Map<number, Queue>();
  const charges: Charge[] = [];
  const stays: Call[] = [];
  // Both lists end with the soonest, and of equals with the one that came first.
  const unstarted = journeys
    .filter(({ stops }) => stops.length > 0)
    .map(
      (journey): UnderWay => ({ journey, place: 0, at: journey.stops[0]?.arrivesAt ?? 0, lateSeconds: 0, owedKwh: 0 }),
    )
    .sort((a, b) => a.at - b.at)
    .reverse();
  const underWay: UnderWay[] = [];

  function goOn({ journey, place }: UnderWay, now: number, delay: number, owedKwh: number): void {
    const next = journey.stops[place + 1];
    if (next === undefined) return;
    const lateSeconds = next.followsRest ? 0 : delay;
    const at = Math.max(now, next.arrivesAt + lateSeconds);
    const later = underWay.findLastIndex((other) => other.at > at);
    underWay.splice(later + 1, 0, { journey, place: place + 1, at, lateSeconds, owedKwh });
  }

  function arrive(trip: UnderWay): void {
    const { journey, place, at, owedKwh } = trip;
    const stop = journey.stops[place] as Stop;
    const askedKwh = stop.energyKwh + owedKwh;
    // A rest ends when it was logged to, however late it began.
    const dueAt = Math.max(at, (stop.isRest ? stop.arrivesAt : at) + stop.dwellSeconds);
    const bank = supply.bankOf(stop);
    if (bank === undefined) {
      stays.push({ journey, stop, arrivedAt: at, askedKwh, dueAt });
      goOn(trip, at, trip.lateSeconds, 0);
      return;
    }
    const next = journey.stops[place + 1];
    const charge = {
      trip,
      journey,
      stop,
      bank,
      maxChargeKw: journey.maxChargeKw,
      askedKwh,
      dueAt,
      arrivedAt: at,
      leftKwh: askedKwh,
      taperKwh: supply.physics.taper * journey.batteryKwh - Math.max(0, stop.missingKwh - stop.energyKwh),
      spareKwh: next === undefined || next.at === 'base' ? 0 : Math.max(0, journey.batteryKwh - next.missingKwh),
      pluggedAt: null,
      drawsKw: 0,
      leftAt: at,
      addedSeconds: 0,
    };
    charges.push(charge);
    const queue = queues.get(stop.site) ?? new ChargerQueue<Queued>(supply.capKwOf(stop.site), supply.physics, onDraw);
    queues.set(stop.site, queue);
    queue.arrive(charge, at);
  }

  function step(queue: Queue): void {
    const now = queue.nextAt;
    for (const charge of queue.step()) {
      const turnsOff = charge.stop.dwellSeconds === 0 && now > charge.arrivedAt;
      charge.leftAt = now;
      charge.addedSeconds = Math.max(0, now - charge.dueAt) + (turnsOff ? EXTRA_STOP_MINUTES * 60 : 0);
      goOn(charge.trip, now, charge.trip.lateSeconds + charge.addedSeconds, charge.leftKwh);
    }
  }

  for (;;) {
    let soonest: Queue | undefined;
    for (const queue of queues.values()) if (queue.nextAt < (soonest?.nextAt ?? NEVER)) soonest = queue;
    const trips = (underWay.at(-1)?.at ?? NEVER) < (unstarted.at(-1)?.at ?? NEVER) ? underWay : unstarted;
    if (soonest !== undefined && soonest.nextAt <= (trips.at(-1)?.at ?? NEVER)) {
      step(soonest);
      continue;
    }
    const trip = trips.pop();
    if (trip === undefined) return { charges, stays, peakKwOf: (bank) => queues.get(bank.site)?.peakKwOf(bank) ?? 0 };
    arrive(trip);
  }
}

/** Logged times are whole seconds, so a shorter overlap is no wait. */
const NO_WAIT_SECONDS = 1;

export function waitSeconds({ arrivedAt, pluggedAt, leftAt }: Charge): number {
  return (pluggedAt ?? leftAt) - arrivedAt;
}

export function noWaitShare(charges: readonly Charge[]): number {
  if (charges.length === 0) return 1;
  return charges.filter((charge) => waitSeconds(charge) < NO_WAIT_SECONDS).length / charges.length;
}

/** The journeys to which charging added more than they were allowed, to the second. */
export function lateJourneys(charges: readonly Charge[]): Set<Journey> {
  const added = new Map<Journey, number>();
  for (const { journey, addedSeconds } of charges) added.set(journey, (added.get(journey) ?? 0) + addedSeconds);
  return new Set(
    [...added].flatMap(([journey, seconds]) => (seconds > journey.allowedMinutes * 60 + 1 ? journey : [])),
  );
}
