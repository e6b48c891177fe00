import type { Network } from '@haulwatt/domain';
import { figure } from '@haulwatt/domain/wording';

/** Users' text with control characters blanked, so that a name cannot steer the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ');
}

export function share(fraction: number): string {
  return `${figure(fraction * 100, 1)}%`;
}

export function euros(amountEur: number): string {
  return `EUR ${figure(amountEur)}`;
}

/** With its index, which is what `--built` and the JSON use. */
export function siteLabel(network: Network, site: number): string {
  return `${network.sites[site]?.name} [${site}]`;
}

export function siteList(network: Network, sites: readonly number[]): string {
  return sites.length === 0 ? 'none' : sites.map((site) => siteLabel(network, site)).join(', ');
}
