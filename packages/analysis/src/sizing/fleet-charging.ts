import {
  AS_LOGGED,
  type CommonWeeks,
  commonWeeks,
  type FleetWeeks,
  type Network,
  replayRuleOf,
  wallClock,
  withRangeMargin,
} from '@haulwatt/domain';
import type { Planned } from '../replay/planned.js';
import { sum } from '../routes/sum.js';
import type { ChargingSession } from './charging-sessions.js';
import { type ElectricWork, electricWork } from './electric-work.js';

export interface FleetCharging {
  readonly name: string;
  readonly weeks: FleetWeeks;
  readonly work: readonly ElectricWork[];
  readonly atStations: readonly ChargingSession[];
  /** Where a site is both, a fleet takes its own chargers. */
  readonly atDepots: readonly ChargingSession[];
  readonly baseKwh: number;
}

export interface PlanCharging {
  /** Null for a network with no times. */
  readonly weeks: CommonWeeks | null;
  readonly phases: readonly (readonly FleetCharging[])[];
}

/** Where, when and how much each fleet charges in each phase, over the common weeks. */
export function planCharging(network: Network, { phases, request }: Planned, powerKw: number): PlanCharging {
  const planned = withRangeMargin(network, request.rangeMargin);
  const common = commonWeeks(planned);
  const clock = wallClock(network.timeZone);
  const byPhase = phases.map((phase) =>
    planned.fleets.map((fleet, index): FleetCharging => {
      const weeks = common?.fleets[index] ?? AS_LOGGED;
      const rule = replayRuleOf(request, phase.fleets?.[index]);
      const depots = new Set(fleet.depotSites);
      const setting = { clock, shiftsOf: weeks.shiftsOf, fleet: index, depots };
      const work = electricWork(fleet, phase.sites, rule, powerKw, setting);
      const sessions = work.flatMap((each) => each.sessions);
      return {
        name: fleet.name,
        weeks,
        work,
        atStations: sessions.filter(({ site }) => !depots.has(site)),
        atDepots: sessions.filter(({ site }) => depots.has(site)),
        baseKwh: sum(work, (each) => (each.hasBase ? each.usedKwh - energyKwh(each.sessions) : 0)),
      };
    }),
  );
  return { weeks: common, phases: byPhase };
}

export function energyKwh(sessions: readonly Pick<ChargingSession, 'energyKwh'>[]): number {
  return sum(sessions, (session) => session.energyKwh);
}
