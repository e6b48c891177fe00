import type { Position } from './position.js';

export const MICRODEGREES_PER_DEGREE = 1e6;

/** Timed positions in columns of equal length: 12 bytes a fix, so that 60 million fit in memory. */
export interface Fixes {
  /** Unix time. */
  readonly seconds: Uint32Array;
  readonly latMicrodegrees: Int32Array;
  readonly lonMicrodegrees: Int32Array;
}

/** A stay in one place, from `firstFix` to `lastFix` of its track, both included. Times are Unix seconds. */
export interface Stop extends Position {
  readonly firstFix: number;
  readonly lastFix: number;
  readonly arrivesAt: number;
  readonly leavesAt: number;
}

/** Silence that ends elsewhere, between fix `toFix - 1` and `toFix`. Times are Unix seconds. */
export interface Gap {
  readonly toFix: number;
  readonly startsAt: number;
  readonly endsAt: number;
  readonly km: number;
  /** The part of it in which the truck must have stood, though nothing tells where. */
  readonly restSeconds?: number;
}

/** A silence in which the tracker was off, between fix `toFix - 1` and `toFix`. It is no drive and no stop. */
export interface Break {
  readonly toFix: number;
  readonly startsAt: number;
  readonly endsAt: number;
}

/** The way from `firstFix` to `lastFix`, on which a ferry or a train carried the truck `km`. */
export interface Crossing {
  readonly firstFix: number;
  readonly lastFix: number;
  readonly startsAt: number;
  readonly endsAt: number;
  readonly km: number;
}

/** One truck's cleaned fixes in time order. */
export interface Track {
  readonly truckId: string;
  readonly fixes: Fixes;
  /** The km driven from fix `i - 1` to fix `i`: 0 for the first, while parked or carried and across a break. */
  readonly stepKm: Float32Array;
  /** The sum of `stepKm`. */
  readonly km: number;
  readonly stops: readonly Stop[];
  readonly gaps: readonly Gap[];
  /** Absent where there are none, as are `crossings`. */
  readonly breaks?: readonly Break[];
  readonly crossings?: readonly Crossing[];
  /** What the odometer counted, breaks left out. Absent unless it was logged over nearly all of `km`. */
  readonly odometerKm?: number;
}
