// The part of a solve that keeps to the grid caps. `workRoundCaps` decides what to give up, as on the command line.
import { workRoundCaps } from '@haulwatt/analysis';
import type { Place, Queryable, SolveInputs, Terms } from '@haulwatt/db';
import { InputError, isForSavings, type Plan, type Retreat, type SolveControl } from '@haulwatt/domain';
import { counted } from '@haulwatt/domain/wording';
import { audit } from '../../core/audit/audit.js';
import { includesPlace, placeAt } from '../../fleet-data/networks/places.js';
import type { StoredNetwork } from '../../fleet-data/networks/stored-network.js';
import { sizingUnder } from '../plans/plan-scenario.js';
import { changePhase, lockPlan } from '../plans/plan-state.js';

export interface WithinCaps {
  /** Its warnings say what was given up. */
  readonly plan: Plan;
  readonly banned: readonly Place[];
}

export async function withinCaps(
  network: StoredNetwork,
  solved: Plan,
  { settings }: SolveInputs,
  terms: Terms,
  control: SolveControl,
): Promise<WithinCaps> {
  // A station of a proposed or committed phase cannot be banned. A search for savings can still send fewer trucks there.
  const standing = isForSavings(settings) ? [] : solved.request.built;
  const sites = network.sites.map((site, index) =>
    standing.includes(index) ? { ...site, gridCapKw: undefined } : site,
  );
  const sizing = { ...sizingUnder(terms), chargerKw: settings.chargerKw };
  const { plan, retreats } = await workRoundCaps({ ...network, sites }, solved, sizing, control);
  const placed = retreats.map((retreat) => ({ ...retreat, site: placeAt(sites, retreat.site) }));
  return {
    plan: { ...plan, warnings: [...placed.map(retreatText), ...plan.warnings] },
    banned: placed.filter(({ trucksWithoutBase }) => trucksWithoutBase === null).map(({ site }) => site),
  };
}

/** Refuses a plan that takes trucks off their depot, since a stored network keeps the depots that it was built with. */
function retreatText({ site, trucksWithoutBase, mostElectricTrucks }: Retreat<Place>): string {
  if (trucksWithoutBase === null) return `${site.name} is banned as a station, because its grid cap is too low.`;
  if (mostElectricTrucks !== undefined) {
    return `The depot at ${site.name} has at most ${counted(mostElectricTrucks, 'electric truck')}, because its grid cap can charge no more.`;
  }
  throw new InputError(
    `The thresholds need more electric trucks than the grid cap at ${site.name} can charge. Lower the thresholds, raise ` +
      `the cap, or have the operator take ${counted(trucksWithoutBase, 'truck')} off that depot and build a new network.`,
  );
}

/** Bans the sites in all drafts, so that later solves leave them out too. The drafts' solutions do so already. */
export async function keepBans(tx: Queryable, planId: string, banned: readonly Place[]): Promise<void> {
  if (banned.length === 0) return;
  const plan = await lockPlan(tx, planId);
  const others = (sites: readonly Place[]): Place[] => sites.filter((site) => !includesPlace(banned, site));
  for (const { id, requiredSites, bannedSites } of plan.phases.filter(({ status }) => status === 'draft')) {
    await changePhase(tx, id, {
      requiredSites: others(requiredSites),
      bannedSites: [...others(bannedSites), ...banned],
    });
  }
  const summary = `Banned ${banned.map(({ name }) => name).join(', ')} in the drafts of ${plan.name}, for the grid caps`;
  await audit(tx, null, { action: 'phase.site', summary });
}
