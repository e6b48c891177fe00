/** One entry of the price list, which the search, the sizing and the business case all use. */
export interface Assumption {
  readonly label: string;
  readonly unit: string;
  readonly usual: number;
  /** The allowed range is wide, but it catches a figure that was typed in cents or in percent. */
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

// A new price goes at the end, since programs may read the list by position.
const TABLE = {
  dieselEurPerLitre: {
    label: 'Diesel',
    unit: 'EUR/litre',
    usual: 1.25,
    range: [0.1, 30],
    source: 'Chalmers, 2025, and Truck Depot Charging, 2025: 1.20 to 1.30',
  },
  dieselLitresPerKm: {
    label: 'Diesel consumption',
    unit: 'litres/km',
    usual: 0.326,
    range: [0.05, 2],
    source: 'Secondary sources, undated',
  },
  electricityEurPerKwh: {
    ...free,
    label: 'Electricity, including the grid fee per kWh',
    unit: 'EUR/kWh',
    usual: 0.2,
    range: [0.02, 3],
    source: `${DEPOT_STUDY}: 0.19 to 0.22`,
  },
  publicEurPerKwh: {
    ...free,
    label: 'Public charging',
    unit: 'EUR/kWh',
    usual: 0.4,
    range: [0.05, 4],
    source: 'Milence, 2024',
  },
  electricTruckEur: {
    label: 'Electric truck',
    unit: 'EUR',
    usual: 275_000,
    range: [15_000, 1_400_000],
    source: "Trade press on the eActros 600, 2024: 2.5 times a diesel's price",
  },
  dieselTruckEur: {
    label: 'Diesel truck',
    unit: 'EUR',
    usual: 110_000,
    range: [10_000, 900_000],
    source: PLACEHOLDER,
  },
  truckYears: { label: 'Truck lifetime', unit: 'years', usual: 8, range: [1, 30], source: PLACEHOLDER },
  electricUpkeepEurPerKm: {
    ...free,
    label: 'Electric truck maintenance',
    unit: 'EUR/km',
    usual: 0.11,
    range: [0.01, 2],
    source: PLACEHOLDER,
  },
  dieselUpkeepEurPerKm: {
    ...free,
    label: 'Diesel truck maintenance',
    unit: 'EUR/km',
    usual: 0.15,
    range: [0.01, 2],
    source: PLACEHOLDER,
  },
  driverEurPerHour: {
    ...free,
    label: 'Driver cost',
    unit: 'EUR/hour',
    usual: 35,
    range: [3, 500],
    source: PLACEHOLDER,
  },
  tolledShare: {
    ...free,
    label: 'Share of km on toll roads',
    unit: 'fraction',
    usual: 0,
    range: [0.01, 1],
    source: 'The logs do not show toll roads. Set this for Germany',
  },
  tollEurPerKm: {
    ...free,
    label: 'Toll for diesel trucks',
    unit: 'EUR/km',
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
    label: 'Overnight charger, installed',
    unit: 'EUR/kW',
    usual: 350,
    range: [30, 3000],
    source: `${CHARGER_STUDIES}: as at 100 kW`,
  },
  interest: {
    ...free,
    label: 'Interest',
    unit: 'fraction per year',
    usual: 0.06,
    range: [0.005, 0.4],
    source: PLACEHOLDER,
  },
  horizonYears: {
    label: 'Appraisal period after a phase opens',
    unit: 'years',
    usual: 8,
    range: [1, 40],
    source: PLACEHOLDER,
  },
  gridGramsCo2PerKwh: {
    ...free,
    label: 'CO2 intensity of the grid',
    unit: 'g/kWh',
    usual: 363,
    range: [5, 1500],
    source: 'Umweltbundesamt, 2024: Germany. Sweden had about 40 in 2023',
  },
  dieselKgCo2PerLitre: {
    label: 'Tailpipe CO2 of diesel',
    unit: 'kg/litre',
    usual: 2.63,
    range: [0.1, 5],
    source: 'Secondary sources, undated',
  },
  siteEur: {
    ...shared,
    label: 'Civil works per site, unless the site has its own cost',
    unit: 'EUR',
    usual: 250_000,
    range: [5000, 20_000_000],
    source: PLACEHOLDER,
  },
  charger100KwEur: {
    ...shared,
    label: '100 kW charger, installed',
    unit: 'EUR',
    usual: 35_000,
    range: [2000, 1_000_000],
    source: CHARGER_STUDIES,
  },
  charger350KwEur: {
    ...shared,
    label: '350 kW charger, installed',
    unit: 'EUR',
    usual: 100_000,
    range: [5000, 2_000_000],
    source: `${CHARGER_STUDIES}: 86,000 to 110,000`,
  },
  charger1000KwEur: {
    ...shared,
    label: '1 MW charger, installed',
    unit: 'EUR',
    usual: 320_000,
    range: [15_000, 5_000_000],
    source: `${CHARGER_STUDIES}: 260,000 to 375,000`,
  },
  chargerUpkeep: {
    ...shared,
    label: 'Charger maintenance, as a share of its price',
    unit: 'fraction per year',
    usual: 0.02,
    range: [0.002, 0.3],
    source: "SimBA's example for buses, undated",
  },
  chargerYears: {
    isShared: true,
    label: 'Charger lifetime',
    unit: 'years',
    usual: 10,
    range: [1, 50],
    source: PLACEHOLDER,
  },
  siteYears: {
    isShared: true,
    label: 'Lifetime of civil works and grid connections',
    unit: 'years',
    usual: 20,
    range: [1, 60],
    source: PLACEHOLDER,
  },
  gridConnectionEur: {
    ...shared,
    label: 'New grid connection',
    unit: 'EUR',
    usual: 70_000,
    range: [4000, 3_000_000],
    source: `${DEPOT_STUDY}, and NOW, 2023: the low end of 70,000 to 350,000 for up to 8 MVA`,
  },
  gridEurPerKw: {
    ...shared,
    label: 'One-off grid contribution',
    unit: 'EUR/kW',
    usual: 100,
    range: [5, 3000],
    source: "One German grid operator's tariff, 2025",
  },
  gridFeeEurPerKwYear: {
    ...shared,
    label: 'Grid fee for peak power',
    unit: 'EUR/kW per year',
    usual: 16.5,
    range: [2, 500],
    source: 'Netze ODR, 2025, under 2,500 hours a year',
  },
  yardKw: {
    ...shared,
    label: 'Depot power without a new connection',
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
    label: 'Days per year that are like the average logged day',
    unit: 'days',
    usual: 365,
    range: [30, 366],
    source: 'The calendar. Lower it for logs with no weekend or holiday',
  },
  electricTollEurPerKm: {
    ...free,
    label: 'Toll for electric trucks after the exemption',
    unit: 'EUR/km',
    usual: 0.06,
    range: [0.005, 3],
    source: "An estimate from Germany's toll law of 2023, as reported",
  },
} satisfies Record<string, Assumption>;

export type PriceName = keyof typeof TABLE;

export const ASSUMPTIONS: Readonly<Record<PriceName, Assumption>> = TABLE;
export const PRICE_NAMES = Object.keys(TABLE) as readonly PriceName[];
