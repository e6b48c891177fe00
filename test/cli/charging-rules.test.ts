import type { Truck } from '@haulwatt/domain';
import { expect, test } from 'vitest';
import { atSpeed, networkOf, truckFromHome } from '../../packages/domain/test/tour-networks.js';
import { commandLine } from './haulwatt.js';

const { run, json, write } = commandLine();
const KM_PER_DEGREE = 111.195;

/** On each of five days a truck drives 200 km north at 80 km/h, takes its 45-minute break there and drives home. */
function logWithBreaks(): string {
  const rows = ['vehicle,time,lat,lon'];
  for (let minute = 0; minute <= 5 * 1440; minute += 5) {
    const sinceStart = (minute % 1440) - 360;
    const km = (Math.max(0, Math.min(sinceStart, 150, 345 - sinceStart)) * 80) / 60;
    const time = new Date(Date.UTC(2024, 1, 5, 0, minute)).toISOString();
    rows.push(`ABC123,${time},${(57 + km / KM_PER_DEGREE).toFixed(6)},15.300000`);
  }
  return rows.join('\n');
}

test('a legal break that the truck spends at a station is not allowed for a second time', async () => {
  const fleet = `A=${write('break-taken.csv', logWithBreaks())}`;
  const settings = ['--model', 'tours', '--range-km', '220', '--charger-kw', '200', '--targets', '100'];
  const plan = (extraMinutes: string) => run('plan', '--fleet', fleet, ...settings, '--extra-minutes', extraMinutes);

  const { code, stderr } = await plan('0');
  expect(code).toBe(3);
  expect(stderr.replace(/\s+/g, ' ')).toContain('already spends 45 minutes of its legal breaks charging');
  expect((await plan('35')).code).toBe(0);
});

test('an existing charger is planned with its own power', async () => {
  const truck = truckFromHome(
    'T',
    0,
    [
      [100, 1],
      [100, 0],
    ],
    { rangeKm: 150 },
  );
  const solveWith = (chargerKw: number) => {
    const { sites, fleets } = networkOf(2, [truck]);
    const network = { sites: [sites[0], { ...sites[1], status: 'existing', chargerKw }], fleets };
    return run('solve', write(`${chargerKw}-kw.json`, network), '--model', 'tours', '--targets', '100');
  };

  const { code, stderr } = await solveWith(50);
  expect(code).toBe(3);
  expect(stderr.replace(/\s+/g, ' ')).toContain('The charger at Site 1 (site 1) has only 50 kW');
  expect((await solveWith(350)).code).toBe(0);
});

/** Plans one truck by trucks with a station on site 1, and returns its fleet's figures from the sizing. */
async function sizedFleet(
  name: string,
  truck: Truck,
  chargerKw: number,
  planFlags: string[],
  sizeFlags: string[] = [],
) {
  const { sites, fleets } = networkOf(2, [truck]);
  const network = write(`${name}.json`, { sites: [sites[0], { ...sites[1], status: 'existing', chargerKw }], fleets });
  await json('solve', network, '--targets', '100', '--out', name, ...planFlags);
  return (await json('size', name, ...sizeFlags)).phases[0].fleets[0];
}

test("under timed charging, a session takes as long as the site's own power needs", async () => {
  // The 51 kWh that are missing take 9 minutes at the site's 350 kW, and would take an hour at 50 kW.
  const truck = truckFromHome('T', 0, [
    [80, 1, 15],
    [80, 0],
  ]);
  const fleet = await sizedFleet('timed', truck, 350, ['--charging', 'timed', '--charger-kw', '50']);
  expect(fleet.addedMinutesPerTruckDay).toBe(0);
});

test('by trucks, a day is late if it needs its legal break twice', async () => {
  // At 30 km/h the day has one break. Its 85 kWh take about 90 minutes, against 30 extra minutes and the break.
  const lateDays = async (dwellMinutes: number) => {
    const truck = atSpeed(
      truckFromHome('T', 0, [
        [100, 1, dwellMinutes],
        [100, 0],
      ]),
      30,
    );
    const sizeFlags = ['--size-by', 'service', '--charger-kw', '75'];
    return (await sizedFleet(`stay-${dwellMinutes}`, truck, 75, [], sizeFlags)).lateTourCount;
  };
  expect([await lateDays(45), await lateDays(90)]).toEqual([1, 0]);
});
