import { consumptionOf, isRest, type Truck } from '@haulwatt/domain';
import type { ChargingSession } from './charging-sessions.js';

/** A charge that the plan counts on. Times are seconds by the wall clock of the common weeks. */
export interface Stop {
  readonly site: number;
  readonly at: 'station' | 'depot' | 'base';
  /** As logged. */
  readonly arrivesAt: number;
  /** With the time that the plan itself expects earlier charging to lose. */
  readonly plannedAt: number;
  /** How long the truck stands there anyway. */
  readonly dwellSeconds: number;
  readonly isRest: boolean;
  /** A rest since the stop before has made up for any delay. */
  readonly followsRest: boolean;
  /** Into the battery. */
  readonly energyKwh: number;
  /** What the battery lacks on arrival. */
  readonly missingKwh: number;
}

/** A tour, or where there are none a working day. It starts and ends with the charge that was planned. */
export interface Journey {
  /** Its index in the network. */
  readonly fleet: number;
  readonly batteryKwh: number;
  /** The highest power that its truck can charge with, if that is limited. */
  readonly maxChargeKw?: number;
  /** The power at its base, where a plan for savings has chosen that. */
  readonly baseKw?: number;
  /** What charging may add to it. */
  readonly allowedMinutes: number;
  readonly stops: readonly Stop[];
}

/** The stop of each session, for a truck that is full at `fromVisit`. Its times are as logged until it is `moved`. */
export function stopsOf(
  truck: Truck,
  fromVisit: number,
  sessions: readonly ChargingSession[],
  depots: ReadonlySet<number>,
): Stop[] {
  const kwhPerKm = consumptionOf(truck);
  let passed = fromVisit;
  let lackKwh = 0;
  return sessions.map(({ visit, site, startsAt, energyKwh, isAtBase }) => {
    let followsRest = false;
    for (; passed < visit; passed++) {
      followsRest ||= isRest(truck, passed);
      lackKwh += (truck.legKm[passed] ?? 0) * kwhPerKm;
    }
    const missingKwh = lackKwh;
    lackKwh -= energyKwh;
    return {
      site,
      at: isAtBase ? 'base' : depots.has(site) ? 'depot' : 'station',
      arrivesAt: truck.arrivesAt?.[visit] ?? 0,
      plannedAt: startsAt,
      dwellSeconds: (truck.dwellMinutes?.[visit] ?? 0) * 60,
      isRest: isRest(truck, visit),
      followsRest,
      energyKwh,
      missingKwh,
    };
  });
}

export function moved(stop: Stop, plannedAt: number): Stop {
  return { ...stop, plannedAt, arrivesAt: plannedAt - (stop.plannedAt - stop.arrivesAt) };
}

/** The stop as a journey of its own, on which nothing else depends. */
export function apart(journey: Journey, stop: Stop): Journey {
  return { ...journey, allowedMinutes: Number.POSITIVE_INFINITY, stops: [stop] };
}
