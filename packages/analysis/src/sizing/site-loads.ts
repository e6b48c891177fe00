import { mostAtOnce, type Site } from '@haulwatt/domain';
import { sum } from '../routes/sum.js';
import type { Physics } from './charger-queue.js';
import type { Call, Charge } from './drive-journeys.js';
import { addDraw, addKwh, hourOf, type Load, peakKwOf, QUARTERS_PER_HOUR, totalOf } from './load-profile.js';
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
  /** The stays that began too late for the truck to be full when it should leave. */
  readonly notFullCount: number;
}

/** Where a cap held back the overnight charging. */
export interface Overflow {
  readonly site: number;
  readonly neededKw: number;
  readonly hours: readonly number[];
  readonly fleets: readonly number[];
}

/** The weaker overnight chargers that are on offer. */
const SLOW_KW = [25, 50];
/** A spread is this near the lowest peak, so no more than that over a cap is no fault. */
const CAP_TOLERANCE = 0.002;

/** The load of every site by quarter of an hour, kept apart for each fleet. */
export class SiteLoads {
  readonly #meters = new Map<string, Meter>();
  readonly #needs = new Map<Meter, Need[]>();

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

  /** One for each truck that stands there at once, of the least power that fills every truck in time. */
  equip(meters: readonly Meter[], mostKw: number): RestChargers {
    const hoursOf = ({ askedKwh }: Call, powerKw: number): number => askedKwh / this.physics.efficiency / powerKw;
    const fits = (stay: Call, kw: number): boolean => stay.arrivedAt + hoursOf(stay, kw) * 3600 <= stay.dueAt + 1;
    const stays = meters.flatMap((meter) => meter.stays);
    const powerKw = SLOW_KW.find((kw) => kw < mostKw && stays.every((stay) => fits(stay, kw))) ?? mostKw;
    for (const meter of meters) {
      const needs = meter.stays.map((stay) => ({
        powerKw,
        from: stay.arrivedAt - this.startsAt,
        until: Math.max(stay.dueAt, stay.arrivedAt + hoursOf(stay, powerKw) * 3600) - this.startsAt,
        energyKwh: stay.askedKwh / this.physics.efficiency,
        load: meter.slow,
      }));
      this.#needs.set(meter, needs);
    }
    return {
      restChargers: mostAtOnce(
        stays.map(({ arrivedAt, dueAt }) => ({ startsAt: arrivedAt, endsAt: Math.max(dueAt, arrivedAt + 1) })),
      ),
      restChargerKw: stays.length === 0 ? 0 : powerKw,
      notFullCount: stays.filter((stay) => !fits(stay, powerKw)).length,
    };
  }

  /** Once all are equipped. Each connection gets its own lowest peak, but under a cap the whole site is one. */
  spread(sites: readonly Site[]): Overflow[] {
    const connections = new Map<string, Meter[]>();
    for (const meter of this.all()) {
      const { site, fleet, isOwn } = meter;
      const key = isOwn && sites[site]?.gridCapKw === undefined ? `${site} ${fleet}` : `${site}`;
      connections.set(key, [...(connections.get(key) ?? []), meter]);
    }
    return [...connections.values()].flatMap((meters) => {
      const fast = totalOf(meters.map((meter) => meter.fast));
      spreadRests(
        meters.flatMap((meter) => this.#needs.get(meter) ?? []),
        fast,
      );
      const site = meters[0]?.site ?? 0;
      const capKw = sites[site]?.gridCapKw;
      return capKw === undefined ? [] : holdUnder(site, capKw, meters, fast);
    });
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

/** What the cap cannot give in time is drawn as soon as it can, and the trucks leave late. */
function holdUnder(site: number, capKw: number, meters: readonly Meter[], fast: Readonly<Load>): Overflow[] {
  const capKwh = capKw / QUARTERS_PER_HOUR;
  const wanted = loadOf(meters);
  const over = [...wanted.keys()].filter((quarter) => (wanted[quarter] ?? 0) > capKwh * (1 + CAP_TOLERANCE));
  const fleets = meters.filter(({ slow }) => over.some((quarter) => slow[quarter])).map(({ fleet }) => fleet);
  for (let quarter = 0; meters.some(({ slow }) => quarter < slow.length); quarter++) {
    const slowKwh = sum(meters, ({ slow }) => slow[quarter] ?? 0);
    const heldKwh = slowKwh - Math.max(0, capKwh - (fast[quarter] ?? 0));
    if (heldKwh < 1e-9) continue;
    for (const { slow } of meters) {
      const ownKwh = (heldKwh * (slow[quarter] ?? 0)) / slowKwh;
      addKwh(slow, quarter, -ownKwh);
      addKwh(slow, quarter + 1, ownKwh);
    }
  }
  if (over.length === 0) return [];
  return [{ site, neededKw: peakKwOf(wanted), hours: over.map(hourOf), fleets }];
}
