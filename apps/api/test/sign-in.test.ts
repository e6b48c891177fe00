import path from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import {
  authenticator,
  type Client,
  haulwatt,
  type IdentityProvider,
  identityProvider,
  join,
  removeFolder,
  sql,
  startPortal,
  type TestPortal,
  temporaryFolder,
  tokenOf,
} from '../../../test/support/index.js';
import { invite, mutate, newApiKey } from '../../../test/support/planning.js';
import { browsing } from './browsing.js';

let provider: IdentityProvider;
let portal: TestPortal;
/** By API key, and so let in whatever is required. */
let admin: Client;
let operatorId: string;

const NEW_PASSWORD = 'kettle orbit lantern';
const idOf = async (email: string) =>
  (await admin.query('{ members { id email } }')).members.find((member) => member.email === email).id;
const inviteManager = (email: string) => invite(admin, email, 'MANAGER', operatorId);
const require = (isRequired: boolean) =>
  mutate(admin, `setSecondFactorRequired(isRequired: ${isRequired})`, 'Done { ok }');

async function enrolled(email: string) {
  const member = await join(portal, await inviteManager(email));
  const here = browsing(portal, member);
  return { member, here, ...(await here.enrol(member.password)) };
}

async function askedForCode(member, at = portal) {
  const browser = browsing(at);
  expect(await browser.signIn(member)).toMatchObject({ status: 200, needsCode: true });
  return browser;
}

beforeAll(async () => {
  provider = await identityProvider();
  portal = await startPortal({ args: ['--no-worker'], env: { ...provider.env, HAULWATT_SIGN_IN_ATTEMPTS: '3' } });
  admin = portal.client((await newApiKey(await portal.admin())).secret);
  operatorId = (await mutate(admin, 'createOperator(name: "Haulier")', 'Operator { id }')).id;
});
afterAll(() => Promise.all([portal?.stop(), provider?.stop()]));

