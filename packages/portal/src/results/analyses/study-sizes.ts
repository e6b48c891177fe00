import { type Sizing as Named, type SizingOptions, sizeStations } from '@haulwatt/analysis';
import type { AnalysisResult, Sizing } from '@haulwatt/db';
import { placeAt } from '../../fleet-data/networks/places.js';
import { replayedPlan } from '../../planning/checks/replayed-plan.js';
import { sizingUnder } from '../../planning/plans/plan-scenario.js';
import { byFleetId, type Study } from './study.js';

export function sizingOptionsOf({
  inputs,
  options,
  terms,
}: Pick<Study, 'inputs' | 'options' | 'terms'>): SizingOptions {
  return { chargerKw: inputs.settings.chargerKw, ...options, ...(terms && sizingUnder(terms)) };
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
