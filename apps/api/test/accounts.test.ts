import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import {
  type Client,
  clientOf,
  haulwatt,
  join,
  type Member,
  signIn,
  sql,
  startPortal,
  type TestPortal,
  tokenOf,
} from '../../../test/support/index.js';
import { addFleet, invite, mutate, newApiKey, startImport, uploadFile } from '../../../test/support/planning.js';

let portal: TestPortal;
let stranger: Client;
let admin: Member;
let operatorId: string;

const statusOf = async (client: Client) => (await client.request('{ me { id } }')).status;
const idOf = async (client: Client) => (await client.query('{ me { id } }')).me.id;
const newManager = async (email: string) => join(portal, await invite(admin, email, 'MANAGER', operatorId));
const redeem = (link: string, form: object) => stranger.post('/api/auth/join', { token: tokenOf(link), ...form });
const settings = async (client: Client) => (await client.fetch('/api/settings')).json();

beforeAll(async () => {
  portal = await startPortal({ args: ['--no-worker'], env: { HAULWATT_SIGN_IN_ATTEMPTS: '3' } });
  stranger = portal.client();
});
afterAll(() => portal.stop());

test('the setup link survives a bad form, makes one administrator, and then is void', async () => {
  const link = portal.setupUrl ?? '';
  expect(await settings(stranger)).toMatchObject({ needsSetup: true, signedIn: false });
  const form = { name: 'Planner', email: 'planner@example.com', password: 'long enough to pass' };
  for (const [field, value] of Object.entries({ password: 'short', email: 'planner', name: 'a\0b' })) {
    const refused = await redeem(link, { ...form, [field]: value });
    expect(await refused.json()).toMatchObject({ errors: [{ extensions: { code: 'BAD_INPUT', field } }] });
  }
  const both = await Promise.all([redeem(link, form), redeem(link, form)]);
  expect(both.map(({ status }) => status).sort()).toEqual([200, 404]);
  admin = await signIn(portal, ' Planner@Example.com', form.password);
  expect(await settings(admin)).toMatchObject({ needsSetup: false, signedIn: true });
  operatorId = (await mutate(admin, 'createOperator(name: "Haulier")', 'Operator { id }')).id;
});

test.each(['sign-up/email', 'update-user', 'change-email', 'delete-user', 'request-password-reset', 'change-password'])(
  "better-auth's route %s is not there",
  async (route) => {
    const form = { name: 'Walk-in', email: 'walk-in@example.com', password: 'long enough to pass' };
    for (const client of [stranger, admin]) expect((await client.post(`/api/auth/${route}`, form)).status).toBe(404);
  },
);

describe('an invitation', () => {
  test('fixes the address, the role and the operator, whatever the form says', async () => {
    const link = await invite(admin, 'Viewer@Example.com', 'VIEWER', operatorId);
    expect(await (await stranger.post('/api/auth/link', { token: tokenOf(link) })).json()).toEqual({
      kind: 'invitation',
      email: 'viewer@example.com',
      role: 'viewer',
      operatorName: 'Haulier',
    });
    const password = 'long enough to pass';
    await redeem(link, { name: 'Viewer', password, email: 'other@example.com', role: 'admin', operatorId: null });
    const viewer = await signIn(portal, 'viewer@example.com', password);
    expect((await viewer.query('{ me { role operator { id } } }')).me).toEqual({
      role: 'VIEWER',
      operator: { id: operatorId },
    });
    await expect(invite(admin, 'viewer@example.com')).rejects.toThrow('has an account already');
  });

  test('is void once replaced, withdrawn or expired, or when its sender is no administrator any more', async () => {
    const replaced = await invite(admin, 'late@example.com');
    const withdrawn = await invite(admin, 'late@example.com');
    await mutate(
      admin,
      `revokeInvitation(id: "${(await admin.query('{ invitations { id } }')).invitations[0].id}")`,
      'Done { ok }',
    );
    const deputy = await join(portal, await invite(admin, 'deputy@example.com'));
    const orphaned = await invite(deputy, 'friend@example.com');
    await mutate(
      admin,
      `setMemberRole(id: "${await idOf(deputy)}", role: VIEWER, operatorId: "${operatorId}")`,
      'Member { id }',
    );
    const expired = await invite(admin, 'slow@example.com');
    await sql(portal.databaseUrl, "update account_links set expires_at = now() where email = 'slow@example.com'");
    for (const link of [replaced, withdrawn, orphaned, expired])
      await expect(join(portal, link)).rejects.toThrow('404');
  });
});

test('the last administrator can be neither removed nor demoted', async () => {
  const id = await idOf(admin);
  await expect(mutate(admin, `removeMember(id: "${id}")`, 'Done { ok }')).rejects.toThrow('needs an administrator');
  const demotion = `setMemberRole(id: "${id}", role: MANAGER, operatorId: "${operatorId}")`;
  await expect(mutate(admin, demotion, 'Member { id }')).rejects.toThrow('needs an administrator');
});

test('a new password ends the other sessions, and signing out ends this one', async () => {
  const here = await newManager('changer@example.com');
  const elsewhere = await signIn(portal, here.email, here.password);
  const change = (current: string) =>
    mutate(here, `changePassword(currentPassword: "${current}", newPassword: "a new long password")`, 'Done { ok }');
  await expect(change('a wrong guess')).rejects.toThrow('current password is wrong');
  await change(here.password);
  expect([await statusOf(here), await statusOf(elsewhere)]).toEqual([200, 401]);
  await expect(signIn(portal, here.email, here.password)).rejects.toThrow('401');
  expect(await statusOf(await signIn(portal, here.email, 'a new long password'))).toBe(200);
  await here.post('/api/auth/sign-out', {});
  expect(await statusOf(here)).toBe(401);
});

