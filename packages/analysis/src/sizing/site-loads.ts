import { mostAtOnce, SLOW_CHARGERS_KW } from '@haulwatt/domain';
import { sum } from '../routes/sum.js';
import type { Physics } from './charger-queue.js';
import type { Call, Charge } from './drive-journeys.js';
import {
  addDraw,
  addKwh,
  hourOf,
  type Load,
  peakKwOf,
  QUARTER_SECONDS,
  QUARTERS_PER_HOUR,
  totalOf,
} from './load-profile.js';
import { type Need, spreadRests } from './spread-rests.js';

/** What one fleet draws at a site: from the station, or from chargers of its own. */
export interface Meter {
  readonly site: number;
  readonly fleet: number;
  readonly isOwn: boolean;
  readonly fast: Load;
  readonly slow: Load;
  readonly stays: Call[];
}

/** The overnight chargers of a station, or of one fleet at a site. */
export interface RestChargers {
  readonly restChargers: number;
  readonly restChargerKw: number;
}

/** Where a grid cap or a grid connection held back the overnight charging. */
export interface Overflow {
  readonly site: number;
  readonly neededKw: number;
  readonly hours: readonly number[];
  readonly fleets: readonly number[];
  /** The stays that were under way while the load was too high. */
  readonly stays: readonly Call[];
}

/** A spread is this near the lowest peak, so no more than that over a cap is no fault. */
const CAP_TOLERANCE = 0.002;

/** The load of every site by quarter of an hour, kept apart for each fleet. */
export class SiteLoads {
  readonly #meters = new Map<string, Meter>();
  readonly #needs = new Map<Meter, Need[]>();
  /** When each stay would end at full power. */
  readonly #fullAt = new Map<Call, number>();

  /** @param startsAt A midnight before the first charge. */
  constructor(
    readonly startsAt: number,
    private readonly physics: Physics,
  ) {}

