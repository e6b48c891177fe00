import { isDeepStrictEqual } from 'node:util';
import {
  electrificationUnder,
  type Network,
  type Plan,
  type Prices,
  UNDRIVABLE_WARNING,
  underCurrentRules,
  withRangeMargin,
} from '@haulwatt/domain';
import { counted } from '@haulwatt/domain/wording';
import type { PricedPlan } from './priced-plan.js';

/** With fewer days, one odd week or a missing weekend moves the year's figures a good deal. */
const ENOUGH_DAYS = 28;

const NEVER_CHARGE =
  'Some electric trucks get through the logs on their first charge. No charger is counted for them, so the cost is too low.';

const OTHER_RULES =
  'This plan promises more electric km than it can deliver. It was solved with stronger chargers than its sites now ' +
  'have, or by an earlier release that counted legal breaks twice. Solve it again before you rely on these figures.';

const DEARER_TOLL =
  'After their exemption ends, electric trucks pay a higher toll here than diesel trucks. If that is not intended, ' +
  'lower the toll for electric trucks in the prices.';

/** What makes a business case less sure. The warnings name nobody, since every operator may read them. */
export function caseWarnings(network: Network, plan: Pick<Plan, 'phases' | 'request'>, priced: PricedPlan): string[] {
  const { config, phases } = priced.simulation;
  const neverCharge = phases.some(({ fleets }) =>
    fleets.some(({ work }) => work.some(({ km, hasBase, sessions }) => km > 0 && !hasBase && sessions.length === 0)),
  );
  return [
    ...(priced.phases.every(({ isDrivable }) => isDrivable) ? [] : [UNDRIVABLE_WARNING]),
    ...(promisesTooMuch(network, plan) ? [OTHER_RULES] : []),
    ...(config.days < ENOUGH_DAYS ? [fewDays(config.days)] : []),
    ...(neverCharge ? [NEVER_CHARGE] : []),
    ...(hasDearerToll(config.prices) ? [DEARER_TOLL] : []),
  ];
}

/** Whether a fleet would drive fewer km under today's rules and its sites' present chargers than the plan says. */
function promisesTooMuch(network: Network, { phases, request }: Pick<Plan, 'phases' | 'request'>): boolean {
  const current = underCurrentRules(request, network.sites);
  if (isDeepStrictEqual([current.tours, current.charging], [request.tours, request.charging])) return false;
  const { fleets } = withRangeMargin(network, request.rangeMargin);
  return phases.some((phase) =>
    fleets.some((fleet, index) => {
      const planned = phase.fleets[index];
      if (planned === undefined) return false;
      return electrificationUnder(current, fleet, phase.sites, planned).electricKm < planned.electricKm - 1;
    }),
  );
}

function hasDearerToll({ tolledShare, tollEurPerKm, electricTollEurPerKm }: Prices): boolean {
  return tolledShare > 0 && electricTollEurPerKm > tollEurPerKm;
}

function fewDays(days: number): string {
  return `A year is scaled up from only ${counted(days, 'day')} of logs. If they hold no weekend or holiday, lower the days per year in the prices.`;
}
