import { SECONDS_PER_DAY } from '@haulwatt/domain';
import type { TruckLog } from '@haulwatt/telematics';

/** A fix, or a logbook's trip by its start time and the place where it ends. Positions are in microdegrees. */
export interface Row {
  /** Its index among the log's fixes. The trips are numbered after them. */
  readonly index: number;
  readonly seconds: number;
  readonly lat: number;
  readonly lon: number;
  readonly trip?: TruckLog['trips'][number];
  /** Only these rows are evidence, because trucks that stand in one yard may report the same position all day. */
  isMoving: boolean;
}

/** One truck's rows in order of time, and the precision with which they were written. */
export interface Rows {
  readonly name: string;
  readonly all: readonly Row[];
  readonly hasSeconds: boolean;
  readonly precisionMicrodegrees: number;
}

/** About 30 m, which is more than a parked tracker usually drifts. */
const LEAST_MOVE_MICRODEGREES = 300;

export const dayOf = (seconds: number): number => Math.floor(seconds / SECONDS_PER_DAY);

/** @param days Only the rows of these UTC days. */
export function rowsOf({ truckId, fixes, trips }: TruckLog, days?: ReadonlySet<number>): Rows {
  const all: Row[] = [];
  const isWanted = (seconds: number): boolean => days === undefined || days.has(dayOf(seconds));
  fixes.seconds.forEach((seconds, index) => {
    if (!isWanted(seconds)) return;
    const [lat = 0, lon = 0] = [fixes.latMicrodegrees[index], fixes.lonMicrodegrees[index]];
    all.push({ index, seconds, lat, lon, trip: undefined, isMoving: false });
  });
  for (const [nth, trip] of trips.entries()) {
    const { startsAt: seconds, endLatMicrodegrees: lat, endLonMicrodegrees: lon } = trip;
    if (isWanted(seconds)) all.push({ index: fixes.seconds.length + nth, seconds, lat, lon, trip, isMoving: true });
  }
  all.sort((a, b) => a.seconds - b.seconds);
  let anchor = all[0];
  for (const row of all) {
    if (anchor === undefined || apart(anchor, row) < LEAST_MOVE_MICRODEGREES) continue;
    row.isMoving = true;
    anchor = row;
  }
  const isRoundedTo = (unit: number): boolean => all.every(({ lat, lon }) => lat % unit === 0 && lon % unit === 0);
  return {
    name: truckId,
    all,
    hasSeconds: all.some(({ seconds }) => seconds % 60 !== 0),
    precisionMicrodegrees: [1000, 100].find(isRoundedTo) ?? 10,
  };
}

/** The larger of the differences in latitude and in longitude. */
export function apart(a: Pick<Row, 'lat' | 'lon'>, b: Pick<Row, 'lat' | 'lon'>): number {
  return Math.max(Math.abs(a.lat - b.lat), Math.abs(a.lon - b.lon));
}

export function daysOf(logs: readonly TruckLog[]): Set<number> {
  const days = new Set<number>();
  for (const { fixes, trips } of logs) {
    for (const seconds of fixes.seconds) days.add(dayOf(seconds));
    for (const { startsAt } of trips) days.add(dayOf(startsAt));
  }
  return days;
}
