import { OutOfReachError, parsePlan, solveRequestSchema, withStationPowers } from '@haulwatt/domain';
import { expect, test } from 'vitest';
import { searchSavings, solve } from '../../src/index.js';
import { forRandomSeeds, PROPERTY_TIMEOUT } from '../property.js';
import { randomTourDraw } from '../tours/random-tours.js';
import { bestSaving } from './every-plan.js';
import { randomSavingsDraw } from './random-savings.js';

test('the search finds the best saving of small cases, and the bound is never below it', PROPERTY_TIMEOUT, async () => {
  const seen = new Set<string>();
  await forRandomSeeds(40, async (seed) => {
    const { network, request } = randomSavingsDraw(seed);
    const best = bestSaving(network, withStationPowers(solveRequestSchema.parse(request), network.sites));
    if (best === undefined) {
      await expect(solve(network, request)).rejects.toThrow(OutOfReachError);
      return false;
    }
    const [phase] = (await solve(network, request)).phases;
    expect(phase.savingEurAYear).toBeCloseTo(best, 1);
    expect(phase.savingUpperBoundEurAYear).toBeGreaterThan(best - 0.01);
    if (phase.fleets.some(({ pools }) => pools.some(({ types }) => types.length > 1))) seen.add('mixed types');
    if (phase.newSites.length > 0) seen.add('a new station');
    if (phase.sites.length > phase.newSites.length) seen.add('a public charger');
    if (phase.gridUpgrades.length > 0) seen.add('a larger connection');
    return phase.fleets.some(({ electricKm }) => electricKm > 0);
  });
  expect([...seen].sort()).toEqual(['a larger connection', 'a new station', 'a public charger', 'mixed types']);
});

test('phases keep what they have, meet their thresholds, and replay as stated', PROPERTY_TIMEOUT, async () => {
  await forRandomSeeds(60, async (seed) => {
    // These draws have margins, bans, required and built sites, depots with fast chargers and trucks in service.
    const { network, request } = randomTourDraw(seed, 7);
    const { prices } = randomSavingsDraw(seed).request;
    const plan = await searchSavings(network, { ...request, prices, objective: 'savings' }).catch((error) => {
      if (error instanceof OutOfReachError) return undefined;
      throw error;
    });
    if (plan === undefined) return false;
    expect(parsePlan(JSON.parse(JSON.stringify(plan)), network).phases).toEqual(plan.phases);
    plan.phases.forEach((phase, index) => {
      const before = plan.phases[index - 1];
      const { required, banned } = plan.request.phases[index];
      expect(phase.sites).toEqual(expect.arrayContaining([...(before?.sites ?? []), ...required]));
      expect(phase.newSites.filter((site) => banned.includes(site) || network.sites[site].status)).toEqual([]);
      expect(phase.fleets.reduce((sum, fleet) => sum + fleet.savingEurAYear, 0)).toBeCloseTo(phase.savingEurAYear, 4);
      phase.fleets.forEach(({ share, threshold, pools }, fleet) => {
        expect(share).toBeGreaterThan(threshold - 1e-6);
        pools.forEach(({ rosterTypes, depotKw = 0 }, pool) => {
          const had = before?.fleets[fleet].pools[pool];
          expect(rosterTypes.slice(0, had?.rosterTypes.length ?? 0)).toEqual(had?.rosterTypes ?? []);
          expect(depotKw).toBeGreaterThanOrEqual(had?.depotKw ?? 0);
        });
      });
    });
    return plan.phases.at(-1).fleets.some(({ electricKm }) => electricKm > 0);
  });
});
