export const SECONDS_PER_DAY = 86_400;

/** Clocks change on a whole quarter of an hour, so one look-up serves all of it. */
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
  return (seconds) => {
    const quarter = Math.floor(seconds / QUARTER_HOUR_SECONDS);
    let offset = offsets.get(quarter);
    if (offset === undefined) {
      const [, sign, hours = 0, minutes = 0] =
        /GMT([+−-])(\d+):(\d+)/.exec(format.format(quarter * QUARTER_HOUR_SECONDS * 1000)) ?? [];
      offset = (sign === '+' ? 1 : -1) * (Number(hours) * 3600 + Number(minutes) * 60);
      offsets.set(quarter, offset);
    }
    return seconds + offset;
  };
}
