import { type CheckedPhase, holdOutCheck } from '@haulwatt/analysis';
import { fixtureNetwork, phasesAt } from '../../packages/solver/test/networks.js';
import type { Figure } from './figure.js';
import { PAPER_NETWORKS } from './solver-runs.js';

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
  for (const name of PAPER_NETWORKS) {
    const network = fixtureNetwork(name);
    for (const remedy of REMEDIES) {
      const { phases } = await holdOutCheck(
        network,
        { phases: phasesAt(network, 3, 7, 15, 30), timeLimitSeconds: 10, ...remedy.settings },
        { robust: remedy.robust },
      );
      figures.push(
        ...phases.slice(-1).map((phase) => ({ work: `${name}, ${remedy.name}`, measured: describe(phase) })),
      );
    }
  }
  return figures;
}
