import type { SizingOptions } from '@haulwatt/analysis';
import { DEFAULTS, type Prices, parsePrices, SIZE_RULES } from '@haulwatt/domain';
import { type Command, Option } from 'commander';
import { readJson } from '../files/json-file.js';
import { amount, percent, positive } from './values.js';

export interface SizingFlags {
  readonly sizeBy?: (typeof SIZE_RULES)[number];
  readonly prices?: string;
  readonly chargerKw?: number;
  readonly chargerCost?: number;
  readonly serviceLevel?: number;
}

/** @param usual What the command does without --size-by. */
export function addSizingFlags(command: Command, usual: string): Command {
  return command
    .addOption(
      new Option(
        '--size-by <rule>',
        `with taper, losses and queues: for the least yearly cost, or for the service level (default: ${usual})`,
      ).choices(SIZE_RULES),
    )
    .option('--service-level <percent>', 'the arrivals that must find a charger free (default: 95)', percent)
    .option('--prices <file>', 'JSON with any of the assumptions, such as { "electricityEurPerKwh": 0.15 }')
    .option(
      '--charger-kw <kW>',
      `a charger's power, unless the plan was made for timed charging or by tours (default: ${DEFAULTS.chargerKw})`,
      positive,
    )
    .option(
      '--charger-cost <EUR>',
      `of one such charger (default: the plan's, the prices', or without --size-by ${DEFAULTS.chargerCostEur})`,
      amount,
    );
}

export const AS_PLANNED = 'charging as the plan takes it to be';

export async function sizingOptionsFrom(flags: SizingFlags): Promise<SizingOptions & { prices?: Partial<Prices> }> {
  const { sizeBy, chargerKw, chargerCost, serviceLevel } = flags;
  const prices = flags.prices === undefined ? undefined : parsePrices(await readJson(flags.prices));
  return { sizeBy, prices, chargerKw, chargerCostEur: chargerCost, serviceLevel };
}

/** For the commands that size for the least cost, unless they are given a service level. */
export function sizeRuleOf({ sizeBy, serviceLevel }: SizingFlags): (typeof SIZE_RULES)[number] {
  return sizeBy ?? (serviceLevel === undefined ? 'cost' : 'service');
}
