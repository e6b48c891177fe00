import { type ChargingRule, chargersOf, type Fleet, type Truck } from '@haulwatt/domain';
import { electricTrucksOf } from '../dependency/dependency.js';
import { type ChargingSession, chargingSessions } from './charging-sessions.js';

export interface FleetCharging {
  readonly name: string;
  readonly electricTrucks: readonly Truck[];
  readonly atStations: readonly ChargingSession[];
  /** Where a site is both, a fleet takes its own chargers. */
  readonly atDepots: readonly ChargingSession[];
}

/** The power at which trucks charge: a timed rule's own, since the plan was made for it. */
export function chargingPowerKw(rule: ChargingRule, chargerKw: number): number {
  return rule.kind === 'timed' ? rule.powerKw : chargerKw;
}

export function fleetCharging(
  fleet: Fleet,
  stations: readonly number[],
  rule: ChargingRule,
  powerKw: number,
): FleetCharging {
  const chargers = chargersOf(fleet, stations);
  const electricTrucks = electricTrucksOf(fleet, stations, rule);
  const sessions = electricTrucks.flatMap((truck) => chargingSessions(truck, chargers, powerKw));
  const depots = new Set(fleet.depotSites);
  return {
    name: fleet.name,
    electricTrucks,
    atStations: sessions.filter(({ site }) => !depots.has(site)),
    atDepots: sessions.filter(({ site }) => depots.has(site)),
  };
}

export function energyKwh(sessions: readonly Pick<ChargingSession, 'energyKwh'>[]): number {
  return sessions.reduce((total, session) => total + session.energyKwh, 0);
}
