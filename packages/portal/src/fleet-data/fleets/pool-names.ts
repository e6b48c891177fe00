import { someOf } from '@haulwatt/domain/wording';
import { nameKey } from '@haulwatt/telematics';
import { groupBy } from '../../core/lookups/lookup.js';
import type { Truck } from './read-trucks.js';

const namesOf = (trucks: readonly Pick<Truck, 'pool'>[]): string[] =>
  [...new Set(trucks.flatMap(({ pool }) => pool ?? []))].sort();

/**
 * The spelling under which these trucks have the pool already, so that "tankers" joins "Tankers".
 * @param others The trucks that keep their pools. A pool whose trucks all change may take a new spelling.
 */
export function spellingAmong(others: readonly Pick<Truck, 'pool'>[], name: string): string {
  const spellings = namesOf(others).filter((known) => nameKey(known) === nameKey(name));
  return spellings.includes(name) ? name : (spellings[0] ?? name);
}

/** Earlier releases stored such pools. Plans may rest on them, so only the user joins them. */
export function splitPoolWarnings(trucks: readonly Pick<Truck, 'pool'>[]): string[] {
  return [...groupBy(namesOf(trucks), nameKey).values()]
    .filter(({ length }) => length > 1)
    .map(
      (names) =>
        `${someOf(names.map((name) => `"${name}"`))} are planned as separate pools. To join them, select all their trucks and choose Set pool.`,
    );
}
