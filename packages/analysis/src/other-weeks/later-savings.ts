import { electrificationUnder, type Network, type Plan } from '@haulwatt/domain';
import { priceSimulated } from '../business/priced-plan.js';
import { type CheckedPhase, checkPhase } from '../replay/delivery.js';
import { sum } from '../routes/sum.js';
import { savingsOf } from '../savings/stated-savings.js';
import type { Place } from '../sizing/simulate-phase.js';
import { simulatePlan } from '../sizing/simulate-plan.js';

/**
 * Replays a plan for savings on the later part of the logs, with what it saves there. The tours are dispatched anew,
 * and the spare diesels are those that the later part needs. All else that the plan has bought is still paid for.
 */
export function checkSavings(plan: Plan, earlier: Network, later: Network): CheckedPhase[] {
  const request = { ...plan.request, rangeMargin: 0 };
  const phases = plan.phases.map((phase) => ({
    ...phase,
    fleets: later.fleets.flatMap((fleet, index) => {
      const planned = phase.fleets[index];
      return planned ? { ...planned, ...electrificationUnder(request, fleet, phase.sites, planned) } : [];
    }),
  }));
  const replayed = { request, phases };
  const bought = simulatePlan(earlier, plan, { sizeBy: 'cost' }).phases;
  const simulation = simulatePlan(later, replayed, { sizeBy: 'cost' });
  const equipped = simulation.phases.map((phase, index) => ({
    ...phase,
    stations: keeping(bought[index]?.stations ?? [], phase.stations),
    ownPlaces: keeping(bought[index]?.ownPlaces ?? [], phase.ownPlaces),
  }));
  const savings = savingsOf(replayed, priceSimulated(later, replayed, { ...simulation, phases: equipped }));

  return plan.phases.map((promised, index) => {
    const checked = checkPhase(promised, later, request);
    return {
      ...checked,
      promisedSavingEurAYear: promised.savingEurAYear,
      savingEurAYear: sum(savings[index] ?? [], Number),
      fleets: checked.fleets.map((fleet, place) => ({
        ...fleet,
        promisedSavingEurAYear: promised.fleets[place]?.savingEurAYear,
        savingEurAYear: savings[index]?.[place],
      })),
    };
  });
}

/** Each place with at least the equipment that was bought for it. Where the later part needs more, that is paid too. */
function keeping(bought: readonly Place[], needed: readonly Place[]): Place[] {
  const twinOf = (place: Place, others: readonly Place[]): Place | undefined =>
    others.find(({ site, fleet }) => site === place.site && fleet === place.fleet);
  const grown = needed.map((place) => {
    const had = twinOf(place, bought) ?? place;
    const { chargers, chargerKw, chargersEur } = had.chargersEur > place.chargersEur ? had : place;
    return {
      ...place,
      chargers,
      chargerKw,
      chargersEur,
      restChargers: Math.max(had.restChargers, place.restChargers),
      restChargerKw: Math.max(had.restChargerKw, place.restChargerKw),
      gridKw: Math.max(had.gridKw, place.gridKw),
    };
  });
  const idle = bought.filter((place) => twinOf(place, needed) === undefined);
  return [...grown, ...idle.map((place) => ({ ...place, meters: [], load: [], notFull: [] }))];
}
