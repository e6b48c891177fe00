import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { type CheckedPhase, holdOutCheck } from '@haulwatt/analysis';
import { parseNetwork } from '@haulwatt/domain';
import type { Figure } from './figure.js';

const PHASES = [0.03, 0.07, 0.15, 0.3].map((threshold) => ({ thresholds: [threshold, threshold] }));

const REMEDIES = [
  { name: 'plain', settings: {}, robust: false },
  { name: 'prefer traffic', settings: { preferTraffic: true }, robust: false },
  { name: '10% margin', settings: { rangeMargin: 0.1 }, robust: false },
  { name: 'robust', settings: {}, robust: true },
  { name: 'robust and 10% margin', settings: { rangeMargin: 0.1 }, robust: true },
];

function describe({ stations, fleets }: CheckedPhase): string {
  const shares = fleets.map(({ name, promisedShare, strictShare, byDayShare }) => {
    return `${name} ${[promisedShare, strictShare, byDayShare].map((share) => (share * 100).toFixed(1)).join(' / ')}%`;
  });
  return `${stations} stations; ${shares.join('; ')}`;
}

/** The 30% phase, planned on the first half of the days: promised / strictly / by day on the second half. */
export async function run(): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const name of ['paper-1', 'paper-2', 'paper-3']) {
    const network = parseNetwork(
      JSON.parse(gunzipSync(readFileSync(new URL(`../fixtures/networks/${name}.json.gz`, import.meta.url))).toString()),
    );
    for (const remedy of REMEDIES) {
      const { phases } = await holdOutCheck(
        network,
        { phases: PHASES, timeLimitSeconds: 10, ...remedy.settings },
        { robust: remedy.robust },
      );
      figures.push(
        ...phases.slice(-1).map((phase) => ({ work: `${name}, ${remedy.name}`, measured: describe(phase) })),
      );
    }
  }
  return figures;
}