test("a session's cookie counts only with the portal's own signature, and until the session expires", async () => {
  const [member, other] = [await newManager('cookie@example.com'), await newManager('crumb@example.com')];
  const partsOf = ({ headers }) => /([^; ]+session_token)=([^.]+)\.([^;]+)/.exec(headers.cookie).slice(1);
  const [[name, token, signature], [, , othersSignature]] = [member, other].map(partsOf);
  const statusWith = (value) => statusOf(clientOf(portal.url, { cookie: `theme=dark; ${name}=${value}` }));
  expect(await statusWith(`${token}.${signature}`)).toBe(200);
  for (const value of ['', token, `${token}.`, `.${signature}`, `${token}.${othersSignature}`, `%00.%E0${signature}`])
    expect(await statusWith(value), value).toBe(401);
  await sql(portal.databaseUrl, "update sessions set expires_at = now() - interval '1 second' where token = $1", [
    token,
  ]);
  expect([await statusOf(member), await statusOf(other)]).toEqual([401, 200]);
});

test('an open session is no way to guess its password, even by many tries at once', async () => {
  const member = await newManager('guessed@example.com');
  const change = (current: string) =>
    mutate(
      member,
      `changePassword(currentPassword: "${current}", newPassword: "a new long password")`,
      'Done { ok }',
    ).catch((error) => error.message);
  const answers = await Promise.all(['a', 'b', 'c', 'd', 'e'].map(change));
  expect(answers.filter((answer) => answer.includes('is wrong'))).toHaveLength(3);
  expect(await change(member.password)).toContain('too many wrong tries');
});

test('a reset ends the old password and its sessions, by an administrator or from the command line', async () => {
  const manager = await newManager('forgetful@example.com');
  const { path } = await mutate(admin, `resetPassword(memberId: "${await idOf(manager)}")`, 'AccountLink { path }');
  expect(await statusOf(manager)).toBe(401);
  await expect(signIn(portal, manager.email, manager.password)).rejects.toThrow('401');
  const back = await join(portal, path);
  const command = haulwatt(['reset-password', manager.email, '--data-dir', portal.dataDir]);
  expect(await command.exited).toBe(0);
  const again = await join(portal, command.stdout().trim());
  expect([await statusOf(back), await statusOf(again)]).toEqual([401, 200]);
});

test("an API key has its owner's rights of the moment, until it is revoked or its owner removed", async () => {
  const manager = await newManager('scripter@example.com');
  const [first, second] = [await newApiKey(manager), await newApiKey(manager)];
  const id = await idOf(manager);
  await mutate(admin, `setMemberRole(id: "${id}", role: VIEWER, operatorId: "${operatorId}")`, 'Member { id }');
  expect((await portal.client(first.secret).query('{ me { id role } }')).me).toEqual({ id, role: 'VIEWER' });
  await expect(mutate(manager, `revokeApiKey(id: "${(await newApiKey(admin)).id}")`, 'Done { ok }')).rejects.toThrow(
    'no such',
  );
  await mutate(manager, `revokeApiKey(id: "${first.id}")`, 'Done { ok }');
  expect([await statusOf(portal.client(first.secret)), await statusOf(portal.client(second.secret))]).toEqual([
    401, 200,
  ]);
  await mutate(admin, `removeMember(id: "${id}")`, 'Done { ok }');
  expect([await statusOf(manager), await statusOf(portal.client(second.secret))]).toEqual([401, 401]);
});

test('an open subscription gets nothing more once its key is revoked', async () => {
  const key = await newApiKey(admin);
  const { job } = await startImport(admin, await addFleet(admin, 'Watched'), await uploadFile(admin, 'never read'));
  const stream = portal.client(key.secret).subscribe(`subscription { job(id: "${job.id}") { status } }`);
  expect((await stream.next()).value).toEqual({ data: { job: { status: 'QUEUED' } } });
  await mutate(admin, `revokeApiKey(id: "${key.id}")`, 'Done { ok }');
  await mutate(admin, `cancelJob(id: "${job.id}")`, 'Job { id }');
  await expect(stream.next()).rejects.toThrow();
});

test('failed sign-ins are limited for that account, whatever address a header claims', async () => {
  const manager = await newManager('mistyper@example.com');
  const statuses = [];
  for (const [index, password] of ['wrong', 'wrong', 'wrong', manager.password].entries()) {
    const response = await stranger.fetch('/api/auth/sign-in/email', {
      method: 'POST',
      headers: { 'content-type': 'application/json', 'x-forwarded-for': `192.0.2.${index}` },
      body: JSON.stringify({ email: manager.email, password }),
    });
    statuses.push(response.status);
  }
  expect(statuses).toEqual([401, 401, 401, 429]);
  expect(await statusOf(await signIn(portal, admin.email, admin.password))).toBe(200);
});

test('neither the log nor the database holds a password, a key or a link', async () => {
  const secrets = [admin.password, (await newApiKey(admin)).secret, tokenOf(await invite(admin, 'last@example.com'))];
  const tables = ['users', 'credentials', 'api_keys', 'account_links', 'audit_entries'];
  const stored = JSON.stringify(await Promise.all(tables.map((table) => sql(portal.databaseUrl, `table ${table}`))));
  const lines = portal.server.stderr().trim().split('\n');
  expect(lines.map((line) => JSON.parse(line).msg)).toContain('request');
  for (const secret of secrets) expect(stored + lines.join()).not.toContain(secret);
});
