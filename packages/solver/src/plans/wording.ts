import type { Network } from '@haulwatt/domain';

/** Rounded down, so that a threshold set to the figure shown is within reach. */
export function percentAtMost(fraction: number): string {
  return `${Math.floor(fraction * 1000 + 1e-9) / 10}%`;
}

export function siteName({ sites }: Network, site: number): string {
  return `${sites[site].name || 'An unnamed site'} (site ${site})`;
}
