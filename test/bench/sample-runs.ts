import { execFile } from 'node:child_process';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import type { BaseSetting, Network, Plan } from '@haulwatt/domain';
import { buildNetwork, type FleetTracks } from '@haulwatt/network';
import { type WriteSampleOptions, writeSample } from '@haulwatt/sample';
import { readTracks, sourcesAt } from '@haulwatt/telematics';

const MAIN = fileURLToPath(new URL('../../apps/cli/dist/main.js', import.meta.url));
/** Makes the command's last line on standard error its peak memory in kB, with that of its threads. */
const TELL_PEAK = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

/** The truck types are the default ones. */
export const TOLL_PRICES = { dieselEurPerLitre: 1.45, tolledShare: 0.6, tollFreeUntilYear: 2100 };

export async function withSample<Result>(
  options: WriteSampleOptions,
  measure: (flags: string[], folder: string, logs: readonly { name: string; path: string }[]) => Promise<Result>,
): Promise<Result> {
  const folder = await mkdtemp(join(tmpdir(), 'haulwatt-bench-'));
  try {
    const { fleets } = await writeSample(folder, options);
    return await measure(
      fleets.flatMap(({ name, path }) => ['--fleet', `${name}=${path}`]),
      folder,
      fleets,
    );
  } finally {
    await rm(folder, { recursive: true });
  }
}

/** The network of a whole sample, with its depots. */
export function sampleNetwork(seed: number, options: WriteSampleOptions = {}): Promise<Network> {
  return withSample({ ...options, seed }, (_flags, _folder, logs) => networkOfLogs(logs));
}

/** Each path is a file or a folder with one fleet's logs. `base` names a depot for every truck. */
export async function networkOfLogs(
  logs: readonly { name: string; path: string }[],
  { timeZone, base }: { readonly timeZone?: string; readonly base?: BaseSetting } = {},
): Promise<Network> {
  const fleets: FleetTracks[] = [];
  for (const { name, path } of logs) {
    const { tracks } = await readTracks(await sourcesAt([path]), { timeZone });
    fleets.push({ name, trucks: tracks.map((track) => ({ track, range: { kind: 'auto' }, base })) });
  }
  return buildNetwork(fleets, { bases: true, timeZone }).network;
}

/** The command in a process of its own, from its start to its end. */
export async function haulwatt(...args: string[]): Promise<{ plan: Plan; seconds: number; peakGb: number }> {
  const startMs = performance.now();
  const command = ['--import', TELL_PEAK, MAIN, ...args, '--json'];
  const { stdout, stderr } = await promisify(execFile)(process.execPath, command, { maxBuffer: 2 ** 28 });
  const seconds = (performance.now() - startMs) / 1000;
  return { plan: JSON.parse(stdout), seconds, peakGb: (Number(stderr.trim().split('\n').at(-1)) * 1024) / 1e9 };
}
