import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import * as core from '@haulwatt/cli';
import { describe, expect, test } from 'vitest';
import { FIXTURES } from './stored-portal.js';

describe.each(readdirSync(FIXTURES))('what release %s wrote and exported', (release) => {
  const stored = (name: string) => JSON.parse(readFileSync(path.join(FIXTURES, release, name), 'utf8'));

  test('its network.json and plan.json open whole', () => {
    const network = core.parseNetwork(stored('network.json'));
    expect(network).toMatchObject(stored('network.json'));
    expect(core.parsePlan(stored('plan.json'), network)).toMatchObject(stored('plan.json'));
  });

  test("its plan's request gives as few stations and as many km again", async () => {
    const { request, phases } = stored('plan.json');
    const [first] = (await core.solve(core.parseNetwork(stored('network.json')), request)).phases;
    const km = (phase) => phase.fleets.reduce((sum, fleet) => sum + fleet.electricKm, 0);
    expect([first.status, first.sites.length]).toEqual(['optimal', phases[0].sites.length]);
    expect(km(first)).toBeCloseTo(km(phases[0]), 2);
  });

  test('all that its library exported is still there', () => {
    expect(Object.keys(core)).toEqual(expect.arrayContaining(stored('exports.json')));
  });
});
