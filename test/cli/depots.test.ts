import { expect, it } from 'vitest';
import { placeOn, plainCsv } from '../portal/lanes.js';
import { commandLine } from './haulwatt.js';

const { run, json, write } = commandLine();
const bus = (id, days) => ({ id, lane: 0, days, stopsKm: [0, 15], inService: true });
const FLEET = ['--fleet', `A=${write('buses.csv', plainCsv([bus('B1', 8), bus('B2', 8), bus('B3', 2)]))}`];
const TOURS = ['--model', 'tours', '--targets', '30'];
const GARAGE = Object.values(placeOn(0, -5)).join();

it('plan, solve and holdout name the doubtful depot, and say why a truck has none', async () => {
  const results = [await json('plan', ...FLEET, ...TOURS, '--out', 'doubtful')];
  for (const command of ['solve', 'holdout']) results.push(await json(command, 'doubtful/network.json', ...TOURS));
  for (const { warnings } of results) {
    expect(warnings).toContainEqual(
      expect.stringMatching(/1 doubtful depot.*fall silent.* at 57.1349,12.5000 \(2 trucks, 1 electric\).*--depot/),
    );
    expect(warnings).toContainEqual(expect.stringMatching(/1 truck with no depot.*only in service/));
  }
});

it('--depot gives every truck of the fleet its depot', async () => {
  const { warnings, phases } = await json('plan', ...FLEET, ...TOURS, '--depot', `A=${GARAGE}`);
  // Each night has 20 km there and 5 km back, in place of a straight line of 15 km.
  expect(warnings).toContainEqual(expect.stringMatching(/15 long silences in the logs of 3 trucks.* add 150 km/));
  expect(warnings.join()).not.toMatch(/doubtful|no depot/);
  expect(phases[0].fleets[0].pools).toMatchObject([{ trucks: ['B1', 'B2', 'B3'] }]);
});

it.each([
  [[...TOURS, '--depot', 'A=garage'], /a latitude and a longitude/],
  [[...TOURS, '--depot', '-91,12'], /a latitude and a longitude/],
  [[...TOURS, '--depot', `B=${GARAGE}`], /names the fleet "B"/],
  [['--targets', '30', '--depot', GARAGE], /--model tours/],
])('refuses %j', async (flags, message) => {
  const { code, stderr } = await run('plan', ...FLEET, ...flags);
  expect(code).not.toBe(0);
  expect(stderr).toMatch(message);
});
