import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import * as core from '@haulwatt/cli';
import { haulwatt, removeFolder, temporaryFolder } from '../support/index.js';

const SITES =
  'name,lat,lon,kind,cost,fleet\nHamnen,57.69,11.85,existing,,\nTorget,57.72,12.94,banned,,\nGården,57.78,14.16,depot,400000,B\n';

const PLANS = { '.': '--targets 40,80 --objective cost', 'by-tours': '--targets 30,60 --model tours' };

/** Keeps a `network.json` and a `plan.json` of each model that use every optional field, and the library's names. */
export async function keepFiles(folder: string): Promise<void> {
  const scratch = temporaryFolder();
  const inScratch = (name: string): string => path.join(scratch, name);
  writeFileSync(inScratch('sites.csv'), SITES);
  const { fleets } = await core.writeSample(scratch, { trucks: 4, days: 7 });
  for (const [subfolder, flags] of Object.entries(PLANS)) {
    const plan = haulwatt([
      'plan',
      ...fleets.flatMap((fleet, index) => ['--fleet', `${'AB'[index]}=${fleet.path}`]),
      ...`${flags} --battery-kwh 400 --time-zone Europe/Stockholm`.split(' '),
      ...['--site-list', inScratch('sites.csv'), '--out', scratch],
    ]);
    if ((await plan.exited) !== 0) throw new Error(plan.stderr());
    mkdirSync(path.join(folder, subfolder), { recursive: true });
    for (const name of ['network.json', 'plan.json']) copyFileSync(inScratch(name), path.join(folder, subfolder, name));
  }
  writeFileSync(path.join(folder, 'exports.json'), `${JSON.stringify(Object.keys(core))}\n`);
  removeFolder(scratch);
}
