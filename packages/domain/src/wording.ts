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

/** "a, b, c and 4 more". */
export function someOf(names: readonly string[], shown = 5): string {
  const rest = names.length - shown;
  return new Intl.ListFormat('en-GB').format(rest > 0 ? [...names.slice(0, shown), `${rest} more`] : names);
}