  draw(charge: Charge, from: number, until: number): void {
    addDraw(this.#meterOf(charge).fast, from - this.startsAt, until - this.startsAt, charge.drawsKw);
  }

  stay(call: Call): void {
    if (call.askedKwh > 0) this.#meterOf(call).stays.push(call);
  }

  /** Those of the station there for a `fleet` of null, and otherwise that fleet's own. */
  at(site: number, fleet: number | null): Meter[] {
    return this.all().filter(
      (each) => each.site === site && (fleet === null ? !each.isOwn : each.isOwn && each.fleet === fleet),
    );
  }

  all(): Meter[] {
    return [...this.#meters.values()];
  }

  /**
   * One for each truck that stands there at once. They have the power that a plan for savings has chosen for the depot,
   * or else the least that fills every truck in time.
   */
  chooseRestChargers(meters: readonly Meter[], mostKw: number): RestChargers {
    const stays = meters.flatMap((meter) => meter.stays);
    const fillsAll = (kw: number): boolean =>
      stays.every((stay) => stay.arrivedAt + this.#secondsFor(stay, kw) <= stay.dueAt + 1);
    const plannedKw = stays.reduce(
      (kw, { stop, journey }) => (stop.at === 'base' ? Math.max(kw, journey.baseKw ?? 0) : kw),
      0,
    );
    const leastKw = (): number => SLOW_CHARGERS_KW.find((kw) => kw < mostKw && fillsAll(kw)) ?? mostKw;
    return {
      restChargers: mostAtOnce(stays.map((stay) => ({ startsAt: stay.arrivedAt, endsAt: unplugsAt(stay) }))),
      restChargerKw: stays.length === 0 ? 0 : plannedKw || leastKw(),
    };
  }

  /**
   * Gives each stay one of these chargers, first come first served. Returns the stays that begin too late for the truck
   * to be full when it should leave.
   */
  plugIn(meters: readonly Meter[], { restChargers, restChargerKw: powerKw }: RestChargers): Call[] {
    const freeAt = new Array<number>(restChargers).fill(Number.NEGATIVE_INFINITY);
    const pluggedAt = new Map<Call, number>();
    for (const stay of meters.flatMap(({ stays }) => stays).sort((a, b) => a.arrivedAt - b.arrivedAt)) {
      const soonest = Math.min(...freeAt);
      pluggedAt.set(stay, Math.max(stay.arrivedAt, soonest));
      freeAt[freeAt.indexOf(soonest)] = Math.max(soonest, unplugsAt(stay));
    }
    const notFull: Call[] = [];
    for (const meter of meters) {
      const needs = meter.stays.map((stay): Need => {
        const from = pluggedAt.get(stay) ?? stay.arrivedAt;
        const fullAt = from + this.#secondsFor(stay, powerKw);
        this.#fullAt.set(stay, fullAt);
        if (fullAt > stay.dueAt + 1) notFull.push(stay);
        return {
          powerKw: takenKw(stay, powerKw),
          from: from - this.startsAt,
          until: Math.max(stay.dueAt, fullAt) - this.startsAt,
          energyKwh: stay.askedKwh / this.physics.efficiency,
          load: meter.slow,
        };
      });
      this.#needs.set(meter, needs);
    }
    return notFull;
  }

  /**
   * Spreads the overnight charging of meters that share a connection or a cap to their lowest peak. Call it once they
   * are plugged in. What the limit cannot give in time is drawn as soon as it can, and the trucks leave late.
   */
  spread(meters: readonly Meter[], limitKw?: number): Overflow[] {
    const fast = totalOf(meters.map((meter) => meter.fast));
    spreadRests(
      meters.flatMap((meter) => this.#needs.get(meter) ?? []),
      fast,
    );
    if (limitKw === undefined) return [];
    const limitKwh = limitKw / QUARTERS_PER_HOUR;
    const wanted = loadOf(meters);
    const over = [...wanted.keys()].filter(
      (quarter) => (wanted[quarter] ?? 0) > limitKwh * (1 + CAP_TOLERANCE) && meters.some(({ slow }) => slow[quarter]),
    );
    const held = meters.filter(({ slow }) => over.some((quarter) => slow[quarter]));
    holdUnder(limitKwh, meters, fast);
    if (held[0] === undefined) return [];
    const overAt = over.map((quarter) => this.startsAt + quarter * QUARTER_SECONDS);
    const leavesAt = (stay: Call): number => Math.max(stay.dueAt, this.#fullAt.get(stay) ?? 0);
    const stays = held
      .flatMap((meter) => meter.stays)
      .filter((stay) => overAt.some((at) => stay.arrivedAt < at + QUARTER_SECONDS && at < leavesAt(stay)));
    const fleets = held.map(({ fleet }) => fleet);
    return [{ site: held[0].site, neededKw: peakKwOf(wanted), hours: over.map(hourOf), fleets, stays }];
  }

  #secondsFor(stay: Call, powerKw: number): number {
    return (stay.askedKwh / this.physics.efficiency / takenKw(stay, powerKw)) * 3600;
  }

  #meterOf({ stop: { site, at }, journey: { fleet } }: Call): Meter {
    const isOwn = at !== 'station';
    const key = `${site} ${fleet} ${isOwn}`;
    const meter = this.#meters.get(key) ?? { site, fleet, isOwn, fast: [], slow: [], stays: [] };
    this.#meters.set(key, meter);
    return meter;
  }
}

export function loadOf(meters: readonly Meter[]): Load {
  return totalOf(meters.flatMap(({ fast, slow }) => [fast, slow]));
}

function takenKw({ journey: { maxChargeKw } }: Call, chargerKw: number): number {
  return Math.min(chargerKw, maxChargeKw ?? chargerKw);
}

function unplugsAt({ arrivedAt, dueAt }: Call): number {
  return Math.max(dueAt, arrivedAt + 1);
}

function holdUnder(limitKwh: number, meters: readonly Meter[], fast: Readonly<Load>): void {
  for (let quarter = 0; meters.some(({ slow }) => quarter < slow.length); quarter++) {
    const slowKwh = sum(meters, ({ slow }) => slow[quarter] ?? 0);
    const heldKwh = slowKwh - Math.max(0, limitKwh - (fast[quarter] ?? 0));
    if (heldKwh < 1e-9) continue;
    for (const { slow } of meters) {
      const ownKwh = (heldKwh * (slow[quarter] ?? 0)) / slowKwh;
      addKwh(slow, quarter, -ownKwh);
      addKwh(slow, quarter + 1, ownKwh);
    }
  }
}
