import { firstPassing } from './select.js';

/** When something, such as the engine, was reported off and when on. Both are in order. */
export interface Switch {
  readonly offAt: Uint32Array;
  readonly onAt: Uint32Array;
}

/** The place of the first of these times, which are in order, that is no earlier than `seconds`. */
export function placeOfTime(times: Uint32Array, seconds: number): number {
  return firstPassing(0, times.length, (place) => times[place] >= seconds);
}

/** Whether it was last reported off by `from`, and not reported on again up to `to`. A switch that is stuck says nothing. */
export function isOffBetween({ offAt, onAt }: Switch, from: number, to: number): boolean {
  const off = offAt[placeOfTime(offAt, from + 1) - 1];
  return onAt.length > 0 && off !== undefined && (onAt[placeOfTime(onAt, off)] ?? Number.POSITIVE_INFINITY) > to;
}

/** Whether it was reported on, and more often than off, between these times. */
export function isMostlyOn({ offAt, onAt }: Switch, from: number, to: number): boolean {
  const count = (times: Uint32Array): number => placeOfTime(times, to) - placeOfTime(times, from + 1);
  return offAt.length > 0 && count(onAt) > count(offAt);
}

/** The times from each first report of off until it comes on. */
export function offSpells({ offAt, onAt }: Switch): [from: number, to: number][] {
  const spells: [number, number][] = [];
  for (let first = 0; first < offAt.length && onAt.length > 0; ) {
    const on = onAt[placeOfTime(onAt, offAt[first] + 1)] ?? Number.POSITIVE_INFINITY;
    spells.push([offAt[first], on - 1]);
    first = placeOfTime(offAt, on);
  }
  return spells;
}
