// The yearly saving against diesel. The business case states it, and a plan for savings maximises it.
import type { Quantities } from '../business/account.js';
import { electricTollEurAYear, onBatteries, onDiesel, totalEur, yearlyCosts } from './cost-model.js';
import type { Prices } from './prices.js';

export const NO_QUANTITIES: Quantities = {
  electricKmAYear: 0,
  electricTruckCount: 0,
  spareDieselCount: 0,
  baseChargerCount: 0,
  baseChargerKw: 0,
  baseGridKw: 0,
  baseConnectionCount: 0,
  ownKwhAYear: 0,
  stationKwhAYear: 0,
  publicKwhAYear: 0,
  stationEnergyEurAYear: 0,
  publicEnergyEurAYear: 0,
  addedHoursAYear: 0,
  stationSitesEur: 0,
  stationChargersEur: 0,
  stationGridEur: 0,
  stationUpkeepEurAYear: 0,
  stationGridFeeEurAYear: 0,
};

/** 1 July 2031 is 2031.5, so the same day of another year is a whole number away. */
export function yearOf(date: string): number {
  const [year = 0, month = 1, day = 1] = date.split('-').map(Number);
  return year + (month - 1 + (day - 1) / 31) / 12;
}

/** By default the first phase opens on the next 1 January, and each later one a year after the one before. */
export function defaultOpeningDate(phase: number): string {
  return `${new Date().getUTCFullYear() + 1 + phase}-01-01`;
}

/** The present value of one euro a year. A whole year's counts as paid at its end. */
export function worthOf(from: number, until: number, interest: number): number {
  if (until <= from) return 0;
  return interest === 0 ? until - from : ((1 + interest) ** -from - (1 + interest) ** -until) / interest;
}

/** The part of a phase's appraisal period, by present value, in which electric trucks pay toll. */
export function tolledPartFrom(opensInYear: number, { tollFreeUntilYear, horizonYears, interest }: Prices): number {
  const exemptYears = Math.max(0, tollFreeUntilYear - opensInYear);
  return worthOf(exemptYears, horizonYears, interest) / worthOf(0, horizonYears, interest);
}

/**
 * What these quantities add to the yearly saving of a phase that opens on this date. The saving is linear in them, so
 * `{ spareDieselCount: 1 }` gives the yearly cost of one spare diesel, as a figure below 0.
 */
export function savingEurAYearOf(some: Partial<Quantities>, prices: Prices, opensOn: string): number {
  const has = { ...NO_QUANTITIES, ...some };
  const tollEur = electricTollEurAYear(has, prices) * tolledPartFrom(yearOf(opensOn), prices);
  const electricEur = totalEur(yearlyCosts(onBatteries(has, prices), prices.interest)) + tollEur;
  return totalEur(yearlyCosts(onDiesel(has, prices), prices.interest)) - electricEur;
}
