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

/** "saves EUR 5,000 a year", or "loses EUR 5,000 a year". */
export function savingText(savingEurAYear: number): string {
  return `${savingEurAYear <= -0.5 ? 'loses' : 'saves'} ${euros(Math.abs(savingEurAYear))} a year`;
}

/** A sum in whole euros that may be below 0. It is never shown as "-0". */
export function wholeEuros(amountEur: number): string {
  return figure(Math.round(amountEur) + 0);
}

/** The distance from a saving to its upper bound, as a fraction of whichever of the two is further from 0. */
export function gapOf(savingEurAYear: number, boundEurAYear: number): number {
  const distanceEur = boundEurAYear - savingEurAYear;
  return distanceEur < 1 ? 0 : distanceEur / Math.max(Math.abs(boundEurAYear), Math.abs(savingEurAYear));
}

/** With its index, which is what `--built` and the JSON use. */
export function siteLabel(network: Network, site: number): string {
  return `${network.sites[site]?.name} [${site}]`;
}

export function siteList(network: Network, sites: readonly number[]): string {
  return sites.length === 0 ? 'none' : sites.map((site) => siteLabel(network, site)).join(', ');
}
