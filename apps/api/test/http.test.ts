import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createServer, request } from 'node:http';
import type { AddressInfo } from 'node:net';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import {
  type Client,
  clientOf,
  type Data,
  haulwatt,
  join,
  type Member,
  sql,
  startPortal,
  type TestPortal,
  until,
} from '../../../test/support/index.js';
import { invite, newApiKey } from '../../../test/support/planning.js';

const JSON_TYPE = { 'content-type': 'application/json' };
const ME = JSON.stringify({ query: '{ me { id } }' });

let portal: TestPortal;
let admin: Member;
let stranger: Client;

const refusal = async (response: Response) => [
  response.status,
  ((await response.json()) as Data).errors[0].extensions.code,
];
const storedChunks = async () => (await sql(portal.databaseUrl, 'select from upload_chunks')).length;
const storedUploads = async () => (await sql(portal.databaseUrl, 'select from uploads')).length;

beforeAll(async () => {
  const env = { HAULWATT_MAX_UPLOAD_MB: '5', HAULWATT_MAP_STYLE_URL: 'https://tiles.example.com/style.json' };
  portal = await startPortal({ args: ['--no-worker'], env });
  admin = await portal.admin();
  stranger = portal.client();
});
afterAll(() => portal.stop());

test('a stranger gets the health routes, and 401 from all that holds data', async () => {
  for (const path of ['/healthz', '/readyz'])
    expect(await (await stranger.fetch(path)).json()).toEqual({ status: 'ok' });
  for (const client of [stranger, portal.client('hw_unknown'), clientOf(portal.url, { cookie: 'a=b' })]) {
    for (const path of ['/graphql', '/graphql/stream', '/uploads?name=a', '/downloads/a']) {
      expect(await refusal(await client.post(path, { query: '{ __typename }' }))).toEqual([401, 'UNAUTHENTICATED']);
    }
  }
});

test("a request from another site's page is refused, although it has the cookie", async () => {
  const from = (headers: Record<string, string>) =>
    admin.fetch('/graphql', { method: 'POST', body: ME, headers: { ...JSON_TYPE, ...headers } });
  expect((await from({ origin: portal.url })).status).toBe(200);
  expect((await from({ 'sec-fetch-site': 'same-origin' })).status).toBe(200);
  expect((await from({ origin: 'https://example.com' })).status).toBe(403);
  expect((await from({ origin: 'null' })).status).toBe(403);
  expect((await from({ 'sec-fetch-site': 'same-site' })).status).toBe(403);
  const query = encodeURIComponent('mutation { createOperator(name: "By link") { __typename } }');
  for (const accept of ['application/json', 'text/event-stream']) {
    expect((await admin.fetch(`/graphql?query=${query}`, { headers: { ...JSON_TYPE, accept } })).status).toBe(405);
  }
});

test('the cookie is out of reach of scripts, and Secure when the request came by HTTPS', async () => {
  const cookieOver = async (scheme: string) => {
    const body = JSON.stringify({ email: admin.email, password: admin.password });
    const headers = { ...JSON_TYPE, 'x-forwarded-proto': scheme };
    return (await stranger.fetch('/api/auth/sign-in/email', { method: 'POST', body, headers })).headers.get(
      'set-cookie',
    );
  };
  expect(await cookieOver('http')).toMatch(/; HttpOnly; SameSite=Lax$/);
  expect(await cookieOver('https')).toMatch(/; HttpOnly; SameSite=Lax; Secure$/);
});

test('malformed requests get a refusal, and never a fault', async () => {
  const send = (path: string, body: string) => admin.fetch(path, { method: 'POST', headers: JSON_TYPE, body });
  for (const path of ['/graphql', '/api/auth/sign-in/email', '/api/auth/link', '/api/auth/join']) {
    for (const body of ['{', '', '[]', '{"query":1,"token":1,"email":1}'])
      expect((await send(path, body)).status).toBe(400);
    expect(await refusal(await send(path, JSON.stringify({ query: ' '.repeat(2e6) })))).toEqual([413, 'TOO_LARGE']);
  }
  expect((await send('/api/auth/sign-in/email', '{"email":"a\\u0000@example.com","password":""}')).status).toBe(401);
  expect((await admin.fetch('/downloads/%E0%A4%A')).status).toBe(400);
  expect((await admin.fetch('/%E0%A4%A')).status).toBe(400);
  expect(portal.server.stderr()).not.toContain('"level":"error"');
});

test('the event stream keeps the limits on queries', async () => {
  const deep = `{ plans { nodes { ${'phases { plan { '.repeat(20)}id${' } }'.repeat(20)} } } }`;
  for (const query of [deep, `{ ${'__typename '.repeat(50_000)} }`, '{']) {
    const { value } = await admin.subscribe(query).next();
    expect(value.errors[0].message).toBe((await admin.request(query)).errors?.[0]?.message);
  }
});

