import { createReadStream } from 'node:fs';
import { request } from 'node:http';
import { json } from 'node:stream/consumers';
import { writeSample } from '@haulwatt/sample';
import {
  type Client,
  type Data,
  removeFolder,
  startPortal,
  type TestPortal,
  temporaryFolder,
} from '../support/index.js';
import { addFleet, startBuild, startImport, succeeds } from '../support/planning.js';
import type { Figure } from './figure.js';
import { memoryMb, quantile } from './portal-clients.js';

const FIXES = Number(process.env.HAULWATT_BENCH_FIXES ?? 60e6);
const TRUCKS = 200;
const FIXES_PER_TRUCK_DAY = 330;
const PATIENCE_MS = 3_600_000;
const MOST_GROWTH_MB = 50;
const MOST_REBUILD_SECONDS = 60;

export async function timed<Result>(work: () => Promise<Result>): Promise<[seconds: number, result: Result]> {
  const startedMs = performance.now();
  const result = await work();
  return [(performance.now() - startedMs) / 1000, result];
}

/** By node:http, since fetch keeps a copy of all that it has sent. */
function upload({ url }: TestPortal, { headers }: Client, file: string): Promise<Data> {
  return new Promise((resolve, reject) => {
    const post = request(`${url}/uploads?name=log.csv`, { method: 'POST', headers }, (answer) => resolve(json(answer)));
    createReadStream(file).pipe(post.on('error', reject));
  });
}

/** The sample at the size of the paper's raw data, by upload into an empty portal. */
export async function uploadFigures(): Promise<Figure[]> {
  const folder = temporaryFolder();
  const { fleets } = await writeSample(folder, {
    trucks: TRUCKS,
    days: Math.ceil(FIXES / TRUCKS / FIXES_PER_TRUCK_DAY),
  });
  const portal = await startPortal();
  const samplesMb: number[] = [];
  const sampler = setInterval(() => samplesMb.push(memoryMb(portal).api), 500);
  try {
    const admin = await portal.admin();
    const beforeMb = memoryMb(portal).api;
    const uploads: Data[] = [];
    const [uploadSeconds] = await timed(async () => {
      for (const { name, path } of fleets) uploads.push({ ...(await upload(portal, admin, path)), fleet: name });
    });
    clearInterval(sampler);
    const peakMb = quantile([...samplesMb, memoryMb(portal).api], 1);
    const [importSeconds] = await timed(async () => {
      for (const { id, fleet } of uploads) {
        await succeeds(admin, await startImport(admin, await addFleet(admin, fleet), id), PATIENCE_MS);
      }
    });
    const [buildSeconds] = await timed(async () => succeeds(admin, await startBuild(admin), PATIENCE_MS));
    const work = `${(fleets.reduce((sum, { rows }) => sum + rows, 0) / 1e6).toFixed(1)} million fixes`;
    const sizeGb = uploads.reduce((sum, { sizeBytes }) => sum + sizeBytes, 0) / 1e9;
    return [
      { work: `${work}, upload of ${sizeGb.toFixed(2)} GB`, measured: `${uploadSeconds.toFixed(1)} s` },
      {
        work: `${work}, the API's memory during the upload`,
        measured: `${beforeMb.toFixed(0)} MB before, ${peakMb.toFixed(0)} MB at most`,
        goal: { text: `flat: within ${MOST_GROWTH_MB} MB`, met: peakMb - beforeMb <= MOST_GROWTH_MB },
      },
      { work: `${work}, import of one fleet after the other`, measured: `${importSeconds.toFixed(1)} s` },
      {
        work: `${work}, network from stored tracks`,
        measured: `${buildSeconds.toFixed(1)} s`,
        goal: { text: `under ${MOST_REBUILD_SECONDS} s`, met: buildSeconds < MOST_REBUILD_SECONDS },
      },
    ];
  } finally {
    clearInterval(sampler);
    await portal.stop();
    removeFolder(folder);
  }
}
