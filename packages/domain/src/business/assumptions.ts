import { DEFAULTS } from '../defaults.js';

/** One figure that the business case takes as given. */
export interface Assumption {
  readonly label: string;
  readonly unit: string;
  readonly usual: number;
  /** Wide, yet narrow enough to catch a figure in cents or in percent. */
  readonly range: readonly [least: number, most: number];
  readonly mayBeZero?: true;
  /** It shapes the shared stations, so it is the same for every operator. */
  readonly isShared?: true;
  readonly source: string;
}

const PLACEHOLDER = 'A placeholder';
const DEPOT_STUDY = 'Fraunhofer ISI and Öko-Institut, Truck Depot Charging, 2025';
const CHARGER_STUDIES = "ACEA's masterplan, 2022, and an RWTH Aachen hub model";
const free = { mayBeZero: true } as const;
const shared = { mayBeZero: true, isShared: true } as const;

const TABLE = {
  dieselEurPerLitre: {
    label: 'Diesel',
    unit: 'EUR a litre',
    usual: 1.25,
    range: [0.1, 30],
    source: 'Chalmers, 2025, and Truck Depot Charging, 2025: 1.20 to 1.30',
  },
  dieselLitresPerKm: {
    label: "A diesel's consumption",
    unit: 'litres a km',
    usual: 0.326,
    range: [0.05, 2],
    source: 'Secondary sources, undated',
  },
  electricityEurPerKwh: {
    ...free,
    label: "Electricity, with the grid's fee for each kWh",
    unit: 'EUR a kWh',
    usual: 0.2,
    range: [0.02, 3],
    source: `${DEPOT_STUDY}: 0.19 to 0.22`,
  },
  publicEurPerKwh: {
    ...free,
    label: 'Public charging',
    unit: 'EUR a kWh',
    usual: 0.4,
    range: [0.05, 4],
    source: 'Milence, 2024',
  },
  electricTruckEur: {
    label: 'An electric truck',
    unit: 'EUR',
    usual: 275_000,
    range: [15_000, 1_400_000],
    source: "Trade press on the eActros 600, 2024: 2.5 times a diesel's price",
  },
  dieselTruckEur: {
    label: 'A diesel truck',
    unit: 'EUR',
    usual: 110_000,
    range: [10_000, 900_000],
    source: PLACEHOLDER,
  },
  truckYears: { label: "A truck's life", unit: 'years', usual: 8, range: [1, 30], source: PLACEHOLDER },
  electricUpkeepEurPerKm: {
    ...free,
    label: 'Upkeep of an electric truck',
    unit: 'EUR a km',
    usual: 0.11,
    range: [0.01, 2],
    source: PLACEHOLDER,
  },
  dieselUpkeepEurPerKm: {
    ...free,
    label: 'Upkeep of a diesel',
    unit: 'EUR a km',
    usual: 0.15,
    range: [0.01, 2],
    source: PLACEHOLDER,
  },
  driverEurPerHour: {
    ...free,
    label: "A driver's hour",
    unit: 'EUR',
    usual: 35,
    range: [3, 500],
    source: PLACEHOLDER,
  },
  tolledShare: {
    ...free,
    label: 'The part of the km on toll roads',
    unit: 'fraction',
    usual: 0,
    range: [0.01, 1],
    source: 'None, since logs do not say. Set it for Germany',
  },
  tollEurPerKm: {
    ...free,
    label: 'Toll',
    unit: 'EUR a km',
    usual: 0.348,
    range: [0.02, 3],
    source: 'Trade press, 2025: Germany, Euro VI',
  },
  tollFreeUntilYear: {
    label: 'Electric trucks pay no toll until',
    unit: 'year',
    usual: 2031.5,
    range: [2000, 2200],
    source: 'Trade press, 2025: Germany, mid-2031',
  },
  restChargerEurPerKw: {
    ...free,
    label: 'An overnight charger, installed',
    unit: 'EUR a kW',
    usual: 350,
    range: [30, 3000],
    source: `${CHARGER_STUDIES}: as at 100 kW`,
  },
  interest: {
    ...free,
    label: 'Interest',
    unit: 'fraction a year',
    usual: 0.06,
    range: [0.005, 0.4],
    source: PLACEHOLDER,
  },
  horizonYears: {
    label: "Years counted from a phase's opening",
    unit: 'years',
    usual: 8,
    range: [1, 40],
    source: PLACEHOLDER,
  },
  gridGramsCo2PerKwh: {
    ...free,
    label: "The grid's CO2",
    unit: 'g a kWh',
    usual: 363,
    range: [5, 1500],
    source: 'Umweltbundesamt, 2024: Germany. Sweden had about 40 in 2023',
  },
  dieselKgCo2PerLitre: {
    label: "Diesel's CO2 at the tailpipe",
    unit: 'kg a litre',
    usual: 2.63,
    range: [0.1, 5],
    source: 'Secondary sources, undated',
  },
  siteEur: {
    ...shared,
    label: 'Works at a site that states no cost',
    unit: 'EUR',
    usual: DEFAULTS.siteCostEur,
    range: [5000, 20_000_000],
    source: PLACEHOLDER,
  },
  charger100KwEur: {
    ...shared,
    label: 'A charger of 100 kW, installed',
    unit: 'EUR',
    usual: 35_000,
    range: [2000, 1_000_000],
    source: CHARGER_STUDIES,
  },
  charger350KwEur: {
    ...shared,
    label: 'A charger of 350 kW, installed',
    unit: 'EUR',
    usual: 100_000,
    range: [5000, 2_000_000],
    source: `${CHARGER_STUDIES}: 86,000 to 110,000`,
  },
  charger1000KwEur: {
    ...shared,
    label: 'A charger of 1 MW, installed',
    unit: 'EUR',
    usual: 320_000,
    range: [15_000, 5_000_000],
    source: `${CHARGER_STUDIES}: 260,000 to 375,000`,
  },
  chargerUpkeep: {
    ...shared,
    label: "A charger's upkeep, of its price",
    unit: 'fraction a year',
    usual: 0.02,
    range: [0.002, 0.3],
    source: "SimBA's example for buses, undated",
  },
  chargerYears: {
    isShared: true,
    label: "A charger's life",
    unit: 'years',
    usual: 10,
    range: [1, 50],
    source: PLACEHOLDER,
  },
  siteYears: {
    isShared: true,
    label: 'The life of site works and grid connections',
    unit: 'years',
    usual: 20,
    range: [1, 60],
    source: PLACEHOLDER,
  },
  gridConnectionEur: {
    ...shared,
    label: 'A new grid connection',
    unit: 'EUR',
    usual: 70_000,
    range: [4000, 3_000_000],
    source: `${DEPOT_STUDY}, and NOW, 2023: the low end of 70,000 to 350,000 for up to 8 MVA`,
  },
  gridEurPerKw: {
    ...shared,
    label: 'The one-off contribution to the grid',
    unit: 'EUR a kW',
    usual: 100,
    range: [5, 3000],
    source: "One German grid operator's tariff, 2025",
  },
  gridFeeEurPerKwYear: {
    ...shared,
    label: "The grid's fee for the peak",
    unit: 'EUR a kW and year',
    usual: 16.5,
    range: [2, 500],
    source: 'Netze ODR, 2025, under 2,500 hours a year',
  },
  yardKw: {
    ...shared,
    label: 'What a base can draw with no new connection',
    unit: 'kW',
    usual: 250,
    range: [10, 20_000],
    source: PLACEHOLDER,
  },
  losses: {
    ...shared,
    label: 'Losses from grid to battery',
    unit: 'fraction',
    usual: 0.1,
    range: [0.01, 0.5],
    source: 'A rule of thumb',
  },
  daysAYear: {
    isShared: true,
    label: 'Days a year like the mean logged day',
    unit: 'days',
    usual: 365,
    range: [30, 366],
    source: 'The calendar. Lower it for logs with no weekend or holiday',
  },
} satisfies Record<string, Assumption>;

export type PriceName = keyof typeof TABLE;

export const ASSUMPTIONS: Readonly<Record<PriceName, Assumption>> = TABLE;
export const PRICE_NAMES = Object.keys(TABLE) as readonly PriceName[];
