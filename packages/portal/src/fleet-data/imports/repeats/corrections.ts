import type { ImportReading } from '@haulwatt/db';
import { momentAt, SECONDS_PER_DAY, wallClock } from '@haulwatt/domain';
import type { DateOrder } from '@haulwatt/telematics';
import { dayOf } from './rows.js';

/** One way in which a stored row may have changed when its file was read again. */
export interface Correction {
  /** Corrections with the same key are the same. */
  readonly key: string;
  /** How many seconds later a row of this time may now be, the likeliest first. */
  shiftsAt(seconds: number): readonly number[];
  /** How far the times may differ besides. */
  readonly slackSeconds?: number;
  /** The positions came from other columns, so only the truck and the time can agree. */
  readonly ignoresPlace?: boolean;
}

export const UNCHANGED: Correction = { key: 'unchanged', shiftsAt: () => [0] };

const HOUR_SECONDS = 3600;

/** What the change of settings between two imports does to a row that both hold. */
export function correctionsBetween(earlier: ImportReading, now: ImportReading): Correction[] {
  const differ = (key: 'timeZone' | 'dateOrder'): boolean =>
    Boolean(earlier[key] && now[key] && earlier[key] !== now[key]);
  const ofTime = differ('timeZone') || differ('dateOrder') ? [rereading(earlier, now)] : [];
  if (!haveOtherColumns(earlier, now, /lat|lon|position|place/i)) return ofTime;
  const [time = UNCHANGED] = ofTime;
  return [...ofTime, { ...time, key: 'other positions', ignoresPlace: true }];
}

/** Whether files with the same headers were read with other columns in some of the roles that match `roles`. */
export function haveOtherColumns(earlier: ImportReading, now: ImportReading, roles = /./): boolean {
  if (earlier.headers === undefined || earlier.headers.join() !== now.headers?.join()) return false;
  return Object.keys({ ...earlier.columns, ...now.columns }).some(
    (role) => roles.test(role) && earlier.columns?.[role] !== now.columns?.[role],
  );
}

/** Goes back to the time as the file wrote it, and reads that with the new settings. */
function rereading(earlier: ImportReading, now: ImportReading): Correction {
  const isZoned = Boolean(earlier.timeZone && now.timeZone);
  const clockOf = ({ timeZone }: ImportReading) => wallClock((isZoned && timeZone) || undefined);
  const [oldClock, newClock] = [clockOf(earlier), clockOf(now)];
  const moveDate = dateMover(earlier.dateOrder, now.dateOrder);
  const shiftAt = (seconds: number): number => momentAt(moveDate(oldClock(seconds)), newClock) - seconds;
  return {
    key: 'settings',
    // Around a change of the clocks, an hour is missing or comes twice, so the shifts on both sides are tried.
    shiftsAt: byQuarterHour((seconds) => [0, -2, 2].map((hours) => shiftAt(seconds + hours * HOUR_SECONDS))),
  };
}

/** A shift that no setting explains, as when the file itself was corrected. Summer time may change it by an hour. */
export function shiftedBy(shift: number, swapsDate: boolean, timeZone?: string | null): Correction {
  const clock = wallClock((swapsDate && timeZone) || undefined);
  const moveDate = swapsDate ? dateMover('dmy', 'mdy') : (wall: number) => wall;
  return {
    key: `${shift} ${swapsDate}`,
    shiftsAt: byQuarterHour((seconds) =>
      [0, -HOUR_SECONDS, HOUR_SECONDS].map((hour) => moveDate(clock(seconds)) - clock(seconds) + shift + hour),
    ),
  };
}

function byQuarterHour(shiftsAt: (seconds: number) => number[]): Correction['shiftsAt'] {
  const known = new Map<number, number[]>();
  return (seconds) => {
    const start = seconds - (seconds % 900);
    const shifts = known.get(start) ?? [...new Set(shiftsAt(start))];
    known.set(start, shifts);
    return shifts;
  };
}

/** Writes a wall-clock time's date in one order and reads it in another. A date that has no such reading stays. */
function dateMover(from: DateOrder | undefined, to: DateOrder | undefined): (wall: number) => number {
  if (from === undefined || to === undefined || from === to) return (wall) => wall;
  return (wall) => {
    const date = new Date(wall * 1000);
    const parts: Record<string, number> = {
      d: date.getUTCDate(),
      m: date.getUTCMonth() + 1,
      y: date.getUTCFullYear() % 100,
    };
    const part = (letter: string): number => parts[from.charAt(to.indexOf(letter))] ?? 0;
    const moved = new Date(Date.UTC(2000 + part('y'), part('m') - 1, part('d')));
    const exists = moved.getUTCMonth() + 1 === part('m') && moved.getUTCDate() === part('d');
    return exists ? wall + moved.getTime() / 1000 - dayOf(wall) * SECONDS_PER_DAY : wall;
  };
}
