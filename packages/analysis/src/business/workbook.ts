import {
  type Account,
  COST_LINES,
  type CostLine,
  type Needs,
  type StatedPrice,
  type StationCase,
} from '@haulwatt/domain';
import { percent } from '@haulwatt/domain/wording';
import type { BaseSize, Sizing, StationSize } from '../sizing/sizes.js';
import type { BusinessCase } from './business-case.js';
import { type Columns, sheet, type Value, xlsxOf } from './xlsx.js';

type Sized<Size> = Partial<Omit<Size, 'site' | 'fleets'>>;
type Station = { readonly [Field in keyof StationCase<string>]: StationCase<string>[Field] | null };

/** A business case with names for its sites and payers, and with no more in it than its reader may see. */
export interface Workbook {
  readonly title: string;
  readonly synthetic: boolean;
  readonly split: BusinessCase['split'];
  readonly sizing: Partial<Pick<Sizing, 'sizeBy' | 'serviceLevel' | 'days'>>;
  readonly warnings: readonly string[];
  readonly assumptions: readonly StatedPrice[];
  readonly phases: readonly {
    readonly name: string;
    readonly opensOn: string;
    readonly accounts: readonly (Account & { readonly name: string })[];
    readonly stations: readonly (Station & Sized<StationSize>)[];
    readonly bases: readonly (Sized<BaseSize> & { readonly site: string; readonly fleet: string })[];
  }[];
}

const QUANTITIES: Readonly<Record<keyof Needs, string>> = {
  electricKmAYear: 'Electric km a year',
  electricTruckCount: 'Electric trucks',
  spareDieselCount: 'Spare diesels',
  baseChargerCount: 'Chargers at bases',
  baseChargerKw: 'Their power together (kW)',
  baseGridKw: "The bases' peaks together (kW)",
  baseConnectionCount: 'Bases that need a new connection',
  ownKwhAYear: 'kWh a year at own places',
  stationKwhAYear: "kWh a year at the plan's stations",
  publicKwhAYear: 'kWh a year at existing stations',
  stationEnergyEurAYear: "Electricity at the plan's stations (EUR a year)",
  publicEnergyEurAYear: 'Paid at existing stations (EUR a year)',
  addedHoursAYear: "Drivers' added hours a year",
  stationSitesEur: "Part of the stations' works (EUR)",
  stationChargersEur: "Part of the stations' chargers (EUR)",
  stationGridEur: "Part of the stations' grid (EUR)",
  stationUpkeepEurAYear: "Part of the stations' upkeep (EUR a year)",
  stationGridFeeEurAYear: "Part of the stations' grid fees (EUR a year)",
};

const SUMMARY: Columns<Account> = {
  'It pays': (row) => row.pays,
  'Investment (EUR)': (row) => row.investmentEur,
  'Diesels not bought (EUR)': (row) => row.dieselInvestmentEur,
  'On batteries (EUR a year)': (row) => row.electricEurAYear,
  'On diesel (EUR a year)': (row) => row.dieselEurAYear,
  'On batteries (EUR a km)': (row) => row.electricEurPerKm,
  'On diesel (EUR a km)': (row) => row.dieselEurPerKm,
  'Net present value (EUR)': (row) => row.npvEur,
  'With public charging in place of the stations (EUR)': (row) => row.npvIfBoughtEur,
  'Payback (years)': (row) => row.paybackYears,
  'Breaks even with diesel at (EUR a litre)': (row) => row.breakEvenDieselEurPerLitre,
  'CO2 avoided, net (t a year)': (row) => row.co2AvoidedTonnesAYear,
  'EUR a tonne': (row) => row.eurPerTonneCo2,
};

const SIZES: Columns<Sized<BaseSize>> = {
  'Overnight chargers': (row) => row.restChargers,
  'Each (kW)': (row) => row.restChargerKw,
  'Connection (kW)': (row) => row.peakKw,
  'Grid cap (kW)': (row) => row.gridCapKw,
};

