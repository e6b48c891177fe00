import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import * as core from '@haulwatt/cli';
import { describe, expect, test } from 'vitest';
import { FIXTURES } from './stored-portal.js';

const read = (...names: string[]) => JSON.parse(readFileSync(path.join(FIXTURES, ...names), 'utf8'));
const planFolders = readdirSync(FIXTURES, { recursive: true, encoding: 'utf8' })
  .filter((name) => name.endsWith('plan.json'))
  .map((name) => path.dirname(name));

describe.each(planFolders)('the files in %s', (folder) => {
  const stored = (name: string) => read(folder, name);

  test('network.json and plan.json open whole', () => {
    const network = core.parseNetwork(stored('network.json'));
    expect(network).toMatchObject(stored('network.json'));
    expect(core.parsePlan(stored('plan.json'), network)).toMatchObject(stored('plan.json'));
  });

  test("the plan's request gives as few stations and as many km again", async () => {
    const { request, phases } = stored('plan.json');
    const [first] = (await core.solve(core.parseNetwork(stored('network.json')), request)).phases;
    const km = (phase) => phase.fleets.reduce((sum, fleet) => sum + fleet.electricKm, 0);
    expect([first.status, first.sites.length]).toEqual(['optimal', phases[0].sites.length]);
    expect(km(first)).toBeCloseTo(km(phases[0]), 2);
  });
});

test.each(readdirSync(FIXTURES))('all that the library of release %s exported is still there', (release) => {
  expect(Object.keys(core)).toEqual(expect.arrayContaining(read(release, 'exports.json')));
});
