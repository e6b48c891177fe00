import { type Database, sessions, verifications } from '@haulwatt/db';
import { InputError } from '@haulwatt/domain';
import { isAPIError } from 'better-auth/api';
import { betterAuth } from 'better-auth/minimal';
import { eq, sql } from 'drizzle-orm';
import { ConflictError } from '../../core/access/refusals.js';
import type { Authenticators } from '../../core/portal.js';
import { type AuthSetup, forgetExpired } from './auth-setup.js';
import { asRecoveryCode } from './recovery-codes.js';

const APP_CODE = /^\d{6}$/;

export function openAuthenticators({ db, options, secondFactor }: AuthSetup): Authenticators {
  // better-auth would swap the member's session for a new one, and their screen's requests under way would be refused.
  const databaseHooks = { session: { delete: { before: async () => false } } };
  const { api } = betterAuth({ ...options, databaseHooks, plugins: [secondFactor] });
  const from = (cookie: string) => ({ headers: new Headers({ cookie }), returnHeaders: true }) as const;

  async function checkCode(cookie: string, code: string): ReturnType<Authenticators['enterCode']> {
    // Given a session as well, better-auth would check the code against that, and count no failures.
    const request = from(
      cookie
        .split(';')
        .filter((part) => /^[^=]*\.two_factor=/.test(part))
        .join(';'),
    );
    const isAppCode = APP_CODE.test(code);
    try {
      const { headers, response } = await (isAppCode
        ? api.verifyTOTP({ ...request, body: { code } })
        : api.verifyBackupCode({ ...request, body: { code: asRecoveryCode(code) } }));
      if (!isAppCode || (await isFirstUse(db, response.user.id, code))) return { cookies: headers.getSetCookie() };
      await db.delete(sessions).where(eq(sessions.token, response.token ?? ''));
      return { refusal: 'used' };
    } catch (error) {
      if (!isAPIError(error) || error.statusCode >= 500) throw error;
      if (error.statusCode === 429) return { refusal: 'locked' };
      return { refusal: ['INVALID_CODE', 'INVALID_BACKUP_CODE'].includes(error.body?.code ?? '') ? 'wrong' : 'lapsed' };
    }
  }

  // One at a time, or guesses sent together would all be checked before the first was counted.
  let lastCheck: Promise<unknown> = Promise.resolve();
  return {
    enterCode(cookie, code) {
      const check = lastCheck.then(() => checkCode(cookie, withoutSpaces(code)));
      lastCheck = check.catch(() => {});
      return check;
    },
    async begin(cookie, password) {
      const { response } = await api.enableTwoFactor({ ...from(cookie), body: { password } }).catch(refuse);
      if (response.method !== 'totp') throw new Error('better-auth began another kind of second factor.');
      return { uri: response.totpURI, recoveryCodes: response.backupCodes };
    },
    async confirm(cookie, code) {
      await api.verifyTOTP({ ...from(cookie), body: { code: withoutSpaces(code) } }).catch(refuse);
    },
    async remove(cookie, password) {
      await api.disableTwoFactor({ ...from(cookie), body: { password } }).catch(refuse);
    },
    async renewRecoveryCodes(cookie, password) {
      return (await api.generateBackupCodes({ ...from(cookie), body: { password } }).catch(refuse)).response
        .backupCodes;
    },
    async countRecoveryCodes(userId) {
      return (await api.viewBackupCodes({ body: { userId } }).catch(refuse)).backupCodes.length;
    },
  };
}

function withoutSpaces(code: string): string {
  return code.replace(/\s/g, '');
}

/** An app's code is good for a minute and a half, in which someone who saw it typed could type it too. */
async function isFirstUse(db: Database, userId: string, code: string): Promise<boolean> {
  await forgetExpired(db);
  const noted = await db
    .insert(verifications)
    .values({
      id: sql`md5(${userId + code})::uuid`,
      identifier: 'used-code',
      value: '',
      expiresAt: sql`now() + interval '2 minutes'`,
    })
    .onConflictDoNothing();
  return noted.rowCount === 1;
}

function refuse(error: unknown): never {
  if (!isAPIError(error) || error.statusCode >= 500) throw error;
  const code = error.body?.code;
  if (code === 'INVALID_PASSWORD') throw new InputError('The password is wrong.', 'password');
  if (code === 'INVALID_CODE') {
    throw new InputError(
      "The code is wrong. Enter the one that the app shows now, and check the phone's clock.",
      'code',
    );
  }
  throw new ConflictError('Your sign-in has been changed meanwhile. Load the page again.');
}