describe('a second factor', () => {
  test('takes the password and a first code to set up, and then ends the other sessions', async () => {
    const member = await join(portal, await inviteManager('careful@example.com'));
    const [here, elsewhere] = [browsing(portal, member), browsing(portal)];
    const script = portal.client((await newApiKey(member)).secret);
    const { password } = member;
    expect((await script.post('/api/auth/second-factor/begin', { password })).status).toBe(401);
    expect(await here.post('/api/auth/second-factor/begin', {})).toMatchObject({ message: 'The password is wrong.' });
    const { key, uri } = await here.post('/api/auth/second-factor/begin', { password });
    expect(uri).toMatch(`otpauth://totp/Haulwatt:careful%40example.com?secret=${key}&`);
    const app = authenticator(key);
    expect(await here.post('/api/auth/second-factor/confirm', { code: app.wrongCode() })).toMatchObject({
      status: 400,
    });
    await elsewhere.signIn(member);
    expect(await elsewhere.me()).toBeDefined();

    await here.post('/api/auth/second-factor/confirm', { code: app.code() });
    expect(await here.me()).toBeDefined();
    expect(await elsewhere.me()).toBeUndefined();
    expect((await script.query('{ me { signIn { hasSecondFactor recoveryCodesLeft } } }')).me.signIn).toEqual({
      hasSecondFactor: true,
      recoveryCodesLeft: 10,
    });
    expect(await here.post('/api/auth/second-factor/begin', { password })).toMatchObject({ status: 409 });
  });

  test('lets nobody in on the password alone, and takes each code once', async () => {
    const { member, app, recoveryCodes } = await enrolled('coded@example.com');
    const code = app.code();
    const first = await askedForCode(member);
    expect(await first.me()).toBeUndefined();
    expect(await first.enterCode(app.wrongCode())).toMatchObject({ message: 'The code is wrong.' });
    await first.enterCode(`${code.slice(0, 3)} ${code.slice(3)}`);
    expect(await first.me()).toMatchObject({ email: member.email });

    const second = await askedForCode(member);
    expect((await second.enterCode(code)).message).toContain('used already');
    expect(await second.me()).toBeUndefined();
    await second.signIn(member);
    await second.enterCode(recoveryCodes[0].toUpperCase().replace('-', ''));
    expect(await second.me()).toBeDefined();
    const third = await askedForCode(member);
    expect(await third.enterCode(recoveryCodes[0])).toMatchObject({ message: 'The code is wrong.' });

    const renewed = await second.post('/api/auth/second-factor/recovery-codes', { password: member.password });
    expect(await third.enterCode(recoveryCodes[1])).toMatchObject({ status: 400 });
    expect(await third.enterCode(renewed.recoveryCodes[1])).toMatchObject({ status: 200 });
  });

  test('takes ten wrong codes for an account, even when they come at once', async () => {
    const { member, app } = await enrolled('fumbler@example.com');
    const browsers = [await askedForCode(member), await askedForCode(member), await askedForCode(member)];
    const tries = browsers.flatMap((browser) => Array.from({ length: 4 }, () => browser.enterCode(app.wrongCode())));
    const statuses = (await Promise.all(tries)).map(({ status }) => status);
    expect(statuses.sort()).toEqual([...Array(10).fill(400), 429, 429]);
    expect(await (await askedForCode(member)).enterCode(app.code())).toMatchObject({ status: 429 });
  });

  test('is removed with the password, which cannot be guessed for long', async () => {
    const { member, here } = await enrolled('leaver@example.com');
    const remove = async (password: string) => (await here.post('/api/auth/second-factor/remove', { password })).status;
    expect([await remove('wrong'), await remove(member.password)]).toEqual([400, 200]);
    expect(await here.me()).toBeDefined();
    expect(await browsing(portal).signIn(member)).toEqual({ status: 200 });
    const begin = async () => (await here.post('/api/auth/second-factor/begin', { password: 'wrong' })).status;
    expect([await begin(), await begin(), await begin()]).toEqual([400, 400, 429]);
  });

  test("outlasts a reset link, which also ends a sign-in half done, but not the command line's", async () => {
    const { member, app } = await enrolled('forgetful@example.com');
    const halfway = await askedForCode(member);
    const link = await mutate(admin, `resetPassword(memberId: "${await idOf(member.email)}")`, 'AccountLink { path }');
    expect(await halfway.enterCode(app.code())).toMatchObject({ status: 401 });
    const browser = browsing(portal);
    const redeem = (path: string) => browser.post('/api/auth/join', { token: tokenOf(path), password: NEW_PASSWORD });
    expect(await redeem(link.path)).toMatchObject({ needsCode: true });
    expect(await browser.me()).toBeUndefined();

    const command = haulwatt(['reset-password', member.email, '--data-dir', portal.dataDir]);
    expect(await command.exited).toBe(0);
    await redeem(command.stdout().trim());
    expect(await browser.me()).toMatchObject({ email: member.email });
  });

  test('is reset by an administrator, and its state is not for colleagues', async () => {
    const { member, here } = await enrolled('lost@example.com');
    const colleague = await join(portal, await inviteManager('colleague@example.com'));
    const { members } = await colleague.query('{ members { email signIn { hasSecondFactor } } }');
    expect(members.filter(({ signIn }) => signIn !== null).map(({ email }) => email)).toEqual([colleague.email]);
    const reset = async (client: Client, email: string) =>
      mutate(client, `resetSecondFactor(memberId: "${await idOf(email)}")`, 'Done { ok }');
    await expect(reset(colleague, member.email)).rejects.toThrow('FORBIDDEN');
    await expect(reset(admin, 'admin@example.com')).rejects.toThrow('Your own');
    await reset(admin, member.email);
    expect(await here.me()).toBeUndefined();
    await here.signIn(member);
    expect(await here.me()).toBeDefined();
  });

  test('once required, holds every session until it is set up, and no API key', async () => {
    const member = await join(portal, await inviteManager('unhurried@example.com'));
    const script = portal.client((await newApiKey(member)).secret);
    await require(true);
    const newcomer = await join(portal, await inviteManager('newcomer@example.com'));
    for (const held of [member, newcomer]) {
      expect((await held.request('{ me { id } }')).errors?.[0].message).toContain('Set up the second factor');
      expect((await held.upload({ name: 'log.csv' }, 'text')).status).toBe(401);
      expect((await held.fetch(`/downloads/operators/${operatorId}/tracks.csv`)).status).toBe(401);
    }
    expect((await script.request('{ me { id } }')).status).toBe(200);
    const browser = browsing(portal, member);
    expect(await browser.settings()).toMatchObject({ signedIn: false, owedSecondFactor: { hasPassword: true } });
    await browser.enrol(member.password);
    expect(await browser.settings()).toMatchObject({ signedIn: true, owedSecondFactor: null });
    await browser.post('/api/auth/second-factor/remove', { password: member.password });
    expect(await browser.me()).toBeUndefined();
    await require(false);
    expect(await browser.me()).toBeDefined();
  });

  test('works on a second server, and after a backup and a restore', async ({ onTestFinished }) => {
    const { member, app, key, recoveryCodes } = await enrolled('lasting@example.com');
    const stored = JSON.stringify(await sql(portal.databaseUrl, 'table second_factors')) + portal.server.stderr();
    for (const secret of [key, ...recoveryCodes]) expect(stored).not.toContain(secret);

    const other = await startPortal({ databaseUrl: portal.databaseUrl, args: ['--no-worker'] });
    onTestFinished(other.stop);
    const cookie = (await askedForCode(member)).cookie();
    const moved = browsing(other, { ...member, headers: { cookie } });
    await moved.enterCode(recoveryCodes[0]);
    expect(await moved.me()).toBeDefined();

    const folder = temporaryFolder();
    onTestFinished(() => removeFolder(folder));
    const [file, dataDir] = [path.join(folder, 'backup'), path.join(folder, 'data')];
    expect(await haulwatt(['backup', file, '--data-dir', portal.dataDir]).exited).toBe(0);
    expect(await haulwatt(['restore', file, '--data-dir', dataDir]).exited).toBe(0);
    const restored = await startPortal({ dataDir, args: ['--no-worker'] });
    onTestFinished(restored.stop);
    for (const code of [app.code(), recoveryCodes[1]]) {
      const browser = await askedForCode(member, restored);
      await browser.enterCode(code);
      expect(await browser.me()).toMatchObject({ email: member.email });
    }
  });
});

