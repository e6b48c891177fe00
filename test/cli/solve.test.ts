import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { text as readAll } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { commandLine, fixture, MAIN, SMALL_NETWORK } from './haulwatt.js';

const { folder, run, text, json, write } = commandLine();
const small = write('small.json', SMALL_NETWORK);
const TARGETS = ['--targets', '50,50', '--target', 'North=50,100'];
const saved = (name) => readFileSync(join(folder, 'out', name), 'utf8');

it('prints the plan as one JSON document, and saves four files', async () => {
  const plan = await json('solve', small, ...TARGETS, '--out', 'out');
  expect(plan.phases).toMatchObject([
    { status: 'optimal', sites: [0], newSites: [0], lowerBound: 1 },
    { status: 'optimal', sites: [0, 1], newSites: [1], lowerBound: 2 },
  ]);
  expect(plan.phases[1].fleets).toEqual([
    { name: 'North', threshold: 1, share: 1, electricKm: 240, electricTrucks: ['N1', 'N2'], sitesUsed: [0, 1] },
    { name: 'South', threshold: 0.5, share: 0.5, electricKm: 150, electricTrucks: ['S1'], sitesUsed: [0] },
  ]);
  expect(JSON.parse(saved('plan.json'))).toEqual(plan);
  expect(JSON.parse(saved('network.json'))).toEqual(SMALL_NETWORK);
  expect(saved('stations.csv').split('\n')).toEqual([
    'site,name,lat,lon,phase,fleets,synthetic',
    '0,Borås,57.721,12.94,1,North; South,false',
    `1,"'=1+1",57.78,-14.16,2,North,false`,
    '',
  ]);
  expect(JSON.parse(saved('stations.geojson')).features[0].geometry).toEqual({
    type: 'Point',
    coordinates: [12.94, 57.721],
  });
});

it('prints the table of fleets and phases, and the new stations by name', async () => {
  const output = await text('solve', small, ...TARGETS);
  expect(output).toMatch(/South +2 +50\.0% +50\.0% +1\/2 +1\/2/);
  expect(output).toContain('Phase 1: 1 station, proven fewest.\n  New: Borås [0]');
});

it('starts from built stations, and writes the model', async () => {
  const { phases } = await json('solve', small, '--targets', '50', '--built', '2', '--write-model', 'model.lp');
  expect(phases).toMatchObject([{ sites: [0, 2], newSites: [0], lowerBound: 2 }]);
  expect(readFileSync(join(folder, 'model.lp'), 'utf8')).toMatch(/^min/im);
});

it.each([
  ['gzipped', (content) => gzipSync(content)],
  ['with a byte-order mark', (content) => `\ufeff${content}`],
  ['as UTF-16', (content) => Buffer.from(`\ufeff${content}`, 'utf16le')],
])('reads a network saved %s', async (how, save) => {
  expect(await text('solve', write(how, save(JSON.stringify(SMALL_NETWORK))), '--targets', '50')).toContain('Borås');
});

it('names the fleet, its ceiling and the leg to blame for a threshold out of reach', async () => {
  const { code, stdout, stderr } = await run('solve', small, '--targets', '60', '--json');
  expect(code).toBe(3);
  for (const fact of [/South/, /50(\.0)?%/, /S2/, /Borås/, /Skara/, /150(\.0)? km/]) expect(stderr).toMatch(fact);
  expect(JSON.parse(stdout).error).toMatchObject({
    code: 'OUT_OF_REACH',
    shortfalls: [{ fleet: 'South', ceiling: 0.5 }],
  });
});

it.each([
  [[small, '--targets', '30,10'], /must not fall/],
  [[small, '--targets', Array(121).fill(5).join()], /120 phases at most/],
  [[small, '--targets', '130'], /0 to 100/],
  [[small, '--targets', '3,,7'], /0 to 100/],
  [[small, '--target', 'West=5'], /"West", but the fleets are "North", "South"/],
  [[small, '--target', 'North=5'], /"South" has no thresholds/],
  [[small, '--targets', '5', '--target', 'North=5,10'], /one threshold for each phase/],
  [[small, '--built', '7'], /7/],
  [[small, '--method', 'magic'], /auto, milp, paper/],
  [[small, '--time-limit', '0'], /above 0/],
  [[small, '--out', small], /Cannot write/],
  [['missing.json'], /no such file/],
  [[write('cut.json', '{"sites": [')], /not valid JSON/],
  [[write('cut.json.gz', gzipSync('{"sites": []}').subarray(0, 15))], /cut short/],
  [[write('empty.json', { ...SMALL_NETWORK, fleets: [{ name: 'A', trucks: [] }] })], /"A" has no trucks/],
])('refuses %j in one line, with exit code 2', async (args, message) => {
  const { code, stdout, stderr } = await run('solve', ...args);
  expect({ code, stdout, lines: stderr.trim().split('\n').length }).toEqual({ code: 2, stdout: '', lines: 1 });
  expect(stderr).toMatch(message);
});

it('gives the best plan so far on Ctrl-C', async () => {
  const args = [
    'solve',
    fixture('networks/nation-1.json.gz'),
    '--targets',
    '30',
    '--time-limit',
    '600',
    '--json',
    '--write-model',
    'started.lp',
  ];
  const child = spawn(process.execPath, [MAIN, ...args], { cwd: folder });
  const output = readAll(child.stdout);
  // The model is written just before the solve starts.
  while (!existsSync(join(folder, 'started.lp'))) await sleep(50);
  await sleep(3000);
  child.kill('SIGINT');
  expect(await once(child, 'exit')).toEqual([0, null]);
  const [phase] = JSON.parse(await output).phases;
  expect(phase.status).toBe('feasible');
  expect(phase.lowerBound).toBeLessThanOrEqual(35);
  expect(Math.min(...phase.fleets.map((fleet) => fleet.share))).toBeGreaterThanOrEqual(0.3);
});
