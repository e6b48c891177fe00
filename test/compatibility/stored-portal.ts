import { fileURLToPath } from 'node:url';
import type { Client, Data } from '../support/index.js';

export const FIXTURES: string = fileURLToPath(new URL('fixtures', import.meta.url));

/** The administrator of every fixture. Its portal is synthetic, and is only ever served by these tests. */
export const ADMIN = { email: 'admin@example.com', password: 'password of the fixture' } as const;

/** Reads something of everything that a portal stores. A release's own query is kept with its answer. */
const READ_ALL = `{
  members { id name email role operator { name } }
  invitations { email role }
  apiKeys { name prefix }
  listedSites { name lat lon kind costEur }
  fleets { nodes { id name operator { name } range { kind rangeKm } } }
  trucks { nodes { id name km fixCount stopCount range { kind batteryKwh } dailyDistances { date km } } }
  imports { nodes { files { name sizeBytes } job { status } report { rowsRead rowsKept synthetic trucks { name km } } } }
  networks { nodes { name from to synthetic fleets { truckCount km } sites { siteId name lat lon } } }
  plans { nodes { name settings { strategy charging seed }
    phases { position opensOn status isStale version schedule { at job { status } }
      solution { stationCount lowerBound isOptimal } stations { name lat lon isNew dependency { visits shareLost } }
      fleets { threshold electrifiedShare electricKm electricTrucks { name } }
      answers { verdict comment memberName } thresholdRequests { threshold comment } }
    solves { nodes { startedBy job { status } phases { position stations { name } } } }
    analyses { kind sizing { phases { stations { chargers peakKw } } } costSplit { phases { parts { shapleyEur } } } } } }
  auditLog { nodes { at actorName action summary } }
}`;

export interface Expected {
  readonly query: string;
  readonly answer: Data;
}

export async function readAll(admin: Client): Promise<Expected> {
  return { query: READ_ALL, answer: await admin.query(READ_ALL) };
}
