import { type BusinessPhase, businessCase, splitCost, winterCheck } from '@haulwatt/analysis';
import type { AnalysisResult, PurchaseList } from '@haulwatt/db';
import { mapPurchaseSites } from '@haulwatt/domain';
import { placeAt } from '../../fleet-data/networks/places.js';
import { replayedPlan } from '../../planning/checks/replayed-plan.js';
import { byFleetId, operatorsOf, type Study } from './study.js';
import { sizingOptionsOf, storedSizing } from './study-sizes.js';

const UNPROVEN =
  "The operators' parts of the stations rest on solves that are not proven best, so a longer run could shift them.";

export async function studyBusiness(study: Study): Promise<AnalysisResult> {
  const { network, inputs, terms, dates, control } = study;
  const plan = replayedPlan(study);
  const options = { ...sizingOptionsOf(study), operators: operatorsOf(study) };
  const shapley =
    terms?.split === 'shapley'
      ? await splitCost(network, plan, { ...options, robust: inputs.settings.robust }, control)
      : undefined;
  const found = businessCase(network, plan, { ...options, shapley, dates: dates && [...dates], roundsParts: true });
  const winter = winterCheck(network, plan, study.options);
  return {
    sizing: storedSizing(study, found.sizing),
    business: {
      split: found.split,
      assumptions: found.assumptions,
      truckTypes: found.truckTypes,
      hasGivenTruckTypes: terms?.prices.truckTypes !== undefined,
      warnings: [...found.warnings, ...(shapley?.phases.some(({ proven }) => !proven) ? [UNPROVEN] : [])],
      phases: found.phases.map(({ opensOn, stations, operators, fleets, whole, purchases }, index) => ({
        position: index + 1,
        opensOn,
        whole,
        stations: stations.map((station) => ({ ...station, site: placeAt(network.sites, station.site) })),
        accounts: operators.map(({ name, ...account }) => ({ ...account, operatorId: name })),
        purchases: storedPurchases(study, purchases),
        savings: {
          wholeEurAYear: whole.savingEurAYear,
          operators: operators.map(({ name, savingEurAYear }) => ({ operatorId: name, savingEurAYear })),
          fleets: byFleetId(study, fleets).map(({ fleetId, savingEurAYear }) => ({ fleetId, savingEurAYear })),
        },
        winter: byFleetId(study, winter.phases[index]?.fleets ?? []),
      })),
    },
  };
}

function storedPurchases(study: Study, purchases: BusinessPhase['purchases']): PurchaseList {
  const placed = mapPurchaseSites(purchases, (site) => placeAt(study.network.sites, site));
  return { ...placed, fleets: byFleetId(study, placed.fleets) };
}
