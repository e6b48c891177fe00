import { createReadStream } from 'node:fs';
import { buildNetwork } from '@haulwatt/network';
import { readTracks, sourcesAt } from '@haulwatt/telematics';
import Papa from 'papaparse';

/** What one pass over the files cost. It runs in a process of its own, so that the peak memory is its own too. */
export interface Pass {
  readonly rows: number;
  readonly seconds: number;
  /** Of all threads, the garbage collector's included. */
  readonly cpuSeconds: number;
  readonly peakBytes: number;
}

async function parseOnly(paths: readonly string[]): Promise<number> {
  let rows = 0;
  for (const path of paths) {
    await new Promise((complete, error) => {
      const chunk = ({ data }: Papa.ParseResult<string[]>): void => {
        rows += data.length;
      };
      Papa.parse<string[]>(createReadStream(path, 'utf8'), { delimiter: ',', chunk, complete, error });
    });
  }
  return rows - paths.length;
}

/** All files are one import, which is the harder case for memory. A sample truck's first letter is its fleet. */
async function toNetwork(paths: readonly string[]): Promise<number> {
  const { tracks, report } = await readTracks(await sourcesAt(paths));
  const trucks = tracks.map((track) => ({ track, range: { kind: 'auto' as const } }));
  const names = [...new Set(tracks.map(({ truckId }) => truckId.charAt(0)))];
  buildNetwork(names.map((name) => ({ name, trucks: trucks.filter(({ track }) => track.truckId.startsWith(name)) })));
  return report.rowsRead;
}

const [work, ...paths] = process.argv.slice(2);
const [startedAt, cpuAtStart] = [performance.now(), process.cpuUsage()];
const rows = await (work === 'papaparse' ? parseOnly(paths) : toNetwork(paths));
const { user, system } = process.cpuUsage(cpuAtStart);
const pass: Pass = {
  rows,
  seconds: (performance.now() - startedAt) / 1000,
  cpuSeconds: (user + system) / 1e6,
  peakBytes: process.resourceUsage().maxRSS * 1024,
};
console.log(JSON.stringify(pass));
