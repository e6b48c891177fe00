import { sampleLogs } from '@haulwatt/sample';
import type { Client, Data } from './client.js';
import { sql } from './databases.js';
import { until } from './until.js';

/** Runs `call`, a mutation with its arguments, and gives its `fields`. Throws a refusal. */
export async function mutate(client: Client, call: string, fields: string): Promise<Data> {
  const { result } = await client.query(
    `mutation { result: ${call} { ... on Refusal { refusal: message } ... on ${fields} } }`,
  );
  if (result.refusal !== undefined) throw new Error(result.refusal);
  return result;
}

export async function endOfJob(client: Client, id: string, patienceMs?: number): Promise<Data> {
  const ended = async (): Promise<Data> => {
    // The database may be away for a moment.
    const { data } = await client.request(`{ job(id: "${id}") { status error finishedAt } }`);
    return data?.job?.finishedAt && data.job;
  };
  return until(ended, { patienceMs });
}

export async function succeeds(client: Client, started: Data, patienceMs?: number): Promise<void> {
  const { status, error } = await endOfJob(client, started.job.id, patienceMs);
  if (status !== 'SUCCEEDED') throw new Error(`${status}: ${error}`);
}

/** Waits out the checks that follow solves and proposals by themselves. Each is queued before its cause has ended. */
export async function checksEnded({ databaseUrl }: { databaseUrl: string }): Promise<void> {
  const active = "select 1 from jobs where kind = 'analysis' and status in ('queued', 'running')";
  await until(async () => (await sql(databaseUrl, active)).length === 0);
}

/** Waits out every job, but for those that are set for later. */
export async function jobsEnded({ databaseUrl }: { databaseUrl: string }): Promise<void> {
  const due = "select 1 from jobs where status = 'running' or (status = 'queued' and run_at <= now())";
  await until(async () => (await sql(databaseUrl, due)).length === 0);
}

/** Gives the id of the new operator's fleet. */
export async function addFleet(admin: Client, name: string): Promise<string> {
  return (await mutate(admin, `createOperator(name: "${name}")`, 'Operator { fleets { id } }')).fleets[0].id;
}

export async function uploadFile(client: Client, body: Parameters<Client['upload']>[1]): Promise<string> {
  const response = await client.upload({ name: 'log.csv' }, body);
  if (!response.ok) throw new Error(await response.text());
  return ((await response.json()) as Data).id;
}

export function startImport(client: Client, fleetId: string, uploadId: string): Promise<Data> {
  return mutate(client, `startImport(fleetId: "${fleetId}", uploadIds: ["${uploadId}"])`, 'Import { id job { id } }');
}

export function startBuild(admin: Client): Promise<Data> {
  return mutate(admin, 'buildNetwork', 'Network { id job { id } }');
}

/** Imports two synthetic fleets, and gives the id of their network. */
export async function sampleNetwork(admin: Client, size = { trucks: 8, days: 7 }): Promise<string> {
  for (const log of sampleLogs(size)) {
    const fleetId = await addFleet(admin, log.name);
    await succeeds(admin, await startImport(admin, fleetId, await uploadFile(admin, log.open())));
  }
  const network = await startBuild(admin);
  await succeeds(admin, network);
  return network.id;
}

/** Gives the plan's id. `settings` is GraphQL text. */
export async function addPlan(
  admin: Client,
  networkId: string,
  thresholds: number[],
  settings = '{}',
): Promise<string> {
  const phases = thresholds.map((threshold) => `{ threshold: ${threshold} }`).join();
  const call = `createPlan(name: "Plan", networkId: "${networkId}", phases: [${phases}], settings: ${settings})`;
  return (await mutate(admin, call, 'Plan { id }')).id;
}

export function startSolve(admin: Client, planId: string): Promise<Data> {
  return mutate(admin, `startSolve(planId: "${planId}")`, 'Solve { id job { id } }');
}

export async function phasesOf(admin: Client, planId: string): Promise<Data[]> {
  const fields = 'id version status stations { siteId name } fleets { threshold electrifiedShare }';
  return (await admin.query(`{ plan(id: "${planId}") { phases { ${fields} } } }`)).plan.phases;
}

/** A new plan's one phase, solved and proposed, and the mutation that commits it. */
export async function proposedPhase(admin: Client, networkId: string): Promise<{ planId: string; commit: string }> {
  const planId = await addPlan(admin, networkId, [0.03]);
  await succeeds(admin, await startSolve(admin, planId));
  const [{ id, version }] = await phasesOf(admin, planId);
  const proposed = await mutate(admin, `proposePhase(id: "${id}", expectedVersion: ${version})`, 'Phase { version }');
  const call = `commitPhase(id: "${id}", expectedVersion: ${proposed.version})`;
  return { planId, commit: `mutation { result: ${call} { ... on Phase { status } ... on Refusal { code } } }` };
}

export async function invite(admin: Client, email: string, role = 'ADMIN', operatorId?: string): Promise<string> {
  const call = `inviteMember(email: "${email}", role: ${role}, operatorId: ${JSON.stringify(operatorId ?? null)})`;
  return (await mutate(admin, call, 'AccountLink { path }')).path;
}

export async function newApiKey(client: Client): Promise<{ id: string; secret: string }> {
  const { apiKey, secret } = await mutate(client, 'createApiKey(name: "Test")', 'NewApiKey { apiKey { id } secret }');
  return { id: apiKey.id, secret };
}
