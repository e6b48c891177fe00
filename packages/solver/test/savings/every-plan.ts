// The best saving by brute force. It adds up the costs for itself, and shares only the pricing of one tour with the search.
import {
  annuity,
  chargerEur,
  commonWeeks,
  consumptionOf,
  type Fleet,
  gainfulDrive,
  mixedPoolsOf,
  mostAtOnce,
  type Network,
  neededKm,
  type Pool,
  readyAtAs,
  type SolveRequest,
  scenarioOf,
  stationPowerKw,
  tourRatesOf,
  vehicleOf,
} from '@haulwatt/domain';

interface Outcome {
  readonly km: number;
  readonly savingEur: number;
  readonly loadKw: number;
}

const subsetsOf = <Item>(items: Item[]): Item[][] =>
  items.reduce((sets: Item[][], item) => sets.flatMap((set) => [set, [...set, item]]), [[]]);

function undominated(outcomes: Outcome[]): Outcome[] {
  const kept: Outcome[] = [];
  for (const each of outcomes.sort((a, b) => b.savingEur - a.savingEur)) {
    if (!kept.some((other) => other.km >= each.km && other.loadKw <= each.loadKw)) kept.push(each);
  }
  return kept;
}

const combined = (a: Outcome[], b: Outcome[]) =>
  undominated(
    a.flatMap((x) =>
      b.map((y) => ({ km: x.km + y.km, savingEur: x.savingEur + y.savingEur, loadKw: x.loadKw + y.loadKw })),
    ),
  );

/** The highest yearly saving of the request's one phase, or undefined if its thresholds cannot be met. */
export function bestSaving(network: Network, request: SolveRequest): number | undefined {
  const { prices } = scenarioOf(request);
  const aYear = (eur: number, years: number) => eur * annuity(years, prices.interest);
  const gridEur = (kw: number) => aYear(kw * prices.gridEurPerKw, prices.siteYears) + kw * prices.gridFeeEurPerKwYear;
  const chargersEur = (eur: number) => aYear(eur, prices.chargerYears) + eur * prices.chargerUpkeep;
  const connectionEur = aYear(prices.gridConnectionEur, prices.siteYears);
  const { gridCapKw = Number.POSITIVE_INFINITY, gridUpgradeKw = gridCapKw, gridUpgradeEur = 0 } = network.sites[0];
  const weeks = commonWeeks(network);

  function poolOutcomes(fleet: Fleet, pool: Pool, chargers: Set<number>): Outcome[] {
    const rates = tourRatesOf(fleet, request.tours, prices, request.phases[0].opensOn);
    const { shiftsOf } = weeks.fleets[network.fleets.indexOf(fleet)];
    const { baseKw } = request.tours;
    const powers = pool.base === null ? [baseKw] : [25, 50, baseKw].filter((kw) => kw <= baseKw && kw <= gridUpgradeKw);
    const outcomes: Outcome[] = [{ km: 0, savingEur: 0, loadKw: 0 }];
    for (const powerKw of powers) {
      const offers = request.prices.truckTypes.map((type) => {
        const vehicle = vehicleOf(type, powerKw, request.tours);
        const batteryKwh = type.rangeKm * consumptionOf(vehicle.inPlaceOf(pool.trucks[0]));
        const loadKw = pool.base === null ? 0 : Math.min(vehicle.rules.baseKw, batteryKwh / 0.9 / 15);
        const depotEur = pool.base === null ? 0 : chargersEur(powerKw * prices.restChargerEurPerKw) + gridEur(loadKw);
        const tours = pool.tours.map((tour) => {
          const times = (shiftsOf(tour.truck, tour.startsAt).length * 365) / weeks.days;
          const gainEur = times * gainfulDrive(tour, pool.base, vehicle, chargers, rates).gainEur;
          return { gainEur, readyAt: readyAtAs(tour, pool.base, vehicle) };
        });
        return { loadKw, tours, costEur: aYear(type.priceEur - prices.dieselTruckEur, prices.truckYears) + depotEur };
      });
      for (let short = 0; short <= pool.trucks.length; short++) {
        for (let long = 0; short + long <= pool.trucks.length; long++) {
          const trucks = [...new Array(short).fill(offers[0]), ...new Array(long).fill(offers[1])];
          const loadKw = trucks.reduce((sum, truck) => sum + truck.loadKw, 0);
          const costEur = trucks.reduce((sum, truck) => sum + truck.costEur, 0);
          const assign = (tour: number, readyAt: number[], diesel: Pool['tours'], km: number, gainEur: number) => {
            const next = pool.tours[tour];
            if (next === undefined) {
              const spares = Math.max(0, mostAtOnce(diesel) - (pool.trucks.length - trucks.length));
              const sparesEur = spares * aYear(prices.dieselTruckEur, prices.truckYears);
              outcomes.push({ km, loadKw, savingEur: gainEur - costEur - sparesEur });
              return;
            }
            assign(tour + 1, readyAt, [...diesel, next], km, gainEur);
            trucks.forEach(({ tours }, truck) => {
              if (!Number.isFinite(tours[tour].gainEur) || readyAt[truck] > next.startsAt) return;
              assign(
                tour + 1,
                readyAt.with(truck, tours[tour].readyAt),
                diesel,
                km + next.km,
                gainEur + tours[tour].gainEur,
              );
            });
          };
          assign(0, new Array(trucks.length).fill(Number.NEGATIVE_INFINITY), [], 0, 0);
        }
      }
    }
    return undominated(outcomes);
  }

  const sites = [...network.sites.keys()];
  const existing = sites.filter((site) => network.sites[site].status === 'existing');
  const savings = subsetsOf(sites.filter((site) => !existing.includes(site))).flatMap((built) => {
    const stationsEur = built.reduce((sum, site) => {
      const kw = stationPowerKw(request.tours, site);
      return (
        sum +
        aYear(prices.siteEur, prices.siteYears) +
        connectionEur +
        gridEur(kw) +
        chargersEur(chargerEur(kw, prices))
      );
    }, 0);
    const [first, second = [{ km: 0, savingEur: 0, loadKw: 0 }]] = network.fleets.map((fleet, index) =>
      mixedPoolsOf(fleet)
        .map((pool) => poolOutcomes(fleet, pool, new Set([...existing, ...built])))
        .reduce(combined)
        .filter(({ km }) => km >= neededKm(fleet, request.phases[0].thresholds[index])),
    );
    return first.flatMap((a) =>
      second.flatMap((b) => {
        const loadKw = a.loadKw + b.loadKw;
        if (loadKw > gridUpgradeKw) return [];
        const connections = [a, b].filter((each) => each.loadKw > prices.yardKw).length;
        const depotEur = loadKw > gridCapKw ? aYear(gridUpgradeEur, prices.siteYears) : connections * connectionEur;
        return [a.savingEur + b.savingEur - depotEur - stationsEur];
      }),
    );
  });
  return savings.length === 0 ? undefined : Math.max(...savings);
}
