import { type Sizing as Named, type SizingOptions, sizeStations } from '@haulwatt/analysis';
import type { AnalysisResult, Sizing, Terms } from '@haulwatt/db';
import { placeAt } from '../../fleet-data/networks/places.js';
import type { StoredNetwork } from '../../fleet-data/networks/stored-network.js';
import { replayedPlan } from './replayed-plan.js';
import { byFleetId, type Study } from './study.js';

/** With what the plan says of the sites' chargers, on top of what the list of sites does. */
export function withTerms(network: StoredNetwork, terms?: Terms): StoredNetwork {
  const stated = new Map(terms?.sites.map(({ site, charging }) => [site.id, charging]));
  return { ...network, sites: network.sites.map((site) => ({ ...site, ...stated.get(site.id) })) };
}

export function sizingOptionsOf({
  inputs,
  options,
  terms,
}: Pick<Study, 'inputs' | 'options' | 'terms'>): SizingOptions {
  const asBuilt: SizingOptions | undefined = terms && {
    prices: terms.prices,
    sizeBy: terms.serviceLevel === null ? 'cost' : 'service',
    serviceLevel: terms.serviceLevel ?? undefined,
  };
  return { chargerKw: inputs.settings.chargerKw, ...options, ...asBuilt };
}

export function studySizes(study: Study): AnalysisResult {
  return { sizing: storedSizing(study, sizeStations(study.network, replayedPlan(study), sizingOptionsOf(study))) };
}

export function storedSizing(study: Study, sizing: Named): Sizing {
  const { sites, fleets: heads } = study.network;
  const phases = sizing.phases.map(({ stations, fleets, capFaults }, index) => ({
    position: index + 1,
    stations: stations.map(
      ({
        site,
        chargers,
        chargerKw,
        restChargers,
        restChargerKw,
        peakKw,
        chargersCostEur,
        fleets: loads,
        ...totals
      }) => ({
        ...{ chargers, chargerKw, restChargers, restChargerKw, peakKw, chargersCostEur, totals },
        site: placeAt(sites, site),
        fleets: byFleetId(study, loads),
      }),
    ),
    fleets: byFleetId(study, fleets).map(({ bases, ...fleet }) => ({
      ...fleet,
      bases: bases?.map((base) => ({ ...base, site: placeAt(sites, base.site) })),
    })),
    capFaults: capFaults.map((fault) => ({
      ...fault,
      site: placeAt(sites, fault.site),
      fleets: fault.fleets.map(({ fleet, ...own }) => ({ ...own, fleetId: heads[fleet]?.fleetId ?? '' })),
    })),
  }));
  return { ...sizing, phases };
}
