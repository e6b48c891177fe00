// What members do through the API, as the steps of a test.
import { getNamedType } from 'graphql';
import { expect } from 'vitest';
import { type Client, type Data, join, type Member, type TestPortal } from '../support/index.js';
import { NORTH, plainCsv, RANGE_KM, SOUTH, THRESHOLDS } from './lanes.js';
import { schema } from './schema.js';

/** Gives what the mutation gives, or its refusal. The types of the variables come from the committed schema. */
export async function attempt(client: Client, name: string, variables: Data, fields = '__typename'): Promise<Data> {
  const { args, type } = schema.getMutationType().getFields()[name];
  const given = args.filter((arg) => arg.name in variables);
  const list = (text) => (given.length === 0 ? '' : `(${given.map(text).join(', ')})`);
  const success = getNamedType(type).name.replace(/Result$/, '');
  const data = await client.query(
    `mutation ${list((arg) => `$${arg.name}: ${arg.type}`)} {
      ${name}${list((arg) => `${arg.name}: $${arg.name}`)} {
        ... on ${success} { ${fields} }
        ... on Refusal { code message field }
      }
    }`,
    variables,
  );
  return data[name];
}

export async function act(client: Client, name: string, variables: Data, fields?: string): Promise<Data> {
  const result = await attempt(client, name, variables, fields);
  if ('code' in result) throw new Error(`${name} was refused: ${result.message}`);
  return result;
}

export async function endOf(client: Client, { id }: { id: string }): Promise<Data> {
  let last: Data;
  const states = client.subscribe('subscription ($id: ID!) { job(id: $id) { status error finishedAt } }', { id });
  for await (const state of states) last = state;
  expect(last).toEqual({ data: { job: expect.objectContaining({ finishedAt: expect.any(String) }) } });
  return last.data.job;
}

export async function succeeds(client: Client, job: { id: string }): Promise<void> {
  expect(await endOf(client, job)).toMatchObject({ status: 'SUCCEEDED', error: null });
}

/** Reads one thing by its id. */
export async function read(client: Client, root: string, id: string, fields: string): Promise<Data> {
  return (await client.query(`query ($id: ID!) { ${root}(id: $id) { ${fields} } }`, { id }))[root];
}

/** Runs a mutation that starts a job, waits for its success, and reads the result. */
async function run(client: Client, name: string, variables: Data, root: string, fields: string): Promise<Data> {
  const { id, job } = await act(client, name, variables, 'id job { id }');
  await succeeds(client, job);
  return read(client, root, id, `id ${fields}`);
}

export async function upload(client: Client, name: string, content: string | Uint8Array): Promise<string> {
  const response = await client.upload({ name }, content);
  expect(response.status).toBe(201);
  return ((await response.json()) as Data).id;
}

export interface Company {
  readonly id: string;
  readonly fleetId: string;
  readonly manager: Member;
}

export async function invite(portal: TestPortal, email: string, role: string, operatorId?: string): Promise<Member> {
  const { path } = await act(await portal.admin(), 'inviteMember', { email, role, operatorId }, 'path');
  return join(portal, path, { name: email.replace(/@.*/, '') });
}

export async function addCompany(portal: TestPortal, name: string): Promise<Company> {
  const { id, fleets } = await act(await portal.admin(), 'createOperator', { name }, 'id fleets { id }');
  const email = `${name.toLowerCase().replace(/\W/g, '')}-manager@example.com`;
  const manager = await invite(portal, email, 'MANAGER', id);
  return { id, fleetId: fleets[0].id, manager };
}

const REPORT = `report { rowsRead rowsKept rowsNew warnings dropped { reason count examples }
  skippedFiles { name } trucks { name km fixCount stopCount gapCount gapKm } }`;

export async function importFiles({ manager, fleetId }: Company, files: Data, options?: Data): Promise<Data> {
  const uploadIds = [];
  for (const [name, content] of Object.entries<string>(files)) uploadIds.push(await upload(manager, name, content));
  return run(manager, 'startImport', { fleetId, uploadIds, options }, 'import', REPORT);
}

export function buildNetwork(admin: Client, input: Data = {}): Promise<Data> {
  return run(admin, 'buildNetwork', { input }, 'network', 'sites { siteId name lat lon }');
}

export function solve(admin: Client, planId: string, options: Data = {}): Promise<Data> {
  return run(admin, 'startSolve', { planId, ...options }, 'solve', 'warnings phases { position }');
}

export function analyse(admin: Client, input: Data, fields = ''): Promise<Data> {
  return run(admin, 'startAnalysis', { input }, 'analysis', fields);
}

export async function createPlan(
  admin: Client,
  networkId: string,
  thresholds = THRESHOLDS,
  more: Data = {},
): Promise<Data> {
  const phases = thresholds.map((threshold) => ({ threshold }));
  const plan = await act(admin, 'createPlan', { name: 'Rollout', networkId, phases, ...more }, 'id phases { id }');
  return { id: plan.id, phaseIds: plan.phases.map(({ id }) => id) };
}

/** The arguments by which a mutation names a phase as it is now. */
export async function asItIs(client: Client, id: string, root = 'phase'): Promise<Data> {
  return { id, expectedVersion: (await read(client, root, id, 'version')).version };
}

export async function advance(admin: Client, phaseId: string, ...steps: string[]): Promise<void> {
  for (const step of steps) await act(admin, step, await asItIs(admin, phaseId));
}

/** Two operators with the lanes' logs, and a network of them. */
export async function setUpLanes(
  portal: TestPortal,
  trucks = { north: NORTH, south: SOUTH },
): Promise<{ admin: Member; north: Company; south: Company; network: Data }> {
  const admin = await portal.admin();
  const [north, south] = [await addCompany(portal, 'North'), await addCompany(portal, 'South')];
  await importFiles(north, { 'north-logs.csv': plainCsv(trucks.north) });
  await importFiles(south, { 'south-logs.csv': plainCsv(trucks.south) });
  for (const { manager, fleetId } of [north, south]) {
    await act(manager, 'updateFleet', { id: fleetId, range: { kind: 'KM', rangeKm: RANGE_KM } });
  }
  return { admin, north, south, network: await buildNetwork(admin) };
}
