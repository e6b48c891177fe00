// How messages put numbers and lists, the same on every machine whatever its locale.

export function figure(value: number, decimals = 0): string {
  return value.toLocaleString('en-GB', { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
}

export function counted(count: number, noun: string): string {
  return `${figure(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** As it was given, less the noise of binary fractions: 0.07 is "7%". */
export function percent(fraction: number): string {
  return `${Number((fraction * 100).toPrecision(12))}%`;
}

/** Hours of the day, in rising order, as spans: "22:00 to 02:00 and 06:00 to 07:00". */
function hoursOfDay(hours: readonly number[]): string {
  if (hours.length === 24) return 'all hours';
  const clock = (hour: number): string => `${String(hour % 24).padStart(2, '0')}:00`;
  const spans = hours
    .filter((hour) => !hours.includes((hour + 23) % 24))
    .map((first) => {
      let end = first + 1;
      while (hours.includes(end % 24)) end++;
      return `${clock(first)} to ${clock(end)}`;
    });
  return someOf(spans, spans.length);
}

/** "a, b, c and 4 more". */
export function someOf(names: readonly string[], shown = 5): string {
  const rest = names.length - shown;
  return new Intl.ListFormat('en-GB').format(rest > 0 ? [...names.slice(0, shown), `${rest} more`] : names);
}

interface CapTrouble {
  readonly gridCapKw: number;
  readonly wantedKw: number;
  readonly hours: readonly number[];
  readonly lateTourCount: number;
  readonly leavesTrucksUnfilled: boolean;
}

export function capFaultText(siteName: string, fault: CapTrouble): string {
  const { gridCapKw, wantedKw, hours, lateTourCount } = fault;
  const results = [
    ...(lateTourCount === 0
      ? []
      : [`${counted(lateTourCount, 'tour')} ${lateTourCount === 1 ? 'runs' : 'run'} past the allowance`]),
    ...(fault.leavesTrucksUnfilled ? ['trucks at rest are not full in time'] : []),
  ];
  return `${siteName} would draw ${figure(wantedKw)} kW, and its cap of ${figure(gridCapKw)} kW holds trucks back at ${hoursOfDay(hours)}: ${someOf(results)}.`;
}
