import type { Network, Truck } from '@haulwatt/domain';

/** Rounded down, so that a threshold set to the figure shown is within reach. */
export function percentAtMost(fraction: number): string {
  return `${Math.floor(fraction * 1000 + 1e-9) / 10}%`;
}

export function siteName({ sites }: Network, site: number): string {
  return `${sites[site].name || 'An unnamed site'} (site ${site})`;
}

export function placeName(network: Network, { route }: Pick<Truck, 'route'>, visit: number): string {
  const site = route[visit];
  if (site !== null) return siteName(network, site);
  if (visit === 0) return 'the start of its log';
  return visit === route.length - 1 ? 'the end of its log' : 'a place that is no site';
}
