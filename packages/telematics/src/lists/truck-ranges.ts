import { DEFAULTS, type RangeSetting, usableRangeKm } from '@haulwatt/domain';
import { Figures, questioned } from './figures.js';
import { type Entry, type List, textIn } from './list.js';
import { BATTERY, CONSUMPTION, RANGE, reserveOf } from './quantities.js';

const ROLES = ['range', 'battery', 'usableBattery', 'consumption', 'reserve'] as const;

/** Reads each truck's range from a list, and keeps what is needed to question them afterwards. */
export class TruckRanges {
  readonly figures: readonly Figures[];
  readonly #read: (readonly [Entry, RangeSetting])[] = [];

  constructor(list: List<(typeof ROLES)[number]>) {
    this.figures = ROLES.map((role) => new Figures(list, list.columns[role]));
  }

  /** Nothing for a row with neither a range nor a battery. A range goes first, then a usable battery, then a total one. */
  read(entry: Entry): RangeSetting | undefined {
    const setting = this.#settingOf(entry);
    if (setting !== undefined) this.#read.push([entry, setting]);
    return setting;
  }

  warnings(): string[] {
    const ranges = this.#read.flatMap(([entry, setting]) =>
      setting.kind === 'auto' ? [] : [[entry, usableRangeKm(setting, 0)] as const],
    );
    const batteries = this.#read.flatMap(([entry, setting]) =>
      setting.kind === 'battery' ? [{ entry, ...setting }] : [],
    );
    return [
      ...questioned(RANGE, ranges),
      ...questioned(
        BATTERY,
        batteries.map(({ entry, batteryKwh }) => [entry, batteryKwh]),
      ),
      ...questioned(
        CONSUMPTION,
        batteries.map(({ entry, consumptionKwhPerKm }) => [entry, consumptionKwhPerKm]),
      ),
      ...questioned(
        reserveOf(1, 1),
        batteries.map(({ entry, reserve }) => [entry, reserve]),
      ),
      ...this.figures.flatMap((figures) => figures.warnings()),
    ];
  }

  #settingOf(entry: Entry): RangeSetting | undefined {
    const [ranges, batteries, usableBatteries, consumptions, reserves] = this.figures;
    if (ranges.column !== undefined && textIn(entry, ranges.column)?.toLowerCase() === 'auto') {
      ranges.used.add(ranges.column);
      return { kind: 'auto' };
    }
    const rangeKm = ranges.read(entry, RANGE);
    if (rangeKm !== undefined) return { kind: 'km', rangeKm };
    const usableKwh = usableBatteries.read(entry, BATTERY);
    const batteryKwh = usableKwh ?? batteries.read(entry, BATTERY);
    if (batteryKwh === undefined) return undefined;
    const consumptionKwhPerKm = consumptions.read(entry, CONSUMPTION) ?? DEFAULTS.consumptionKwhPerKm;
    // The default reserve stands for the part of a battery that cannot be used, which a usable figure leaves out already.
    const defaultReserve = usableKwh === undefined ? DEFAULTS.reserve : 0;
    const reserve = reserves.read(entry, reserveOf(batteryKwh, consumptionKwhPerKm)) ?? defaultReserve;
    return { kind: 'battery', batteryKwh, consumptionKwhPerKm, reserve };
  }
}
