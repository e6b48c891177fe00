import {
  ASSUMPTIONS,
  chargingOf,
  gridUpgradeFault,
  InputError,
  MOST_CHARGERS,
  SITE_POWER_KW,
  type SiteCharging,
} from '@haulwatt/domain';
import { Figures } from './figures.js';
import type { Entry, List } from './list.js';
import { COST, type Quantity, scaled } from './quantities.js';
import { isCurrency, type Label } from './units.js';

/** The columns in which a list of sites states chargers. */
export const CHARGING_NAMES = {
  chargers: `chargers chargercount numberofchargers numberchargers chargepoints chargingpoints laddare antalladdare
    laddpunkter ladepunkte anzahlladepunkte ladesaulen`,
  power: 'chargerpower chargerkw chargingpower laddeffekt ladeleistung',
  cap: 'gridcap gridcapkw gridlimit gridcapacity natkapacitet effekttak netzanschlussleistung anschlussleistung',
  upgrade: `gridupgrade gridupgradekw gridupgradepower upgrade upgradepower upgradedcap upgradedgridcap largerconnection
    largergridconnection natforstarkning netzausbau`,
  upgradeCost: `gridupgradeeur gridupgradecost gridupgradeprice upgradecost upgradeprice largerconnectioncost
    largerconnectionprice largergridconnectioncost largergridconnectionprice natforstarkningskostnad netzausbaukosten`,
  tariff: 'energyprice chargingprice laddpris ladepreis',
};

type Role = keyof typeof CHARGING_NAMES;

/** These say as much only beside their unit: a bare CAP is an Italian postcode. */
const WITH_A_UNIT = {
  power: /^(charger|power|effekt|leistung|)$/,
  cap: /^(cap|grid|gridconnection|gridpower|connection|natanslutning|netzanschluss)$/,
  tariff: /^(tariff?|rate|elpris|strompreis)$/,
};

const KW = { kw: 1, kva: 1, mw: 1000, mva: 1000 };

function power(name: string, usual: Quantity['usual']): Quantity {
  return {
    name,
    unit: 'kW',
    unitsRead: 'kW or MW',
    conversionOf: (units) => scaled(KW, units),
    possible: SITE_POWER_KW,
    usual,
  };
}

export const CHARGING_QUANTITIES: Readonly<Record<Role, Quantity>> = {
  chargers: {
    name: 'number of chargers',
    unit: 'chargers',
    unitsRead: 'whole numbers',
    conversionOf: (units) => (units.length === 0 ? 'open' : undefined),
    possible: [1, MOST_CHARGERS],
    usual: [1, 100],
  },
  power: power("charger's power", [20, 4000]),
  cap: power('grid cap', [20, 30_000]),
  upgrade: power('larger grid connection', [20, 30_000]),
  upgradeCost: { ...COST, name: 'grid upgrade cost', usual: [1000, 30_000_000] },
  tariff: {
    name: 'price',
    unit: 'euros a kWh',
    unitsRead: 'euros or cents a kWh',
    conversionOf(units) {
      const scale = units.filter((unit) => unit !== 'eur' && unit !== 'kwh').join();
      if (scale === 'cent') return (figure) => figure / 100;
      if (scale === 'mwh') return (figure) => figure / 1000;
      return scale === '' ? 'open' : undefined;
    },
    possible: ASSUMPTIONS.publicEurPerKwh.range,
    usual: [0.1, 1.5],
  },
};

/**
 * For a header in energy or power, or about a larger connection, which is never the cost of a site: its role's name,
 * or '' for none.
 */
export function chargingNameOf(
  { units, name }: Label,
  roleOf: (name: string) => string | undefined,
): string | undefined {
  const word = name.join('');
  const role = roleOf(word);
  if (units.includes('kwh') || units.includes('mwh')) {
    const isPrice =
      role === 'cost' || role === 'tariff' || WITH_A_UNIT.tariff.test(word) || (name.length === 0 && units.length > 1);
    return isPrice && !units.some(isCurrency) ? 'energyprice' : '';
  }
  if (!units.some((unit) => unit in KW)) {
    // "Grid upgrade" is the power or the price, whichever its unit says.
    return role === 'upgrade' && units.some((unit) => unit === 'eur' || isCurrency(unit))
      ? 'gridupgradecost'
      : undefined;
  }
  if (units.length > 1) return '';
  if (role === 'upgrade') return 'gridupgrade';
  if (role === 'cap' || WITH_A_UNIT.cap.test(word)) return 'gridcap';
  return role === 'power' || WITH_A_UNIT.power.test(word) ? 'chargerpower' : '';
}

export class ChargingColumns {
  readonly figures: Readonly<Record<Role, Figures>>;
  /** Why a cell was passed over, the first for each column. */
  readonly #passedOver = new Map<Role, string>();

  constructor(list: List<Role>) {
    const of = (role: Role): Figures => new Figures(list, list.columns[role]);
    this.figures = {
      chargers: of('chargers'),
      power: of('power'),
      cap: of('cap'),
      upgrade: of('upgrade'),
      upgradeCost: of('upgradeCost'),
      tariff: of('tariff'),
    };
  }

  /** Only an existing station has a price. */
  read(entry: Entry, isExisting: boolean): SiteCharging {
    const chargers = this.#described(entry, 'chargers');
    if (chargers !== undefined && !Number.isInteger(chargers)) {
      throw new InputError(`${entry.place}: the number of chargers, ${chargers}, is not a whole number.`);
    }
    const stated = chargingOf({
      chargers,
      chargerKw: this.#described(entry, 'power'),
      gridCapKw: this.figures.cap.read(entry, CHARGING_QUANTITIES.cap),
      gridUpgradeKw: this.figures.upgrade.read(entry, CHARGING_QUANTITIES.upgrade),
      gridUpgradeEur: this.figures.upgradeCost.read(entry, CHARGING_QUANTITIES.upgradeCost),
      priceEurPerKwh: isExisting ? this.figures.tariff.read(entry, CHARGING_QUANTITIES.tariff) : undefined,
    });
    const fault = gridUpgradeFault(stated);
    if (fault !== undefined) throw new InputError(`${entry.place}: the site ${fault}.`);
    return stated;
  }

  warnings(): string[] {
    return [...this.#passedOver.values()].map((fault) => `${fault} Sizing chooses it for such rows.`);
  }

  /** Public lists describe chargers freely, as in "2 x CCS" or "50-350 kW", and are still good for their positions. */
  #described(entry: Entry, role: Role): number | undefined {
    try {
      return this.figures[role].read(entry, CHARGING_QUANTITIES[role]);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (!this.#passedOver.has(role)) this.#passedOver.set(role, error.message);
      return undefined;
    }
  }
}
