import type { Network } from '@haulwatt/domain';

/** Users' text with control characters blanked, so that a name cannot steer the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ');
}

/** The same on every machine, whatever its locale. */
export function number(value: number, decimals = 0): string {
  return value.toLocaleString('en-GB', { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
}

export function share(fraction: number): string {
  return `${number(fraction * 100, 1)}%`;
}

export function euros(amountEur: number): string {
  return `EUR ${number(amountEur)}`;
}

export function plural(count: number, noun: string): string {
  return `${number(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** With its index, which is what `--built` and the JSON use. */
export function siteLabel(network: Network, site: number): string {
  return `${network.sites[site]?.name} [${site}]`;
}

export function siteList(network: Network, sites: readonly number[]): string {
  return sites.length === 0 ? 'none' : sites.map((site) => siteLabel(network, site)).join(', ');
}
