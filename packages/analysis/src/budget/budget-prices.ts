// The search can only add up a price for each station and each truck, while an investment also depends on the sizing.
// These are the prices at which a budget is searched.
import { type Network, type Scenario, type SearchPrices, truckTypeFor } from '@haulwatt/domain';
import type { BudgetPlan } from '@haulwatt/solver';
import type { Investment } from '../business/priced-plan.js';
import { fraction, sum } from '../routes/sum.js';

/** What a station and a truck cost at the very least. No plan's investment is below their sum. */
export function floorPrices(scenario: Scenario): SearchPrices {
  const { siteEur, gridConnectionEur } = scenario.prices;
  return {
    stationEur: (siteCostEur = siteEur) => siteCostEur + gridConnectionEur,
    truckEur: (rangeKm) => truckTypeFor(scenario, rangeKm).priceEur,
  };
}

/** The range of each truck that the search has bought. By trucks it buys none: they follow from the stations. */
function rangesBought({ fleets, request }: BudgetPlan): number[] {
  return fleets.flatMap(({ pools = [] }, fleet) =>
    pools.flatMap(({ trucks, electricTruckCount, rangeKm }) => {
      const owned = trucks.filter((id) => request.electricTrucks[fleet]?.includes(id)).length;
      return new Array<number>(electricTruckCount - owned).fill(rangeKm);
    }),
  );
}

function stationsEurAt(prices: SearchPrices, { sites }: Network, { newSites }: BudgetPlan): number {
  return sum(newSites, (site) => prices.stationEur(sites[site]?.costEur));
}

/** What the search counts for a plan at these prices. */
export function costAt(prices: SearchPrices, network: Network, plan: BudgetPlan): number {
  return stationsEurAt(prices, network, plan) + sum(rangesBought(plan), prices.truckEur);
}

/**
 * The floor prices, raised by what one plan turned out to cost beyond them: chargers and grid for each station, and
 * depot charging and spare diesels for each truck. They are rounded, because the search proves more with round prices.
 */
export function calibrated(
  floor: SearchPrices,
  network: Network,
  plan: BudgetPlan,
  sized: Investment,
  owned: Investment,
): SearchPrices {
  const ranges = rangesBought(plan);
  const each = (extraEur: number, count: number): number =>
    Math.max(0, Math.round(fraction(extraEur, count) / 5000) * 5000);
  const stationsEur = sized.stationsEur - owned.stationsEur;
  const perStation = each(stationsEur - stationsEurAt(floor, network, plan), plan.newSites.length);
  const perTruck = each(sized.totalEur - owned.totalEur - stationsEur - sum(ranges, floor.truckEur), ranges.length);
  return {
    stationEur: (siteCostEur) => floor.stationEur(siteCostEur) + perStation,
    truckEur: (rangeKm) => floor.truckEur(rangeKm) + perTruck,
  };
}
