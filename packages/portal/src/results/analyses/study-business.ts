import {
  type BusinessPhase,
  businessCase,
  jointBasis,
  plannedSavingOf,
  restatedBasis,
  splitCost,
  winterCheck,
} from '@haulwatt/analysis';
import type { AnalysisResult, PurchaseList, StoredAccount, BusinessPhase as StoredPhase } from '@haulwatt/db';
import { type Account, mapPurchaseSites, type Prices, pricesOf } from '@haulwatt/domain';
import { placeAt } from '../../fleet-data/networks/places.js';
import { replayedPlan } from '../../planning/checks/replayed-plan.js';
import { expectedSavingOf } from '../../planning/estimates/expected-figures.js';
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
      phases: found.phases.map((phase, index) => ({
        position: index + 1,
        opensOn: phase.opensOn,
        stations: phase.stations.map((station) => ({ ...station, site: placeAt(network.sites, station.site) })),
        purchases: storedPurchases(study, phase.purchases),
        ...storedAccounts(study, phase, index, pricesOf(found.assumptions)),
        winter: byFleetId(study, winter.phases[index]?.fleets ?? []),
      })),
    },
  };
}

/** The accounts of one phase. Each expected saving is restated on the terms of the saving beside it. */
function storedAccounts(
  study: Study,
  { opensOn, operators, fleets, whole }: BusinessPhase,
  index: number,
  prices: Prices,
): Pick<StoredPhase, 'accounts' | 'savings' | 'whole'> {
  const ofFleets = byFleetId(study, fleets).map((account, place) => {
    const basis = study.solutions[index]?.estimates?.[account.fleetId]?.saving;
    const expected = basis && restatedBasis(basis, plannedSavingOf(account, prices, opensOn));
    return { ...account, operatorId: study.network.fleets[place]?.operatorId, expected };
  });
  const stored = (account: Account, members: typeof ofFleets): StoredAccount => ({
    ...account,
    expected: jointBasis(
      members.map(({ expected }) => expected),
      plannedSavingOf(account, prices, opensOn),
    ),
  });
  const accounts = operators.map(({ name: operatorId, ...account }) => ({
    ...stored(
      account,
      ofFleets.filter((fleet) => fleet.operatorId === operatorId),
    ),
    operatorId,
  }));
  return {
    accounts,
    whole: stored(whole, ofFleets),
    savings: {
      wholeEurAYear: whole.savingEurAYear,
      operators: accounts.map(({ operatorId, savingEurAYear, expected }) => ({
        operatorId,
        savingEurAYear,
        ...expectedSavingOf(expected),
      })),
      fleets: ofFleets.map(({ fleetId, savingEurAYear, expected }) => ({
        fleetId,
        savingEurAYear,
        ...expectedSavingOf(expected),
      })),
    },
  };
}

function storedPurchases(study: Study, purchases: BusinessPhase['purchases']): PurchaseList {
  const placed = mapPurchaseSites(purchases, (site) => placeAt(study.network.sites, site));
  return { ...placed, fleets: byFleetId(study, placed.fleets) };
}
