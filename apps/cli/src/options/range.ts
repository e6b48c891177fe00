import {
  DEFAULTS,
  InputError,
  parseInput,
  type RangeSetting,
  rangeSettingSchema,
  type TruckDetails,
} from '@haulwatt/domain';
import { rangeWarnings } from '@haulwatt/telematics';
import { type Command, Option } from 'commander';
import { limited, type Named, namedList, type Parser, percent } from './values.js';

export interface RangeFlags {
  readonly rangeKm?: RangeSetting;
  readonly batteryKwh?: number;
  readonly consumption?: number;
  readonly reserve?: number;
  readonly fleetRange?: readonly Named<RangeSetting>[];
  readonly truckList?: string;
}

const range: Parser<RangeSetting> = (text) =>
  text === 'auto' ? { kind: 'auto' } : { kind: 'km', rangeKm: limited('rangeKm')(text) };

export function addRangeFlags(command: Command): Command {
  return command
    .optionsGroup('Ranges, of which the most specific wins:')
    .option(
      '--range-km <km|auto>',
      "every truck's usable range; auto, the default, is the smallest of 100, 200 and 300 km that covers its median day",
      range,
    )
    .addOption(
      new Option('--battery-kwh <kWh>', "every truck's battery, in place of a range")
        .argParser(limited('batteryKwh'))
        .conflicts('rangeKm'),
    )
    .option(
      '--consumption <kWh/km>',
      `with --battery-kwh (default: ${DEFAULTS.consumptionKwhPerKm})`,
      limited('consumptionKwhPerKm'),
    )
    .option(
      '--reserve <percent>',
      `with --battery-kwh, the part never used (default: ${DEFAULTS.reserve * 100})`,
      limited('reserve', percent),
    )
    .option('--fleet-range <NAME=km|auto>', "one fleet's usable range; may repeat", namedList('NAME=KM', range))
    .option(
      '--truck-list <file>',
      'CSV or xlsx with a range or a battery for single trucks, and by tours a base or a pool',
    );
}

/** The range of the trucks that no fleet's flag or list row speaks of. */
export function commonRange({ rangeKm, batteryKwh, consumption, reserve }: RangeFlags): RangeSetting {
  if (batteryKwh !== undefined) {
    return parseInput(
      rangeSettingSchema,
      { kind: 'battery', batteryKwh, consumptionKwhPerKm: consumption, reserve },
      'battery',
    );
  }
  if (consumption !== undefined || reserve !== undefined)
    throw new InputError('--consumption and --reserve go with --battery-kwh.');
  return rangeKm ?? { kind: 'auto' };
}

/** The flags' figures are questioned as those of a list are. */
export function rangeFlagWarnings(flags: RangeFlags): string[] {
  return [commonRange(flags), ...(flags.fleetRange ?? []).map(({ value }) => value)].flatMap(rangeWarnings);
}

export function listsTruck(row: TruckDetails, fleet: string, truckId: string): boolean {
  return row.truckId === truckId && (row.fleet ?? fleet) === fleet;
}
