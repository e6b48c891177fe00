export const SECONDS_PER_DAY = 86_400;

/** Clocks change on a whole quarter of an hour and once a day at most, so one look-up serves a quarter or a day. */
const QUARTER_HOUR_SECONDS = 900;

export function isTimeZone(name: string): boolean {
  try {
    new Intl.DateTimeFormat('en', { timeZone: name });
    return true;
  } catch {
    return false;
  }
}

/** Turns Unix seconds into the zone's wall clock, as seconds since its own midnight of 1 January 1970. */
export function wallClock(timeZone = 'UTC'): (seconds: number) => number {
  const format = new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' });
  const offsets = new Map<number, number>();
  const offsetFrom = (seconds: number): number => {
    let offset = offsets.get(seconds);
    if (offset === undefined) {
      const [, sign, hours = 0, minutes = 0] = /GMT([+−-])(\d+):(\d+)/.exec(format.format(seconds * 1000)) ?? [];
      offset = (sign === '+' ? 1 : -1) * (Number(hours) * 3600 + Number(minutes) * 60);
      offsets.set(seconds, offset);
    }
    return offset;
  };
  return (seconds) => {
    const midnight = Math.floor(seconds / SECONDS_PER_DAY) * SECONDS_PER_DAY;
    const offset = offsetFrom(midnight);
    if (offset === offsetFrom(midnight + SECONDS_PER_DAY)) return seconds + offset;
    return seconds + offsetFrom(Math.floor(seconds / QUARTER_HOUR_SECONDS) * QUARTER_HOUR_SECONDS);
  };
}

/** The Unix seconds at which a `wallClock` shows this time. */
export function momentAt(wall: number, clock: (seconds: number) => number): number {
  // The first guess may lie across a change of the clocks.
  const guess = wall - (clock(wall) - wall);
  return wall - (clock(guess) - guess);
}
