import type { SizingOptions } from '@haulwatt/analysis';
import { DEFAULTS } from '@haulwatt/domain';
import type { Command } from 'commander';
import { amount, percent, positive } from './values.js';

export interface SizingFlags {
  readonly chargerKw?: number;
  readonly chargerCost?: number;
  readonly serviceLevel?: number;
}

export function addSizingFlags(command: Command): Command {
  return command
    .option(
      '--charger-kw <kW>',
      `a charger's power, unless the plan was made for timed charging or by tours (default: ${DEFAULTS.chargerKw})`,
      positive,
    )
    .option(
      '--charger-cost <EUR>',
      `of one charger (default: that of a plan by tours, or else ${DEFAULTS.chargerCostEur}, a placeholder)`,
      amount,
    )
    .option('--service-level <percent>', 'the arrivals that must find a charger free (default: 95)', percent);
}

export function sizingOptionsFrom({ chargerKw, chargerCost, serviceLevel }: SizingFlags): SizingOptions {
  return { chargerKw, chargerCostEur: chargerCost, serviceLevel };
}
