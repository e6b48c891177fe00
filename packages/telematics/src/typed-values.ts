// The rules of the list readers, for values that are typed into a form, sent to the API or given as flags.
import { InputError, type RangeSetting, usableRangeKm } from '@haulwatt/domain';
import { BATTERY, CONSUMPTION, COST, type Quantity, RANGE, reserveOf } from './lists/quantities.js';
import { CHARGING_QUANTITIES } from './lists/site-charging.js';

type Limits = Pick<Quantity, 'name' | 'unit' | 'possible' | 'usual'>;

/** The power that a plan gives all its chargers. It may be lower than a listed site's, since a van charges at 7 kW. */
export const PLAN_CHARGER_KW = [1, 100_000] as const;

/** By the name that each figure has in ranges and sites. */
const FIGURES = {
  rangeKm: RANGE,
  batteryKwh: BATTERY,
  consumptionKwhPerKm: CONSUMPTION,
  reserve: reserveOf(1, 1),
  costEur: COST,
  chargers: CHARGING_QUANTITIES.chargers,
  chargerKw: CHARGING_QUANTITIES.power,
  planChargerKw: { ...CHARGING_QUANTITIES.power, possible: PLAN_CHARGER_KW },
  gridCapKw: CHARGING_QUANTITIES.cap,
  gridUpgradeKw: CHARGING_QUANTITIES.upgrade,
  gridUpgradeEur: CHARGING_QUANTITIES.upgradeCost,
  priceEurPerKwh: CHARGING_QUANTITIES.tariff,
} satisfies Record<string, Limits>;

export type FigureName = keyof typeof FIGURES;
export type TypedFigures = { readonly [Name in FigureName]?: number | null };

const shown = (value: number): string => value.toLocaleString('en-GB', { maximumSignificantDigits: 4 });

/** The figures that are stated and lie outside these limits. */
function outside(figures: TypedFigures, limits: 'possible' | 'usual'): { key: FigureName; value: number }[] {
  return (Object.keys(FIGURES) as FigureName[]).flatMap((key) => {
    const [value, [least, most]] = [figures[key], FIGURES[key][limits]];
    return value == null || (value >= least && value <= most) ? [] : [{ key, value }];
  });
}

/**
 * Refuses a figure that would be refused in a list.
 * @param path Where the figures are in the input, such as `range.`.
 */
export function checkFigures(figures: TypedFigures, path = ''): void {
  for (const { key } of outside(figures, 'possible')) {
    const { name, unit, possible } = FIGURES[key];
    throw new InputError(`Enter a ${name} from ${possible.map(shown).join(' to ')} ${unit}.`, path + key);
  }
}

/** One warning for each figure that is possible but unusual. */
export function figureWarnings(figures: TypedFigures): string[] {
  return outside(figures, 'usual').map(({ key, value }) => {
    const { name, unit, usual } = FIGURES[key];
    return `The ${name} is ${shown(value)} ${unit}, outside the usual ${usual.map(shown).join(' to ')}. Check the figure and its unit.`;
  });
}

/** Also questions the range that a battery and a consumption give together. */
export function rangeWarnings(range: RangeSetting): string[] {
  return range.kind === 'auto' ? [] : figureWarnings({ ...range, rangeKm: usableRangeKm(range, 0) });
}
