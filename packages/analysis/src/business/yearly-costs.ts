import { COST_LINES, type CostLine, type Costs, type Needs, type Prices } from '@haulwatt/domain';
import { sum } from '../routes/sum.js';
import { annuity } from '../sizing/equipment.js';

/** All of one kind that has been bought so far. */
export interface Asset {
  readonly line: CostLine;
  readonly eur: number;
  readonly years: number;
}

/** One way to drive the km: what it must own, and what it spends in a year besides. */
export interface Way {
  readonly assets: readonly Asset[];
  readonly runningEurAYear: Partial<Costs>;
}

export function boughtKwhAYear({ ownKwhAYear, stationKwhAYear, publicKwhAYear }: Needs): number {
  return ownKwhAYear + stationKwhAYear + publicKwhAYear;
}

export function tollEurAYear({ electricKmAYear }: Needs, prices: Prices): number {
  return electricKmAYear * prices.tolledShare * prices.tollEurPerKm;
}

/** Its tolls depend on the year, and are left out. */
export function onBatteries(needs: Needs, prices: Prices): Way {
  const { truckYears, chargerYears, siteYears } = prices;
  const baseChargersEur = needs.baseChargerKw * prices.restChargerEurPerKw;
  const baseGridEur = needs.baseGridKw * prices.gridEurPerKw + needs.baseConnectionCount * prices.gridConnectionEur;
  return {
    assets: [
      { line: 'trucks', eur: needs.electricTruckCount * prices.electricTruckEur, years: truckYears },
      { line: 'spareDiesels', eur: needs.spareDieselCount * prices.dieselTruckEur, years: truckYears },
      { line: 'baseCharging', eur: baseChargersEur, years: chargerYears },
      { line: 'baseCharging', eur: baseGridEur, years: siteYears },
      { line: 'stations', eur: needs.stationSitesEur, years: siteYears },
      { line: 'stations', eur: needs.stationChargersEur, years: chargerYears },
      { line: 'stationGrid', eur: needs.stationGridEur, years: siteYears },
    ],
    runningEurAYear: {
      baseCharging: baseChargersEur * prices.chargerUpkeep + needs.baseGridKw * prices.gridFeeEurPerKwYear,
      stations: needs.stationUpkeepEurAYear,
      stationGrid: needs.stationGridFeeEurAYear,
      energy:
        needs.ownKwhAYear * prices.electricityEurPerKwh + needs.stationEnergyEurAYear + needs.publicEnergyEurAYear,
      driversTime: needs.addedHoursAYear * prices.driverEurPerHour,
      upkeep: needs.electricKmAYear * prices.electricUpkeepEurPerKm,
    },
  };
}

/** Each electric truck takes the place of one diesel. */
export function onDiesel(needs: Needs, prices: Prices): Way {
  return {
    assets: [{ line: 'trucks', eur: needs.electricTruckCount * prices.dieselTruckEur, years: prices.truckYears }],
    runningEurAYear: {
      energy: needs.electricKmAYear * prices.dieselLitresPerKm * prices.dieselEurPerLitre,
      upkeep: needs.electricKmAYear * prices.dieselUpkeepEurPerKm,
      tolls: tollEurAYear(needs, prices),
    },
  };
}

function byLine(eurOf: (line: CostLine) => number): Costs {
  return Object.fromEntries((Object.keys(COST_LINES) as CostLine[]).map((line) => [line, eurOf(line)])) as Costs;
}

export function wholeOf(costs: Partial<Costs>): number {
  return sum(Object.values(costs), (eur) => eur);
}

export function investments({ assets }: Way): Costs {
  return byLine((line) => sum(assets, (asset) => (asset.line === line ? asset.eur : 0)));
}

/** What is owned counts with its interest, spread evenly over its life. */
export function yearlyCosts({ assets, runningEurAYear }: Way, interest: number): Costs {
  return byLine(
    (line) =>
      (runningEurAYear[line] ?? 0) +
      sum(assets, ({ line: own, eur, years }) => (own === line ? eur * annuity(years, interest) : 0)),
  );
}
