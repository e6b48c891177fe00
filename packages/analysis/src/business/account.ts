import type { Account, Needs, Prices } from '@haulwatt/domain';
import { cashFlowOf, cashYears, npvOf, paybackYearsOf, type Step } from './cash-flow.js';
import { sensitivitiesOf } from './sensitivities.js';
import {
  boughtKwhAYear,
  investments,
  onBatteries,
  onDiesel,
  tollEurAYear,
  wholeOf,
  yearlyCosts,
} from './yearly-costs.js';

/** The account of each phase, which counts those before it and none after. It needs no logs, so prices can be changed. */
export function accountsOf(steps: readonly Step[], prices: Prices): Account[] {
  return steps.map(({ needs }, phase) => accountOf(needs, steps.slice(0, phase + 1), prices));
}

function accountOf(needs: Needs, steps: readonly Step[], prices: Prices): Account {
  const km = needs.electricKmAYear;
  const flow = cashFlowOf(steps, prices);
  const [electric, diesel] = [onBatteries(needs, prices), onDiesel(needs, prices)];
  const tolls = tollEurAYear(needs, prices) * flow.tolledPart;
  const electricCostsEurAYear = { ...yearlyCosts(electric, prices.interest), tolls };
  const dieselCostsEurAYear = yearlyCosts(diesel, prices.interest);
  const [electricEurAYear, dieselEurAYear] = [wholeOf(electricCostsEurAYear), wholeOf(dieselCostsEurAYear)];
  const npvEur = npvOf(flow);
  const pays = km > 0 && npvEur >= 0;
  const npvPerDieselEuro =
    npvOf(cashFlowOf(steps, { ...prices, dieselEurPerLitre: prices.dieselEurPerLitre + 1 })) - npvEur;
  const bought = steps.map((step) => ({ ...step, needs: withoutStations(step.needs, prices) }));
  const co2Kg =
    km * prices.dieselLitresPerKm * prices.dieselKgCo2PerLitre -
    (boughtKwhAYear(needs) * prices.gridGramsCo2PerKwh) / 1000;
  return {
    ...needs,
    investmentEur: wholeOf(investments(electric)),
    investmentsEur: investments(electric),
    dieselInvestmentEur: wholeOf(investments(diesel)),
    electricCostsEurAYear,
    dieselCostsEurAYear,
    electricEurAYear,
    dieselEurAYear,
    electricEurPerKm: km > 0 ? electricEurAYear / km : null,
    dieselEurPerKm: km > 0 ? dieselEurAYear / km : null,
    pays,
    npvEur,
    npvIfBoughtEur: npvOf(cashFlowOf(bought, prices)),
    paybackYears: pays ? paybackYearsOf(flow) : null,
    breakEvenDieselEurPerLitre: km > 0 ? Math.max(0, prices.dieselEurPerLitre - npvEur / npvPerDieselEuro) : null,
    cashFlow: cashYears(flow, steps[0]?.opensOn ?? ''),
    sensitivities: sensitivitiesOf(steps, prices),
    co2AvoidedTonnesAYear: co2Kg / 1000,
    eurPerTonneCo2: co2Kg > 0 ? ((electricEurAYear - dieselEurAYear) * 1000) / co2Kg : null,
  };
}

function withoutStations(needs: Needs, { publicEurPerKwh }: Prices): Needs {
  return {
    ...needs,
    stationEnergyEurAYear: needs.stationKwhAYear * publicEurPerKwh,
    stationSitesEur: 0,
    stationChargersEur: 0,
    stationGridEur: 0,
    stationUpkeepEurAYear: 0,
    stationGridFeeEurAYear: 0,
  };
}