/** The case as an xlsx file. */
export function workbookFile(book: Workbook): Promise<Uint8Array> {
  const { assumptions, phases } = book;
  const accounts = phases.flatMap(({ name: phase, opensOn, accounts }) =>
    accounts.map((each) => ({ ...each, phase, opensOn })),
  );
  type Row = (typeof accounts)[number];
  const whose: Columns<Pick<Row, 'phase' | 'name'>> = { Phase: (row) => row.phase, For: (row) => row.name };
  const within = <Item>(itemsOf: (account: Row) => readonly Item[]): (Row & { item: Item })[] =>
    accounts.flatMap((account) => itemsOf(account).map((item) => ({ ...account, item })));
  const perKm = (eur: number, { electricKmAYear }: Row): Value => (electricKmAYear > 0 ? eur / electricKmAYear : null);

  const sheets = [
    sheet('Summary', accounts, {
      ...whose,
      Opens: (row) => row.opensOn,
      ...SUMMARY,
      ...(book.synthetic && { Source: () => 'synthetic' }),
    }),
    sheet(
      'Lines',
      within(() => Object.keys(COST_LINES) as CostLine[]),
      {
        ...whose,
        Line: ({ item }) => COST_LINES[item],
        'Investment (EUR)': (row) => row.investmentsEur[row.item],
        'On batteries (EUR a year)': (row) => row.electricCostsEurAYear[row.item],
        'On diesel (EUR a year)': (row) => row.dieselCostsEurAYear[row.item],
        'On batteries (EUR a km)': (row) => perKm(row.electricCostsEurAYear[row.item], row),
        'On diesel (EUR a km)': (row) => perKm(row.dieselCostsEurAYear[row.item], row),
      },
    ),
    sheet(
      'Cash flow',
      within((account) => account.cashFlow),
      {
        ...whose,
        'Year from': ({ item }) => item.startsOn,
        'Investment over diesel (EUR)': ({ item }) => item.investmentEur,
        'Savings (EUR)': ({ item }) => item.savingsEur,
        'Left at the end (EUR)': ({ item }) => item.residualEur,
        'Net (EUR)': ({ item }) => item.netEur,
        'Present value (EUR)': ({ item }) => item.presentValueEur,
      },
    ),
    sheet(
      'What moves it',
      within((account) => account.sensitivities),
      {
        ...whose,
        Assumption: ({ item }) => item.label,
        'Net present value if a fifth lower (EUR)': ({ item }) => item.lowerNpvEur,
        'If a fifth higher (EUR)': ({ item }) => item.higherNpvEur,
      },
    ),
    sheet(
      'Stations',
      phases.flatMap(({ name, stations }) => stations.map((station) => ({ ...station, name }))),
      {
        Phase: (row) => row.name,
        Station: (row) => row.site,
        Kind: (row) => row.kind,
        'Fast chargers': (row) => row.chargers,
        'Power of each (kW)': (row) => row.chargerKw,
        ...SIZES,
        'Investment (EUR)': (row) => row.investmentEur,
        'Cost (EUR a year)': (row) => row.costEurAYear,
        'kWh a year': (row) => row.kwhAYear,
        'Use (fraction)': (row) => row.utilisation,
        'EUR a kWh': (row) => row.eurPerKwh,
        'Public price (EUR a kWh)': (row) => row.publicEurPerKwh,
        'Cheaper to buy': (row) => row.isCheaperToBuy,
        'Mean wait (min)': (row) => row.meanWaitMinutes,
      },
    ),
    sheet(
      'Bases',
      phases.flatMap(({ name, bases }) => bases.map((base) => ({ ...base, name }))),
      {
        Phase: (row) => row.name,
        Fleet: (row) => row.fleet,
        Base: (row) => row.site,
        ...SIZES,
        'kWh a day': (row) => row.energyKwhPerDay,
      },
    ),
    sheet(
      'Quantities',
      within(() => Object.keys(QUANTITIES) as (keyof Needs)[]),
      {
        ...whose,
        Quantity: ({ item }) => QUANTITIES[item],
        Value: (row) => row[row.item],
      },
    ),
    sheet('Assumptions', assumptions, {
      Assumption: (row) => row.label,
      Value: (row) => row.value,
      Unit: (row) => row.unit,
      Source: (row) => row.source,
      Name: (row) => row.name,
    }),
    sheet('About', about(book), { What: ([label]) => label, How: ([, text]) => text }),
  ];
  return xlsxOf(sheets);
}

function about({ title, synthetic, split, sizing, warnings }: Workbook): (readonly [string, Value])[] {
  const { sizeBy, serviceLevel = 0, days } = sizing;
  return [
    ['Plan', title],
    ['Data', synthetic ? 'Synthetic: no real fleet drove these routes' : "The fleets' own logs"],
    ['Days of logs', days],
    [
      'Stations are sized for',
      sizeBy === 'cost' ? 'The least yearly cost' : `${percent(serviceLevel)} of arrivals not waiting`,
    ],
    ['Stations are shared by', split === 'energy' ? 'Energy' : 'Shapley value'],
    ['Each phase counts', 'All that is bought as far as that phase, and nothing after it'],
    [
      'Left out',
      "What costs the same on diesel, such as drivers' usual hours and insurance. Taxes, grants and inflation",
    ],
    ...warnings.map((warning) => ['Warning', warning] as const),
  ];
}