describe('an upload', () => {
  test('past the limit is refused and leaves nothing, whether or not it states its size', async () => {
    const megabyte = new Uint8Array(1e6);
    const unsized = (async function* () {
      for (let count = 0; count < 6; count++) yield megabyte;
    })();
    for (const body of [new Uint8Array(5e6 + 1), unsized]) {
      expect(await refusal(await admin.upload({ name: 'large.csv' }, body))).toEqual([413, 'TOO_LARGE']);
    }
    expect(await storedUploads()).toBe(0);
  });

  test('that is cut off midway leaves nothing', async () => {
    const headers = { ...admin.headers, 'content-length': 4e6 };
    const upload = request(`${portal.url}/uploads?name=cut.csv`, { method: 'POST', headers }).on('error', () => {});
    upload.write(Buffer.alloc(2.5e6));
    await until(async () => (await storedChunks()) > 0);
    upload.destroy();
    await until(async () => (await storedUploads()) === 0);
    expect(await storedChunks()).toBe(0);
  });

  test('is the bare file, up to the very limit', async () => {
    const form = new FormData();
    form.set('file', new Blob(['a']));
    expect(await refusal(await admin.fetch('/uploads?name=a', { method: 'POST', body: form }))).toEqual([
      400,
      'BAD_INPUT',
    ]);
    const response = await admin.upload({ name: 'Åkeri.csv' }, new Uint8Array(5e6));
    expect([response.status, await response.json()]).toMatchObject([201, { name: 'Åkeri.csv', sizeBytes: 5e6 }]);
  });
});

test.each([
  ['/sign-in/', 200],
  ['/no/such/page/', 404],
])('the page %s is compressed, and may run its own inline scripts and no others', async (path, status) => {
  const response = await stranger.fetch(path);
  const policy = response.headers.get('content-security-policy') ?? '';
  const scripts = [...(await response.text()).matchAll(/<script>(.*?)<\/script>/gs)].map((match) => match[1] ?? '');
  expect([response.status, scripts.length > 0]).toEqual([status, true]);
  for (const script of scripts) expect(policy).toContain(createHash('sha256').update(script).digest('base64'));
  expect(policy).not.toMatch(/script-src[^;]*'unsafe-/);
  expect(policy).toContain("connect-src 'self' https://tiles.example.com;");
  expect(policy).toContain("frame-ancestors 'none'");
  expect(response.headers.get('x-content-type-options')).toBe('nosniff');
  expect(response.headers.get('content-encoding')).toMatch(/br|gzip/);
});

test('a port in use gets one sentence', async () => {
  const { port } = new URL(portal.url);
  const second = haulwatt(['serve', '--port', port, '--data-dir', portal.dataDir]);
  expect(await second.exited).toBe(1);
  expect(second.stderr()).toBe(`Port ${port} is in use: stop what listens there, or choose another with --port.\n`);
});

test('with other settings: pages come from a development server, links have the public address, and rates are kept', async () => {
  const pages = createServer((incoming, response) => response.end(`page ${incoming.url}`)).listen(0, '127.0.0.1');
  await once(pages, 'listening');
  const env = {
    HAULWATT_DASHBOARD_DEV_URL: `http://127.0.0.1:${(pages.address() as AddressInfo).port}`,
    HAULWATT_PUBLIC_URL: 'https://portal.example.com/',
    HAULWATT_REQUESTS_PER_MINUTE: '2',
    HAULWATT_TRUSTED_PROXIES: '1',
  };
  const other = await startPortal({ databaseUrl: portal.databaseUrl, args: ['--no-worker'], env });
  try {
    expect(await (await other.client().fetch('/plans/?id=1')).text()).toBe('page /plans/?id=1');
    const from = async (address: string) =>
      (await other.client().fetch('/api/settings', { headers: { 'x-forwarded-for': address } })).status;
    const statuses = [
      await from('192.0.2.1'),
      await from('192.0.2.1'),
      await from('192.0.2.1'),
      await from('192.0.2.2'),
    ];
    expect(statuses).toEqual([200, 200, 429, 200]);
    const member = clientOf(other.url, admin.headers);
    const { inviteMember } = await member.query(
      'mutation { inviteMember(email: "new@example.com", role: ADMIN) { ... on AccountLink { url } } }',
    );
    expect(inviteMember.url).toMatch(/^https:\/\/portal\.example\.com\/join\/#token=/);
    await member.query('{ me { id } }');
    const refused = await member.fetch('/graphql', { method: 'POST', headers: JSON_TYPE, body: ME });
    expect([refused.status, refused.headers.has('retry-after')]).toEqual([429, true]);
  } finally {
    await other.stop();
    pages.close();
  }
});

test('the demo refuses the database of a real portal', async () => {
  const demo = haulwatt(['serve', '--demo', '--port', '0', '--no-worker', '--data-dir', portal.dataDir]);
  expect(await demo.exited).toBe(2);
  expect(demo.stderr()).toContain('holds a real portal');
  expect((await admin.query('{ members { id } }')).members).toHaveLength(1);
});

test('requests that are alike share no answer across a change, between callers, or for a mutation', async () => {
  const names = async () => (await admin.query('{ operators { nodes { name } } }')).operators.nodes;
  for (const name of ['A', 'B', 'C']) {
    const before = await names();
    // Behind the server's back, as another process would.
    await sql(portal.databaseUrl, 'insert into operators (name) values ($1)', [name]);
    expect(await names()).toEqual([...before, { name }]);
  }
  const deputy = await join(portal, await invite(admin, 'deputy@example.com'));
  const callers = [admin, deputy, admin, deputy];
  const answers = await Promise.all(callers.map((caller) => caller.query('{ me { email } }')));
  expect(answers.map(({ me }) => me.email)).toEqual(callers.map(({ email }) => email));
  const keys = await Promise.all([1, 2, 3].map(() => newApiKey(admin)));
  expect(new Set(keys.map(({ secret }) => secret)).size).toBe(3);
});
