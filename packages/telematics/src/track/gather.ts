import type { Fixes } from '@haulwatt/domain';
import { IGNITION } from '../cells/ignition.js';
import { mendRollovers } from './eras.js';
import type { Readings } from './odometer.js';
import { copyFix, emptyFixes, sliceFixes } from './select.js';
import { sortedDistinct, timeOrder } from './sort.js';
import type { Switch } from './switch.js';
import { NO_POSITION, SIGNAL, type TruckLog } from './truck-log.js';

/** What a truck's rows say beside their positions. It goes by time, so that it outlasts the cleaning of the fixes. */
export interface Signals {
  readonly engine: Switch;
  /** On while the reported speed is above a walk. */
  readonly motion: Switch;
  /** The fixes that the tracker marks as invalid, and those that it calls coarse. Both are sorted. */
  readonly invalid: Fixes;
  readonly coarse: Fixes;
  readonly odometer?: Readings;
}

export interface Gathered {
  readonly placed: Fixes;
  readonly signals: Signals;
  readonly ignitionOnly: number;
  /** The rows whose dates were a GPS week rollover off. */
  readonly redated: number;
}

/** Pools a truck's logs, into arrays that the caller may take over. */
export function gathered(logs: readonly TruckLog[]): Gathered {
  const rows = logs.reduce((sum, log) => sum + log.signals.length, 0);
  const [all, bits] = [emptyFixes(rows), new Uint8Array(rows)];
  const odometer = logs.some((log) => log.odometer) ? new Float32Array(rows) : undefined;
  let offset = 0;
  for (const log of logs) {
    all.seconds.set(log.fixes.seconds, offset);
    all.latMicrodegrees.set(log.fixes.latMicrodegrees, offset);
    all.lonMicrodegrees.set(log.fixes.lonMicrodegrees, offset);
    bits.set(log.signals, offset);
    if (log.odometer) odometer?.set(log.odometer, offset);
    offset += log.signals.length;
  }
  const redated = mendRollovers(all.seconds);
  const signals = signalsOf(all, bits, odometer);
  const placed = withPositions(all);
  return { placed, signals, ignitionOnly: rows - placed.seconds.length, redated };
}

function withPositions(all: Fixes): Fixes {
  let length = all.latMicrodegrees.indexOf(NO_POSITION);
  if (length < 0) return all;
  for (let row = length + 1; row < all.seconds.length; row++) {
    if (all.latMicrodegrees[row] !== NO_POSITION) copyFix(all, row, all, length++);
  }
  return sliceFixes(all, 0, length);
}

function signalsOf(all: Fixes, bits: Uint8Array, odometer: Float32Array | undefined): Signals {
  const { seconds } = all;
  const rowsWithBits = new Uint32Array(256);
  for (let row = 0; row < bits.length; row++) rowsWithBits[bits[row]]++;
  const countOf = (bit: number): number => rowsWithBits.reduce((sum, rows, value) => sum + (value & bit ? rows : 0), 0);
  const fixesOf = (bit: number): Fixes => {
    const fixes = emptyFixes(countOf(bit));
    for (let row = 0, length = 0; length < fixes.seconds.length; row++) {
      if ((bits[row] & bit) !== 0) copyFix(all, row, fixes, length++);
    }
    return sortedDistinct(fixes);
  };
  const timesOf = (bit: number): Uint32Array => {
    const times = new Uint32Array(countOf(bit));
    let isSorted = true;
    for (let row = 0, length = 0; length < times.length; row++) {
      if ((bits[row] & bit) === 0) continue;
      if (length > 0 && seconds[row] < times[length - 1]) isSorted = false;
      times[length++] = seconds[row];
    }
    return isSorted ? times : times.sort();
  };
  return {
    engine: { offAt: timesOf(IGNITION.off), onAt: timesOf(IGNITION.on) },
    motion: { offAt: timesOf(SIGNAL.standing), onAt: timesOf(SIGNAL.moving) },
    invalid: fixesOf(SIGNAL.invalid),
    coarse: fixesOf(SIGNAL.coarse),
    odometer: odometer && readingsOf(seconds, bits, odometer),
  };
}

/** One reading for each time: the highest, so that the order of the rows leaves no trace. */
function readingsOf(seconds: Uint32Array, bits: Uint8Array, odometer: Float32Array): Readings {
  const order = timeOrder(seconds);
  const [times, values] = [new Uint32Array(seconds.length), new Float32Array(seconds.length)];
  let [length, isKm] = [0, true];
  for (let place = 0; place < seconds.length; place++) {
    const row = order === undefined ? place : order[place];
    if (odometer[row] === 0) continue;
    isKm &&= (bits[row] & SIGNAL.odometerInKm) !== 0;
    if (length === 0 || times[length - 1] !== seconds[row]) times[length++] = seconds[row];
    values[length - 1] = Math.max(values[length - 1], odometer[row]);
  }
  return { seconds: times.subarray(0, length), values: values.subarray(0, length), isKm };
}