describe('single sign-on', () => {
  const signOn = (address: string) => browsing(portal).singleSignOn({ address });

  test('says so while the provider is down, and works once it is up', async () => {
    expect(await signOn('admin@example.com')).toBe('/sign-in/?failure=unreachable');
    await provider.serve(portal.url);
    const browser = browsing(portal);
    expect(await browser.singleSignOn({ address: 'Admin@Example.com' }, '/phases/?plan=1')).toBe('/phases/?plan=1');
    expect(await browser.me()).toEqual({ name: 'Administrator', email: 'admin@example.com', role: 'ADMIN' });
    expect(await browser.signIn(await portal.admin())).toEqual({ status: 200 });
    const tokens = 'select from credentials where coalesce(access_token, id_token, refresh_token) is not null';
    expect(await sql(portal.databaseUrl, tokens)).toEqual([]);
  });

  test('takes up an open invitation, and lets in nobody else', async () => {
    const link = await inviteManager('invited@example.com');
    await inviteManager('late@example.com');
    await sql(portal.databaseUrl, "update account_links set expires_at = now() where email = 'late@example.com'");
    for (const address of ['late@example.com', 'walk-in@example.com']) {
      expect(await signOn(address)).toBe('/sign-in/?failure=uninvited');
    }
    for (const address of ['invited@example.com', 'admin@example.com']) {
      provider.unverified.add(address);
      expect(await signOn(address)).toBe('/sign-in/?failure=unverified');
      provider.unverified.delete(address);
    }
    expect(await browsing(portal).singleSignOn({ refuse: 'yes' })).toBe('/sign-in/?failure=failed');

    const browser = browsing(portal);
    await browser.singleSignOn({ address: 'invited@example.com' });
    expect(await browser.me()).toEqual({
      name: 'Holder of invited@example.com',
      email: 'invited@example.com',
      role: 'MANAGER',
    });
    await expect(join(portal, link)).rejects.toThrow('404');
    await mutate(admin, `removeMember(id: "${await idOf('invited@example.com')}")`, 'Done { ok }');
    expect(await signOn('invited@example.com')).toBe('/sign-in/?failure=uninvited');
  });

  test('fails for a return that no sign-in began, and leads only to a screen of the portal', async () => {
    const back = await browsing(portal).go(new URL('/api/auth/callback/oidc?code=a&state=b', portal.url));
    expect(back.search).toBe('?failure=failed');
    expect(await browsing(portal).singleSignOn({ address: 'admin@example.com' }, 'elsewhere')).toBe('/');
  });

  test('does not get round the second factor, which needs no password here', async () => {
    const address = 'passwordless@example.com';
    await inviteManager(address);
    await require(true);
    const first = browsing(portal);
    await first.singleSignOn({ address });
    expect(await first.settings()).toMatchObject({ signedIn: false, owedSecondFactor: { hasPassword: false } });
    const { app } = await first.enrol();
    await require(false);

    const second = browsing(portal);
    expect(await second.singleSignOn({ address }, '/trucks/')).toBe('/sign-in/?step=code&next=%2Ftrucks%2F');
    expect(await second.me()).toBeUndefined();
    await second.enterCode(app.code());
    expect(await second.me()).toMatchObject({ email: address });
  });
});

test('a common password is turned away when the caller asks for that, as the dashboard does', async () => {
  const token = tokenOf(await inviteManager('ingrid.holm@example.com'));
  const browser = browsing(portal);
  const form = { token, name: 'Ingrid Holm', refuseCommon: true };
  for (const password of [
    'password123',
    'P@ssw0rd2027!',
    '1234567890',
    'qwertyuiop',
    'aaaaaaaaaaaa',
    'Haulwatt2027',
    'Ingrid Holm 1',
  ]) {
    expect((await browser.post('/api/auth/join', { ...form, password })).message, password).toContain('too common');
  }
  const member = await join(portal, `#token=${token}`);
  const change = (current: string, next: string, more = '') =>
    mutate(member, `changePassword(currentPassword: "${current}", newPassword: "${next}" ${more})`, 'Done { ok }');
  await expect(change(member.password, 'password123', 'refuseCommon: true')).rejects.toThrow('too common');
  await change(member.password, 'password123');
  await change('password123', NEW_PASSWORD, 'refuseCommon: true');
  const old = { token: tokenOf(await inviteManager('scripted@example.com')), name: 'Script', password: 'password123' };
  expect(await browser.post('/api/auth/join', old)).toEqual({ status: 200 });
});
