import type { Network } from '@haulwatt/domain';
import type { Command } from 'commander';
import { checkFleetNames } from './fleet-names.js';
import { type Named, namedList, positive } from './values.js';

export interface OperatorFlags {
  readonly operator?: readonly Named<string>[];
  readonly timeLimit?: number;
}

export function addOperatorFlags(command: Command): Command {
  return command
    .option(
      '--operator <NAME=FLEET>',
      'who pays for a fleet; may repeat (default: each fleet for itself)',
      namedList('NAME=FLEET', (fleet) => fleet.trim()),
    )
    .option('--time-limit <seconds>', "for each phase of each group of operators (default: the plan's)", positive);
}

export function operatorsFrom(
  { operator: given = [] }: OperatorFlags,
  network: Network,
): { name: string; fleets: number[] }[] {
  const fleetNames = network.fleets.map(({ name }) => name);
  checkFleetNames(
    '--operator',
    given.map(({ value }) => value),
    fleetNames,
  );
  const payers = fleetNames.map((fleet) => given.findLast(({ value }) => value === fleet)?.name ?? fleet);
  return [...new Set(payers)].map((name) => ({
    name,
    fleets: [...payers.keys()].filter((fleet) => payers[fleet] === name),
  }));
}
