import type { Position } from '@haulwatt/domain';
import { InvalidArgumentError } from 'commander';

/** A depot of one fleet, or of every fleet if it names none. */
export interface NamedDepot extends Position {
  readonly fleet?: string;
}

const DEPOT = /^(?:(.+)=)?\s*([-+]?\d+(?:\.\d+)?)\s*,\s*([-+]?\d+(?:\.\d+)?)\s*$/s;

export function namedDepots(text: string, earlier: readonly NamedDepot[] = []): NamedDepot[] {
  const [, fleet, latText, lonText] = DEPOT.exec(text) ?? [];
  const [lat, lon] = [Number(latText), Number(lonText)];
  if (!(Math.abs(lat) <= 90 && Math.abs(lon) <= 180)) {
    throw new InvalidArgumentError('Expected a latitude and a longitude in degrees, such as North=57.7210,12.9401.');
  }
  return [...earlier, { fleet: fleet?.trim(), lat, lon }];
}
