import { InputError } from '@haulwatt/domain';

/** Refuses a setting for a fleet that is not there, which would otherwise be dropped in silence. */
export function checkFleetNames(where: string, named: readonly string[], fleetNames: readonly string[]): void {
  const unknown = named.find((name) => !fleetNames.includes(name));
  if (unknown === undefined) return;
  throw new InputError(
    `${where} names the fleet "${unknown}", but the fleets are ${fleetNames.map((name) => `"${name}"`).join(', ')}.`,
  );
}
