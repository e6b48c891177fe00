import type { Network } from '@haulwatt/domain';

export function percent(fraction: number): string {
  return `${Number((fraction * 100).toPrecision(12))}%`;
}

/** Rounded down, so that a threshold set to the figure shown is within reach. */
export function percentAtMost(fraction: number): string {
  return `${Math.floor(fraction * 1000 + 1e-9) / 10}%`;
}

export function siteName({ sites }: Network, site: number): string {
  return `${sites[site].name || 'An unnamed site'} (site ${site})`;
}

/** "a, b, c and 4 more". */
export function someOf(names: readonly string[], shown = 5): string {
  const rest = names.length - shown;
  return new Intl.ListFormat('en-GB').format(rest > 0 ? [...names.slice(0, shown), `${rest} more`] : names);
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
